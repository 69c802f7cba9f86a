use std::collections::HashMap;

use anyhow::Result;
use backbeat_model::{InstrumentId, Role, Tick};
use backbeat_playback::Compiler;
use serde::Serialize;

use crate::output::JsonLines;
use crate::song::{RateOption, SongArgument};

/// Print the song's hits in time order, as JSON Lines
///
/// Each has tick, frame, instrumentId, role and velocity. No sample is read, and a hit is listed whether or not
/// its drum has a sound.
#[derive(clap::Args)]
pub struct Events {
    #[command(flatten)]
    song: SongArgument,
    #[command(flatten)]
    rate: RateOption,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Event {
    tick: Tick,
    frame: i64,
    instrument_id: InstrumentId,
    role: Role,
    velocity: f32,
}

impl Events {
    pub fn run(self) -> Result<()> {
        let document = self.song.open()?;
        let song = document.song();
        let roles: HashMap<_, _> = song.instruments.iter().map(|it| (it.id, it.role)).collect();
        let mut lines = JsonLines::on_stdout();
        Compiler::default().compile(song).for_each_hit(|hit| {
            lines.write(&Event {
                tick: hit.tick,
                frame: song.tempo_map.frame_at(hit.tick, self.rate.rate).0,
                instrument_id: hit.instrument,
                role: roles[&hit.instrument],
                velocity: hit.velocity,
            });
        });
        lines.finish()
    }
}

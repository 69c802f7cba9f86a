//! A track that no edit touches, and what it must sound like.
//!
//! It plays sixteenths whose MIDI velocities count from 1 to 127 and round again, so a lost or doubled hit shows at
//! any tempo. Each also clicks on an output of its own.

use backbeat_model::Song;
use backbeat_testkit::{Cycle, Pass, songs};
use serde_json::{Value, json};

pub const BARS: i64 = 400;
const INSTRUMENT: u32 = 900;
const NOTE_ON: [u8; 2] = [0x90, 1];
const COUNT: i64 = 127;
/// A sixteenth at 120 bpm and 48 kHz.
const STEP_FRAMES: i64 = 6000;

pub fn added_to(song: &Song) -> Song {
    let mut song = serde_json::to_value(song).unwrap();
    let drum =
        json!({ "id": INSTRUMENT, "role": "other", "midiChannel": 1, "midiNote": 1, "output": "witness" });
    song["instruments"].as_array_mut().unwrap().push(drum);
    let note = |step: i64| json!({ "instrumentId": INSTRUMENT, "offsetTick": 240 * step, "velocity": (step + 1) as f64 / 127.0 });
    let notes: Vec<Value> = (0..COUNT).map(note).collect();
    let straight =
        json!({ "swing": { "amount": 0, "division": 8 }, "humanize": { "time": 0, "velocity": 0 } });
    let edits = json!([
        own_sound(),
        { "type": "addTrack", "id": "witness" },
        { "type": "updateTrack", "trackId": "witness", "feel": straight },
        { "type": "setPattern", "pattern": { "id": "count", "lengthTicks": 240 * COUNT, "notes": notes } },
        { "type": "addRegion", "id": "count", "trackId": "witness", "kind": "groove", "patternId": "count",
          "startTick": 0, "lengthTicks": 3840 * BARS },
    ]);
    songs::edited(&serde_json::from_value(song).unwrap(), edits)
}

/// A change of kit would take it away.
pub fn own_sound() -> Value {
    json!({ "type": "setSamples", "instrumentId": INSTRUMENT, "samplePaths": ["click.wav"] })
}

#[derive(Default)]
pub struct Listener {
    previous: Option<Cycle>,
    /// The velocity of the last hit since the transport jumped.
    count: Option<i64>,
    pub hits: usize,
    pub hits_timed: usize,
}

impl Listener {
    /// With `is_steady`, no tempo was changed, and so the frame of each hit is known too.
    pub fn check(&mut self, heard: Pass, is_steady: bool) {
        for cycle in heard.0 {
            let start = i64::from(cycle.position.frame);
            if let Some(last) = &self.previous {
                assert_eq!(
                    last.time.wrapping_add(last.frames as u32),
                    cycle.time,
                    "the server dropped a cycle"
                );
                let follows = last.rolling && i64::from(last.position.frame) + last.frames as i64 == start;
                self.count = self.count.filter(|_| follows);
            }
            let notes = cycle.midi.iter().filter(|(_, bytes)| bytes.starts_with(&NOTE_ON));
            let notes: Vec<(i64, i64)> =
                notes.map(|(at, bytes)| (start + *at as i64, bytes[2].into())).collect();
            let clicks = (start..).zip(&cycle.audio[0]).filter(|(_, level)| **level != 0.0).map(|it| it.0);
            assert_eq!(
                clicks.collect::<Vec<_>>(),
                Vec::from_iter(notes.iter().map(|it| it.0)),
                "clicks and notes"
            );
            assert!(cycle.audio[1].iter().all(|level| level.is_finite()));
            for (frame, count) in &notes {
                let last = self.count.replace(*count);
                assert!(
                    last.is_none_or(|last| last % COUNT + 1 == *count),
                    "{count} follows {last:?} at {frame}"
                );
            }
            if is_steady {
                let frames =
                    (start..start + cycle.frames as i64).filter(|it| cycle.rolling && it % STEP_FRAMES == 0);
                assert_eq!(
                    notes,
                    Vec::from_iter(frames.map(|frame| (frame, frame / STEP_FRAMES % COUNT + 1)))
                );
                self.hits_timed += notes.len();
            }
            self.hits += notes.len();
            self.previous = Some(cycle);
        }
    }
}

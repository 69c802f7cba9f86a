//! A live fill, or the crash that it lands on: a fill region that is compiled ahead and can be laid over any bar.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{
    Meter, MeterChange, Note, Pattern, Region, RegionKind, Role, Song, TempoChange, Tick, Track, limits,
};

use super::fills::{Fill, drum_for, with_region};
use crate::{CompiledSong, Compiler, Hit};

/// How long the hand that plays the crash is away from the groove: a sixteenth.
pub(super) const LANDING: Tick = Tick(240);
const LANDING_VELOCITY: f32 = 0.9;

#[derive(Debug)]
pub(super) struct Overlay {
    pub pattern: Arc<Pattern>,
    /// In the second bar of `hits`, which leaves room for strokes that feel moves ahead of it.
    region: Region,
    hits: CompiledSong,
}

/// Where an overlay is to be played.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub song: &'a Song,
    pub track: &'a Track,
    pub meter: Meter,
    pub bpm: f64,
}

impl Overlay {
    /// It takes a whole bar. One that enters later loses its start.
    pub fn fill(fill: Fill, setting: Setting) -> Option<Self> {
        Self::new(fill, setting.meter.bar_ticks(), setting)
    }

    pub fn landing(setting: Setting) -> Option<Self> {
        let drums = [Role::Crash, Role::Kick].into_iter().filter_map(|role| drum_for(setting.song, role));
        let mut notes: Vec<_> = drums.map(|drum| Note::new(drum, Tick::ZERO, LANDING_VELOCITY)).collect();
        notes.dedup();
        let pattern = Pattern { name: "Crash".into(), ..Pattern::new("crash".into(), LANDING, notes) };
        Self::new(with_region(Arc::new(pattern)), LANDING, setting)
    }

    fn new(
        (pattern, like): Fill,
        length: Tick,
        Setting { song, track, meter, bpm }: Setting,
    ) -> Option<Self> {
        let start = meter.bar_ticks();
        let region = Region {
            variant_ticks: Some(length),
            muted_instruments: like.muted_instruments,
            speed: like.speed,
            velocity_scale: like.velocity_scale,
            feel: like.feel,
            ..Region::new(like.id, RegionKind::Fill, start..start + length, pattern.id.clone())
        };
        let mut alone = Track::new(track.id.clone(), String::new());
        alone.feel = track.feel;
        alone.insert(region.clone());
        let tempo = TempoChange::new(Tick::ZERO, bpm.clamp(*limits::BPM.start(), *limits::BPM.end()), false);
        let hits = Compiler::default().compile(&Song {
            tempo_map: vec![tempo].try_into().ok()?,
            meter_map: vec![MeterChange::new(Tick::ZERO, meter)].try_into().ok()?,
            feel: song.feel,
            seed: song.seed,
            instruments: song.instruments.clone(),
            patterns: Arc::new(vec![pattern.clone()]),
            tracks: vec![Arc::new(alone)],
            ..Song::default()
        });
        Some(Self { pattern, region, hits })
    }

    pub fn reach(&self) -> Tick {
        self.hits.reach()
    }

    /// The region that plays the same over `span`.
    pub fn region_over(&self, span: &Range<Tick>) -> Region {
        Region { start_tick: span.start, length_ticks: span.end - span.start, ..self.region.clone() }
    }

    /// Calls `emit` with the hits of that region that sound in `window`.
    pub fn schedule(&self, span: &Range<Tick>, window: Range<Tick>, mut emit: impl FnMut(Hit)) {
        let shift = span.end - self.region.end_tick();
        self.hits.schedule(window.start - shift..window.end - shift, |hit| {
            if span.contains(&(hit.written + shift)) {
                emit(hit.later_by(shift));
            }
        });
    }
}

impl Hit {
    pub(super) fn later_by(mut self, ticks: Tick) -> Self {
        (self.tick, self.written) = (self.tick + ticks, self.written + ticks);
        self
    }
}

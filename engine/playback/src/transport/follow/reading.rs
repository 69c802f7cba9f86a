//! A master's position, checked and put into our own ticks.

use backbeat_model::{Meter, Tick};

use crate::MasterPosition;

const LAST_BAR: i32 = 4_000_000;
const SHORTEST_BAR: f64 = 30.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Reading {
    /// From 0.
    pub bar: i64,
    pub ticks_into_bar: f64,
    /// The master rounds down, so the truth may be up to this many ticks later.
    pub resolution: f64,
    pub bar_ticks: Tick,
    pub beat_ticks: f64,
    pub meter: Meter,
    /// As the master gave it, in its own unit.
    pub bpm: f64,
    pub age_frames: f64,
}

impl Reading {
    /// `None` if any field is zero, NaN or out of range.
    pub fn checked(position: &MasterPosition) -> Option<Self> {
        let MasterPosition { bar, beat, tick, ticks_per_beat, beats_per_bar, beat_type, .. } = *position;
        let beat_ticks = Tick::WHOLE.as_f64() / beat_type;
        let is_valid = (1..=LAST_BAR).contains(&bar)
            && (1.0..=128.0).contains(&beat_type)
            && (0.25..=256.0).contains(&beats_per_bar)
            && beats_per_bar * beat_ticks >= SHORTEST_BAR
            && (1.0..=beats_per_bar.ceil()).contains(&f64::from(beat))
            && (1.0..=1e9).contains(&ticks_per_beat)
            && (0.0..=ticks_per_beat).contains(&tick)
            && (1.0..=8000.0).contains(&position.beats_per_minute)
            && position.age_frames <= 1 << 20;
        is_valid.then(|| Self {
            bar: i64::from(bar) - 1,
            ticks_into_bar: (f64::from(beat - 1) + tick / ticks_per_beat) * beat_ticks,
            resolution: if position.is_fine { 0.0 } else { beat_ticks / ticks_per_beat },
            bar_ticks: Tick::nearest(beats_per_bar * beat_ticks),
            beat_ticks,
            meter: Meter { numerator: beats_per_bar.ceil() as u32, denominator: beat_type.round() as u32 },
            bpm: position.beats_per_minute,
            age_frames: position.age_frames.into(),
        })
    }

    pub fn is_same_place(&self, other: &Self) -> bool {
        (self.bar, self.ticks_into_bar) == (other.bar, other.ticks_into_bar)
    }
}

//! The tempo map: ticks to seconds and back, in closed form, so that no error accumulates.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::validate::{sort_changes, within};
use crate::{Extra, Frame, SampleRate, Seconds, Tick, limits};

/// Seconds in a tick at one quarter note a minute.
const TICK_SECONDS: f64 = 60.0 / Tick::QUARTER.0 as f64;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TempoChange {
    pub at_tick: Tick,
    /// Quarter notes a minute.
    pub bpm: f64,
    /// Moves linearly in ticks to the next change's tempo.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub ramp: bool,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl TempoChange {
    pub fn new(at_tick: Tick, bpm: f64, ramp: bool) -> Self {
        Self { at_tick, bpm, ramp, extra: Extra::default() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Segment {
    tick: f64,
    seconds: f64,
    bpm: f64,
    bpm_per_tick: f64,
}

impl Segment {
    fn seconds_at(&self, tick: f64) -> f64 {
        let (span, slope) = (tick - self.tick, self.bpm_per_tick);
        let ramps = slope != 0.0 && span > 0.0;
        self.seconds
            + TICK_SECONDS * if ramps { (slope * span / self.bpm).ln_1p() / slope } else { span / self.bpm }
    }

    fn tick_at(&self, seconds: f64) -> f64 {
        let (span, slope) = ((seconds - self.seconds) / TICK_SECONDS, self.bpm_per_tick);
        let ramps = slope != 0.0 && span > 0.0;
        self.tick + self.bpm * if ramps { (slope * span).exp_m1() / slope } else { span }
    }
}

/// Sorted tempo changes, the first at tick 0. Before tick 0 the first tempo holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<TempoChange>", into = "Vec<TempoChange>")]
pub struct TempoMap {
    changes: Arc<Vec<TempoChange>>,
    segments: Arc<Vec<Segment>>,
}

impl TempoMap {
    pub fn changes(&self) -> &[TempoChange] {
        &self.changes
    }

    /// The change in force at `tick`.
    pub fn change_at(&self, tick: Tick) -> &TempoChange {
        &self.changes[self.changes.partition_point(|change| change.at_tick <= tick).saturating_sub(1)]
    }

    pub fn seconds_at(&self, tick: Tick) -> Seconds {
        self.seconds_at_exact(tick.as_f64())
    }

    /// As [`Self::seconds_at`], for a place between ticks.
    pub fn seconds_at_exact(&self, tick: f64) -> Seconds {
        Seconds(self.last_segment(|segment| segment.tick <= tick).seconds_at(tick))
    }

    /// The frame on which a hit at `tick` sounds.
    pub fn frame_at(&self, tick: Tick, rate: SampleRate) -> Frame {
        rate.nearest_frame(self.seconds_at(tick))
    }

    /// The exact, fractional tick at a time.
    pub fn tick_at(&self, time: Seconds) -> f64 {
        self.last_segment(|segment| segment.seconds <= time.0).tick_at(time.0)
    }

    pub fn bpm_at(&self, tick: f64) -> f64 {
        let segment = self.last_segment(|segment| segment.tick <= tick);
        segment.bpm + segment.bpm_per_tick * (tick - segment.tick).max(0.0)
    }

    /// Whether both are one map in memory; cheap enough for the audio callback.
    pub fn is_shared_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.changes, &other.changes)
    }

    fn last_segment(&self, has_begun: impl Fn(&Segment) -> bool) -> &Segment {
        &self.segments[self.segments.partition_point(has_begun).saturating_sub(1)]
    }

    fn from_sorted(changes: Vec<TempoChange>) -> Self {
        let mut segments: Vec<Segment> = Vec::with_capacity(changes.len());
        for (index, change) in changes.iter().enumerate() {
            let tick = change.at_tick.as_f64();
            let next = changes.get(index + 1).filter(|_| change.ramp);
            segments.push(Segment {
                tick,
                seconds: segments.last().map_or(0.0, |previous| previous.seconds_at(tick)),
                bpm: change.bpm,
                bpm_per_tick: next
                    .map_or(0.0, |next| (next.bpm - change.bpm) / (next.at_tick.as_f64() - tick)),
            });
        }
        Self { changes: Arc::new(changes), segments: Arc::new(segments) }
    }
}

impl Default for TempoMap {
    fn default() -> Self {
        Self::from_sorted(vec![TempoChange::new(Tick::ZERO, 120.0, false)])
    }
}

impl TryFrom<Vec<TempoChange>> for TempoMap {
    type Error = String;

    fn try_from(mut changes: Vec<TempoChange>) -> Result<Self, String> {
        for change in &changes {
            within(&format!("bpm at tick {}", change.at_tick), change.bpm, &limits::BPM)?;
        }
        sort_changes("tempo", &mut changes, |change| change.at_tick)?;
        Ok(Self::from_sorted(changes))
    }
}

impl From<TempoMap> for Vec<TempoChange> {
    fn from(map: TempoMap) -> Self {
        map.changes.to_vec()
    }
}

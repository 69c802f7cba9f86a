//! Which note value a master's tempo counts. No master says, so it is told from how fast the position moves.

use backbeat_model::Tick;

use super::reading::Reading;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Unit {
    Quarters(f64),
    /// The beat of whatever meter is in force.
    Beat,
}

/// The likeliest first.
const UNITS: [Unit; 9] = [
    Unit::Quarters(1.0),
    Unit::Beat,
    Unit::Quarters(0.5),
    Unit::Quarters(2.0),
    Unit::Quarters(1.5),
    Unit::Quarters(0.25),
    Unit::Quarters(4.0),
    Unit::Quarters(0.75),
    Unit::Quarters(3.0),
];
const SPEED_TOLERANCE: f64 = 0.06;
/// After this many of the master's own ticks, rounding cannot hide the difference between two units.
const PROOF: f64 = 8.0;
/// A tempo that changes by more than this in a cycle has stepped, at a moment that we cannot know.
const LARGEST_RAMP: f64 = 0.03;

impl Unit {
    fn quarters(self, reading: &Reading) -> f64 {
        match self {
            Self::Quarters(quarters) => quarters,
            Self::Beat => reading.beat_ticks / Tick::QUARTER.as_f64(),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct TempoUnit {
    unit: Unit,
    /// The ticks that the master has moved, and those that it would have moved if it counted quarters.
    moved: f64,
    nominal: f64,
    /// The master has once moved far enough to rule out the other units.
    pub is_proven: bool,
}

impl TempoUnit {
    pub fn quarters_a_minute(&self, reading: &Reading) -> f64 {
        reading.bpm * self.unit.quarters(reading)
    }

    pub fn forget_evidence(&mut self) {
        (self.moved, self.nominal) = (0.0, 0.0);
    }

    /// The master moved `ticks` from `last` to `reading`, in `minutes`.
    pub fn learn(&mut self, last: &Reading, reading: &Reading, ticks: f64, minutes: f64) {
        if last.meter != reading.meter {
            self.cross_meter_change(last, reading);
            return self.forget_evidence();
        }
        if !is_near(reading.bpm, last.bpm) {
            return self.forget_evidence();
        }
        self.moved += ticks;
        self.nominal += (last.bpm + reading.bpm) / 2.0 * Tick::QUARTER.as_f64() * minutes;
        let fits = |unit: &Unit| {
            let expected = self.nominal * unit.quarters(reading);
            (self.moved - expected).abs() <= reading.resolution * 1.01 + expected * SPEED_TOLERANCE
        };
        if fits(&self.unit) {
            self.is_proven |= self.moved > PROOF * reading.resolution;
        } else {
            self.unit = UNITS.into_iter().find(fits).unwrap_or(self.unit);
            self.forget_evidence();
        }
    }

    /// Units that agreed in the old meter can differ in the new one. The one that keeps the tempo is likelier.
    fn cross_meter_change(&mut self, last: &Reading, reading: &Reading) {
        let quarters = self.unit.quarters(last);
        let fits = |unit: &Unit| {
            unit.quarters(last) == quarters
                && is_near(reading.bpm * unit.quarters(reading), last.bpm * quarters)
        };
        self.unit = [self.unit].into_iter().chain(UNITS).find(fits).unwrap_or(self.unit);
    }
}

fn is_near(bpm: f64, other: f64) -> bool {
    (bpm / other - 1.0).abs() <= LARGEST_RAMP
}

impl Default for TempoUnit {
    fn default() -> Self {
        Self { unit: UNITS[0], moved: 0.0, nominal: 0.0, is_proven: false }
    }
}

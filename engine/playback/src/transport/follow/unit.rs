//! Which note value a master's tempo counts. No master says, so it is told from how fast the position moves.

use backbeat_model::Tick;

use super::reading::Reading;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Unit {
    Quarters(f64),
    /// The beat of whatever meter is in force.
    Beat,
    /// No note value fits, so the tempo given is not the one in force. Ardour 7.3 always gives its first.
    Measured(f64),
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
const SPEED_TOLERANCE: f64 = 0.001;
/// After this many of the master's own ticks, rounding cannot hide the difference between two units.
const PROOF: f64 = 12.0;
/// A speed that no unit explains must hold for this many readings to be believed.
const STEPS_TO_MEASURE: u32 = 3;
/// A tempo that changes by more than this in a cycle has stepped, at a moment that we cannot know.
const LARGEST_RAMP: f64 = 0.03;

impl Unit {
    fn quarters(self, reading: &Reading) -> f64 {
        match self {
            Self::Quarters(quarters) | Self::Measured(quarters) => quarters,
            Self::Beat => reading.beat_ticks / Tick::QUARTER.as_f64(),
        }
    }
}

/// Readings in a row that one unit can explain.
#[derive(Debug, Clone, Copy)]
struct Evidence {
    /// The ticks that the master has moved, and those that it would have moved if it counted quarters.
    moved: f64,
    nominal: f64,
    /// In ticks, from not knowing when in a cycle the tempo changed.
    doubt: f64,
    steps: u32,
    /// The shortest and the longest unit that fit, in quarters.
    range: [f64; 2],
}

impl Evidence {
    const NONE: Self = Self { moved: 0.0, nominal: 0.0, doubt: 0.0, steps: 0, range: [0.0, f64::MAX] };

    /// `None` if the step contradicts the earlier ones.
    fn with(self, last: &Reading, reading: &Reading, ticks: f64, minutes: f64) -> Option<Self> {
        let moved = self.moved + ticks;
        let nominal = self.nominal + last.bpm.midpoint(reading.bpm) * Tick::QUARTER.as_f64() * minutes;
        let doubt = self.doubt + (ticks * (reading.bpm / last.bpm - 1.0)).abs();
        // PipeWire's ticks can be one lower than rounding explains.
        let error = 2.0 * reading.resolution + doubt + moved * 1e-6;
        let range =
            [self.range[0].max((moved - error) / nominal), self.range[1].min((moved + error) / nominal)];
        (range[0] <= range[1]).then_some(Self { moved, nominal, doubt, steps: self.steps + 1, range })
    }

    fn allows(&self, quarters: f64) -> bool {
        (self.range[0] * (1.0 - SPEED_TOLERANCE)..=self.range[1] * (1.0 + SPEED_TOLERANCE))
            .contains(&quarters)
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct TempoUnit {
    unit: Unit,
    evidence: Evidence,
    /// The master has once moved far enough to rule out the other units.
    pub is_proven: bool,
}

impl TempoUnit {
    pub fn quarters_a_minute(&self, reading: &Reading) -> f64 {
        reading.bpm * self.unit.quarters(reading)
    }

    pub fn is_measured(&self) -> bool {
        matches!(self.unit, Unit::Measured(_))
    }

    pub fn forget_evidence(&mut self) {
        self.evidence = Evidence::NONE;
    }

    /// The master moved `ticks` from `last` to `reading`, in `minutes`.
    pub fn learn(&mut self, last: &Reading, reading: &Reading, ticks: f64, minutes: f64) {
        if last.meter != reading.meter {
            self.cross_meter_change(last, reading);
            return self.forget_evidence();
        }
        let add = |evidence: Evidence| evidence.with(last, reading, ticks, minutes);
        let evidence = add(self.evidence).or_else(|| add(Evidence::NONE));
        let Some(evidence) = evidence.filter(|_| is_near(reading.bpm, last.bpm)) else {
            return self.forget_evidence();
        };
        let is_clear = evidence.moved > PROOF * reading.resolution;
        let mut named = Some(self.unit).filter(|_| !self.is_measured()).into_iter().chain(UNITS);
        let measured = (is_clear && evidence.steps >= STEPS_TO_MEASURE)
            .then(|| Unit::Measured(evidence.range[0].midpoint(evidence.range[1]).clamp(0.01, 100.0)));
        if let Some(unit) = named.find(|unit| evidence.allows(unit.quarters(reading))).or(measured) {
            self.unit = unit;
            self.is_proven |= is_clear;
        }
        self.evidence = evidence;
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
        Self { unit: UNITS[0], evidence: Evidence::NONE, is_proven: false }
    }
}

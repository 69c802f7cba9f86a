//! Cutting a pass into steady tempos and ramps, by the tempo that the master gives.

use backbeat_model::Tick;

/// A tempo further than this fraction from a segment's line begins another segment.
pub(super) const TOLERANCE: f64 = 3e-6;
/// Some masters keep their tempo as a 32-bit float.
const FLOAT_ERROR: f64 = 2e-7;

#[derive(Debug, Clone, Copy)]
pub(super) struct Point {
    pub tick: f64,
    pub seconds: f64,
    pub bpm: f64,
    pub resolution: f64,
}

/// A steady tempo or a ramp, from one sighting to another. Both are straight lines in the logarithm of the
/// tempo over time, where a master's rounding of ticks plays no part.
#[derive(Debug, Clone, Copy)]
pub(super) struct Segment {
    pub first: Point,
    pub last: Point,
    pub points: usize,
    /// The least and the greatest growth a second that fit all of its points.
    growth: [f64; 2],
    /// The ticks between which the first point really lay. Each later one is rounded differently, and narrows them.
    start: [f64; 2],
}

impl Segment {
    pub(super) fn at(point: Point) -> Self {
        let start = [point.tick, point.tick + point.resolution];
        Self { first: point, last: point, points: 1, growth: [f64::MIN, f64::MAX], start }
    }

    pub(super) fn steady(points: &[Point], bpm: f64) -> Self {
        let [first, last] = [points[0], points[points.len() - 1]].map(|point| Point { bpm, ..point });
        Self { last, points: points.len(), ..Self::at(first) }
    }

    fn continued_to(&self, point: Point) -> Option<Self> {
        let (change, seconds) = ((point.bpm / self.first.bpm).ln(), point.seconds - self.first.seconds);
        let least = self.growth[0].max((change - TOLERANCE) / seconds);
        let greatest = self.growth[1].min((change + TOLERANCE) / seconds);
        let mean_bpm = self.first.bpm * if change == 0.0 { 1.0 } else { change.exp_m1() / change };
        let implied = point.tick - mean_bpm * seconds / 60.0 * Tick::QUARTER.as_f64();
        let start =
            [implied, implied + point.resolution].map(|tick| tick.max(self.start[0]).min(self.start[1]));
        let (points, growth) = (self.points + 1, [least, greatest]);
        (least <= greatest).then_some(Self { first: self.first, last: point, points, growth, start })
    }

    /// In quarter notes a minute for each tick.
    pub(super) fn slope(&self) -> f64 {
        let is_steady = (self.last.bpm / self.first.bpm).ln().abs() <= 3.0 * TOLERANCE;
        if is_steady { 0.0 } else { self.growth[0].midpoint(self.growth[1]) * 60.0 / Tick::QUARTER.as_f64() }
    }

    pub(super) fn bpm_at(&self, tick: f64) -> f64 {
        self.first.bpm + self.slope() * (tick - self.start[0])
    }

    /// How far [`Self::bpm_at`] may be from the truth.
    pub(super) fn doubt(&self) -> f64 {
        match self.slope().abs() {
            0.0 => self.first.bpm * FLOAT_ERROR,
            slope => {
                self.first.bpm.max(self.last.bpm) * 4.0 * TOLERANCE
                    + slope * (self.start[1] - self.start[0] + 0.01)
            }
        }
    }
}

pub(super) fn segments(points: &[Point]) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    for &point in points {
        let continued = match segments.last() {
            // Any two points make a line, so a pair that a third does not continue straddled a change.
            Some(pair) if pair.points == 2 => {
                pair.continued_to(point).or_else(|| Segment::at(pair.last).continued_to(point))
            }
            last => last.and_then(|segment| segment.continued_to(point)),
        };
        segments.pop_if(|_| continued.is_some());
        segments.push(continued.unwrap_or(Segment::at(point)));
    }
    if segments.len() > 1 {
        segments.pop_if(|segment| segment.points < 3);
    }
    segments
}

/// The number with the fewest decimals within `doubt` of `bpm`, since people choose round ones.
pub(super) fn roundest(bpm: f64, doubt: f64) -> f64 {
    let rounded = [1.0, 1e1, 1e2, 1e3].map(|scale| (bpm * scale).round() / scale);
    rounded.into_iter().find(|round| (round - bpm).abs() <= doubt).unwrap_or(bpm)
}

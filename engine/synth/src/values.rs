//! The kinds of recipe value that are more than a plain number.

use serde::Deserialize;

/// A time, a rate or a frequency.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Positive(pub f64);

impl TryFrom<f64> for Positive {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        let valid = value > 0.0 && value.is_finite();
        valid.then_some(Self(value)).ok_or_else(|| format!("expected a number above zero, found {value}"))
    }
}

/// A number, or `[soft, hard]` for one that follows the strength of the stroke.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(untagged, expecting = "expected a number or [soft, hard]")]
pub(crate) enum Dynamic {
    Fixed(f64),
    SoftToHard(f64, f64),
}

impl Default for Dynamic {
    fn default() -> Self {
        Self::Fixed(0.0)
    }
}

impl Dynamic {
    pub fn at(self, strength: f64) -> f64 {
        match self {
            Self::Fixed(value) => value,
            Self::SoftToHard(soft, hard) => soft + (hard - soft) * strength,
        }
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number or [[hertz, value], ...]")]
enum CurveText {
    Flat(f64),
    Points(Vec<(f64, f64)>),
}

/// A number, or `[[hertz, value], ...]` joined by straight lines over octaves and level beyond the ends.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "CurveText")]
pub(crate) struct Curve {
    /// (octaves above 1 Hz, value), rising and never empty.
    points: Vec<(f64, f64)>,
}

impl TryFrom<CurveText> for Curve {
    type Error = &'static str;

    fn try_from(text: CurveText) -> Result<Self, Self::Error> {
        let points = match text {
            CurveText::Flat(value) => vec![(1.0, value)],
            CurveText::Points(points) => points,
        };
        if !points.first().is_some_and(|first| first.0 > 0.0) || !points.is_sorted_by(|a, b| a.0 < b.0) {
            return Err("a curve needs frequencies that are above zero and rise");
        }
        Ok(Self { points: points.into_iter().map(|(hertz, value)| (hertz.log2(), value)).collect() })
    }
}

impl Curve {
    pub fn at(&self, hertz: f64) -> f64 {
        let octave = hertz.max(1.0).log2();
        let above = self.points.partition_point(|point| point.0 <= octave);
        let (from, start) = self.points[above.saturating_sub(1)];
        match self.points.get(above) {
            Some(&(to, end)) if above > 0 => start + (end - start) * (octave - from) / (to - from),
            _ => start,
        }
    }

    /// How many octaves `hertz` lies beyond the first or last point.
    pub fn octaves_outside(&self, hertz: f64) -> f64 {
        let octave = hertz.max(1.0).log2();
        (self.points[0].0 - octave).max(octave - self.points[self.points.len() - 1].0).max(0.0)
    }

    pub fn is_flat(&self) -> bool {
        self.points.len() == 1
    }

    pub fn highest(&self) -> f64 {
        self.points.iter().map(|point| point.1).fold(f64::MIN, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_is_straight_over_octaves_and_level_beyond_its_ends() {
        let curve = Curve::try_from(CurveText::Points(vec![(100.0, 0.0), (400.0, 10.0)])).unwrap();
        for (hertz, value) in [(0.0, 0.0), (100.0, 0.0), (200.0, 5.0), (400.0, 10.0), (9000.0, 10.0)] {
            assert!((curve.at(hertz) - value).abs() < 1e-9, "at {hertz} Hz");
        }
        assert!((curve.octaves_outside(1600.0) - 2.0).abs() < 1e-9);
    }

    #[test]
    fn a_curve_must_have_rising_frequencies() {
        for points in [vec![], vec![(0.0, 1.0)], vec![(200.0, 1.0), (100.0, 1.0)]] {
            assert!(Curve::try_from(CurveText::Points(points)).is_err());
        }
    }
}

//! Takes the unevenness of single strokes out of the beats, and finds the one tempo that fits them best.

use backbeat_model::Tick;

use super::{FRAMES_A_SECOND, NEAR, curve};

/// The flux peaks about this long before a stroke's first sample.
const FLUX_LEAD: f64 = 0.001;
/// In beats.
const SMOOTHING: f32 = 1.8;
/// A player is steady who keeps this close to one tempo on nine beats in ten, and within twice that on all.
const STEADY_SECONDS: f32 = 0.025;
/// A rounder tempo is preferred while it moves no beat by more than this.
const ROUNDING_SECONDS: f64 = 0.008;

/// The times of the beats in seconds, two ways.
#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    pub followed: Vec<f64>,
    pub even: Vec<f64>,
    pub is_steady: bool,
}

struct Mark {
    beat: f64,
    seconds: f64,
    trust: f64,
}

/// The onset nearest to a tracked beat, between frames.
fn mark(strength: &[f32], beat: usize, frame: f64) -> Mark {
    let at = |frame: f64| curve::value_at(strength, frame);
    let from = (frame.round() - NEAR as f64).max(0.0);
    let (index, height) = curve::best((0..=2 * NEAR).map(|index| at(from + index as f64)));
    let peak = from + index as f64;
    let (before, after) = (at(peak - 1.0), at(peak + 1.0));
    let is_onset = height > 0.5 && height >= before.max(after) && height > before.min(after);
    let (frame, trust) = if is_onset {
        (peak + f64::from(0.5 * (after - before) / (2.0 * height - before - after)), height.min(3.0))
    } else {
        (frame, 0.1)
    };
    Mark { beat: beat as f64, seconds: frame / FRAMES_A_SECOND + FLUX_LEAD, trust: trust.into() }
}

/// Weighted least squares: the marks' mean beat, its time, and the seconds in a beat.
fn line(marks: &[Mark], weight: impl Fn(&Mark) -> f64) -> (f64, f64, f64) {
    let weights: Vec<f64> = marks.iter().map(|mark| mark.trust * weight(mark)).collect();
    let sum = |of: &dyn Fn(&Mark) -> f64| {
        marks.iter().zip(&weights).map(|(it, weight)| weight * of(it)).sum::<f64>()
    };
    let total = sum(&|_| 1.0);
    let (beat, seconds) = (sum(&|it| it.beat) / total, sum(&|it| it.seconds) / total);
    let period = sum(&|it| (it.beat - beat) * (it.seconds - seconds)) / sum(&|it| (it.beat - beat).powi(2));
    (beat, seconds, period)
}

/// There are at least two `frames`. `pulse` is the ticks in a beat.
pub fn fit(strength: &[f32], frames: &[f64], pulse: f64) -> Fit {
    let marks: Vec<Mark> =
        frames.iter().enumerate().map(|(beat, frame)| mark(strength, beat, *frame)).collect();
    let reach = (3.0 * SMOOTHING) as usize;
    let smoothed = |at: usize| {
        let around = &marks[at.saturating_sub(reach)..(at + reach + 1).min(marks.len())];
        let (beat, seconds, period) =
            line(around, |it| curve::bell(it.beat as f32 - at as f32, SMOOTHING).into());
        seconds + (at as f64 - beat) * period
    };
    let followed: Vec<f64> = (0..marks.len()).map(smoothed).collect();

    let (centre, seconds, exact) = line(&marks, |_| 1.0);
    let minute = 60.0 * pulse / Tick::QUARTER.as_f64();
    let rounded = [1.0, 2.0, 10.0, 100.0].map(|parts| minute / ((minute / exact * parts).round() / parts));
    let fits = |period: &f64| (period - exact).abs() * marks.len() as f64 / 2.0 < ROUNDING_SECONDS;
    let period = rounded.into_iter().find(fits).unwrap_or(exact);
    let even: Vec<f64> = marks.iter().map(|mark| seconds + (mark.beat - centre) * period).collect();

    // Where nothing is played, the tracker only guesses.
    let played = (0..marks.len()).filter(|at| marks[*at].trust > 0.5);
    let strays: Vec<f32> = played.map(|at| (followed[at] - even[at]).abs() as f32).collect();
    let is_steady = curve::quantile(strays.clone(), 0.9) < STEADY_SECONDS
        && curve::quantile(strays, 1.0) < 2.0 * STEADY_SECONDS;
    Fit { followed, even, is_steady }
}

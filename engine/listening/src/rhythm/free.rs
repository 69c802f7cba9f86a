//! Taps without a click. Each pattern is stretched to fit them: the first tap is tried on its first strokes, and
//! the last on every stroke that gives a playable tempo.

use std::ops::Range;

use backbeat_model::{Meter, Tick};

use super::line::{Stroke, Tally};
use super::outline::{Outline, Voice};
use super::tapped::{EARLY, REACH_SECONDS, Rhythm};

const TEMPOS: Range<f32> = 45.0..260.0;
const TICKS_A_SECOND_PER_BPM: f32 = Tick::QUARTER.0 as f32 / 60.0;
/// How many of a pattern's strokes the first tap is tried on.
const OPENINGS: usize = 4;
/// Taps that are closer together than this, in seconds, give no tempo.
const SHORTEST: f32 = 0.15;
/// Only good fits are worked out, which saves most of the time. Poorer ones are looked for if there is none.
const LEAST_SCORES: [f32; 2] = [0.72, 0.4];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tap {
    /// The kick or the snare.
    pub voice: Voice,
    /// On any clock.
    pub seconds: f64,
}

pub(super) struct Phrase {
    /// Of the kicks and the snares, from the first tap.
    seconds: [Vec<f32>; 2],
    count: usize,
    length: f32,
    /// The voices of the first tap and the last.
    ends: [Voice; 2],
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Fit {
    pub score: f32,
    /// The first tap's tick in the pattern.
    start: f32,
    ticks_a_second: f32,
}

impl Fit {
    /// The first two bars.
    pub fn read(self, taps: &[Tap], meter: Meter) -> Rhythm {
        let mut rhythm = Rhythm::new(meter, (self.ticks_a_second / TICKS_A_SECOND_PER_BPM).into());
        let bar = meter.bar_ticks().0 as f32;
        let start = (self.start + EARLY).rem_euclid(bar) - EARLY;
        for tap in taps {
            let tick = start + (tap.seconds - taps[0].seconds) as f32 * self.ticks_a_second;
            if tick + EARLY < Rhythm::BARS as f32 * bar {
                rhythm.add(tap.voice, tick.into());
            }
        }
        rhythm
    }
}

fn suitability(outline: &Outline, ticks_a_second: f32) -> f32 {
    1.0 - 0.15 * outline.octaves_from(ticks_a_second / TICKS_A_SECOND_PER_BPM).min(1.0)
}

impl Phrase {
    pub fn new(taps: &[Tap]) -> Self {
        let since_first = |tap: &Tap| (tap.seconds - taps[0].seconds) as f32;
        let of = |voice| taps.iter().filter(|tap| tap.voice == voice).map(since_first).collect();
        let ends = [taps.first(), taps.last()].map(|tap| tap.map_or(Voice::Kick, |tap| tap.voice));
        Self {
            seconds: Voice::TAPPED.map(of),
            count: taps.len(),
            length: taps.last().map_or(0.0, since_first),
            ends,
        }
    }

    pub fn fits(&self, library: &[Outline]) -> Vec<Option<Fit>> {
        let fits = |least: f32| library.iter().map(|outline| self.fit(outline, least)).collect::<Vec<_>>();
        let [good, poor] = LEAST_SCORES;
        Some(fits(good)).filter(|fits| fits.iter().any(Option::is_some)).unwrap_or_else(|| fits(poor))
    }

    /// The best that scores more than `least`.
    fn fit(&self, outline: &Outline, least: f32) -> Option<Fit> {
        if self.length < SHORTEST {
            return None;
        }
        let mut best: Option<Fit> = None;
        let ticks_at = |bpm: f32| bpm * TICKS_A_SECOND_PER_BPM * self.length;
        let openings = outline.line(self.ends[0]);
        for first in openings.strokes_from(-EARLY).take(OPENINGS.min(openings.strokes.len())) {
            let lasts = outline.line(self.ends[1]).strokes_from(first.tick + ticks_at(TEMPOS.start));
            let lines = Voice::TAPPED.map(|voice| outline.line(voice));
            let passed = lines.map(|line| line.before(first.tick - EARLY));
            for last in lasts.take_while(|last| last.tick < first.tick + ticks_at(TEMPOS.end)) {
                // Most can be ruled out by counting: they have too many strokes, or too few.
                let (mut possible, mut due) = (0.0, 0.0);
                for ((line, passed), taps) in lines.iter().zip(passed).zip(&self.seconds) {
                    let (count, weight) = line.before(last.tick + EARLY);
                    possible += (count - passed.0).min(taps.len() as f32);
                    due += weight - passed.1;
                }
                let ceiling = |taps: f32| Tally::default().plus(taps).score(self.count, due);
                let (needed, pace) =
                    (best.map_or(least, |best| best.score), (last.tick - first.tick) / self.length);
                if ceiling(self.count as f32) < needed {
                    break;
                }
                if ceiling(possible) * suitability(outline, pace) >= needed {
                    best =
                        Some(self.lay(outline, first.tick, pace)).filter(|fit| fit.score > needed).or(best);
                }
            }
        }
        best.map(|best| self.refined(outline, best).filter(|it| it.score > best.score).unwrap_or(best))
    }

    fn pair_up(&self, outline: &Outline, start: f32, pace: f32, mut pair: impl FnMut(f32, Stroke, f32)) {
        for (voice, seconds) in Voice::TAPPED.into_iter().zip(&self.seconds) {
            let tick_of = |index: usize| start + seconds[index] * pace;
            let pair = |index: usize, stroke, closeness| pair(seconds[index], stroke, closeness);
            outline.line(voice).pair_up(seconds.len(), tick_of, REACH_SECONDS * pace, pair);
        }
    }

    fn lay(&self, outline: &Outline, start: f32, ticks_a_second: f32) -> Fit {
        let mut tally = Tally::default();
        self.pair_up(outline, start, ticks_a_second, |_, stroke, closeness| tally.add(stroke, closeness));
        // People start with a bar, and tend to finish one, or to stop on the next downbeat.
        let (bar, end) = (outline.bar(), start + self.length * ticks_a_second + EARLY);
        let from = ((start + EARLY) / bar).floor() * bar - EARLY;
        let to = (((end - 2.0 * EARLY) / bar).ceil() * bar - EARLY).max(end);
        let due = outline.due(from, end) + 0.7 * outline.due(end, to);
        let coverage = 0.96 + 0.04 * ((to - from) / outline.length).min(1.0);
        let tempo = suitability(outline, ticks_a_second);
        let opening = if from < 0.0 { 1.0 } else { 0.97 };
        Fit { score: tally.score(self.count, due) * coverage * tempo * opening, start, ticks_a_second }
    }

    /// By least squares over all the taps, since the first and the last are no more exact than the rest.
    fn refined(&self, outline: &Outline, fit: Fit) -> Option<Fit> {
        let [mut total, mut times, mut errors, mut squares, mut products] = [0.0; 5];
        self.pair_up(outline, fit.start, fit.ticks_a_second, |time, stroke, weight| {
            let error = stroke.tick - fit.start - time * fit.ticks_a_second;
            (total, times, errors) = (total + weight, times + weight * time, errors + weight * error);
            (squares, products) = (squares + weight * time * time, products + weight * time * error);
        });
        let slope = (total * products - times * errors) / (total * squares - times * times);
        let is_slight = slope.abs() < 0.1 * fit.ticks_a_second;
        is_slight.then(|| {
            self.lay(outline, fit.start + (errors - slope * times) / total, fit.ticks_a_second + slope)
        })
    }
}

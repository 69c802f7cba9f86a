//! Two bars of kick and snare, tapped to a click or set in a grid.

use backbeat_model::{Meter, Tick};

use super::line::Tally;
use super::outline::{OTHER_METER, Outline, Voice};

const SIXTEENTH: f32 = 240.0;
const TRIPLET: f32 = 320.0;
/// A tap this far from a stroke, in seconds, half counts.
pub(super) const REACH_SECONDS: f32 = 0.055;
/// A tap this many ticks before a bar line belongs after it.
pub(super) const EARLY: f32 = 110.0;
/// A tap on a later pass this close to an earlier one, in seconds, is the same stroke.
const SAME_STROKE: f32 = 0.055;
/// Of a long pattern, a rhythm is looked for in this many bars.
const BARS_SEARCHED: usize = 16;

#[derive(Debug, Clone, PartialEq)]
pub struct Rhythm {
    pub meter: Meter,
    pub bpm: f64,
    /// Whether its grid has eighth-note triplets in place of sixteenths.
    pub is_in_triplets: bool,
    /// Where each was played, in ticks from the start of the first bar.
    strokes: Vec<(Voice, f32)>,
}

impl Rhythm {
    pub const BARS: usize = 2;

    pub fn new(meter: Meter, bpm: f64) -> Self {
        Self { meter, bpm, is_in_triplets: false, strokes: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.strokes.is_empty()
    }

    fn bar(&self) -> f32 {
        self.meter.bar_ticks().0 as f32
    }

    fn ticks_a_second(&self) -> f32 {
        (self.bpm * Tick::QUARTER.as_f64() / 60.0) as f32
    }

    /// Goes round the two bars. The grid turns to triplets, or back, if the taps clearly lie on those.
    pub fn add(&mut self, voice: Voice, tick: f64) {
        let tick = (tick as f32 + EARLY).rem_euclid(Self::BARS as f32 * self.bar()) - EARLY;
        let same = (SAME_STROKE * self.ticks_a_second()).min(EARLY + 30.0);
        match self.strokes.iter_mut().find(|(other, at)| *other == voice && (at - tick).abs() < same) {
            Some((_, at)) => *at = at.midpoint(tick),
            None => self.strokes.push((voice, tick)),
        }
        let miss = |step: f32| {
            self.strokes.iter().map(|(_, at)| (at - (at / step).round() * step).abs()).sum::<f32>()
        };
        self.is_in_triplets = self.meter.denominator <= 4 && miss(TRIPLET) + 40.0 < 0.8 * miss(SIXTEENTH);
    }

    fn step_ticks(&self) -> f32 {
        if self.is_in_triplets { TRIPLET } else { SIXTEENTH }
    }

    pub fn steps_in_bar(&self) -> usize {
        (self.bar() / self.step_ticks()).ceil() as usize
    }

    /// How many steps are counted as one.
    pub fn steps_in_beat(&self) -> usize {
        (crate::recording::pulse_of(self.meter).0 as f32 / self.step_ticks()).ceil() as usize
    }

    fn step_of(&self, tick: f32) -> usize {
        let bar = ((tick + EARLY) / self.bar()).floor();
        let within = ((tick - bar * self.bar()) / self.step_ticks()).round() as usize;
        (bar as usize * self.steps_in_bar() + within) % (Self::BARS * self.steps_in_bar())
    }

    /// The steps nearest to a voice's strokes, rising.
    pub fn steps(&self, voice: Voice) -> Vec<usize> {
        let own = self.strokes.iter().filter(|(other, _)| *other == voice);
        let mut steps: Vec<usize> = own.map(|(_, tick)| self.step_of(*tick)).collect();
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    /// Empties a step, or puts a stroke on an empty one.
    pub fn toggle(&mut self, voice: Voice, step: usize) -> Result<(), String> {
        let (in_bar, mut strokes) = (self.steps_in_bar(), self.strokes.clone());
        if step >= Self::BARS * in_bar {
            return Err(format!("the step is {step}; it must be from 0 to {}", Self::BARS * in_bar - 1));
        }
        strokes.retain(|(other, tick)| *other != voice || self.step_of(*tick) != step);
        if strokes.len() == self.strokes.len() {
            strokes.push((
                voice,
                (step / in_bar) as f32 * self.bar() + (step % in_bar) as f32 * self.step_ticks(),
            ));
        }
        self.strokes = strokes;
        Ok(())
    }

    pub(super) fn phrase(&self) -> Phrase {
        // A bar with nothing in it says nothing.
        let in_bar = |tick: f32| tick + EARLY >= self.bar();
        let has = |is_second: bool| self.strokes.iter().any(|(_, tick)| in_bar(*tick) == is_second);
        let (from, bars) =
            (if has(false) { 0.0 } else { self.bar() }, if has(false) && has(true) { 2.0 } else { 1.0 });
        let ticks = Voice::TAPPED.map(|voice| {
            let own = self.strokes.iter().filter(|(other, _)| *other == voice);
            let mut ticks: Vec<f32> = own.map(|(_, tick)| tick - from).collect();
            ticks.sort_by(f32::total_cmp);
            ticks
        });
        Phrase {
            ticks,
            length: bars * self.bar(),
            meter: self.meter,
            bpm: self.bpm as f32,
            reach: (REACH_SECONDS * self.ticks_a_second()).clamp(50.0, 150.0),
        }
    }
}

/// A rhythm, ready to be compared.
pub(super) struct Phrase {
    ticks: [Vec<f32>; 2],
    length: f32,
    meter: Meter,
    bpm: f32,
    reach: f32,
}

impl Phrase {
    /// Mostly by the bar of the pattern that fits best, and a little by all the others.
    pub fn likeness(&self, outline: &Outline) -> f32 {
        let taps = self.ticks.iter().map(Vec::len).sum();
        let from_bar = |bar: usize| {
            let (start, mut tally) = (bar as f32 * outline.bar(), Tally::default());
            for (voice, ticks) in Voice::TAPPED.into_iter().zip(&self.ticks) {
                let add = |_, stroke, closeness| tally.add(stroke, closeness);
                outline.line(voice).pair_up(ticks.len(), |index| start + ticks[index], self.reach, add);
            }
            tally.score(taps, outline.due(start - EARLY, start + self.length - EARLY))
        };
        let bars = ((outline.length / outline.bar()).ceil() as usize).min(BARS_SEARCHED);
        let (first, stride) = (from_bar(0), (self.length / outline.bar()).round().max(1.0) as usize);
        let (mut best, mut sum) = (first, first);
        for bar in 1..bars {
            let score = from_bar(bar);
            best = best.max(0.96 * score);
            sum += if bar % stride == 0 { score } else { 0.0 };
        }
        let meter = if self.meter == outline.meter { 1.0 } else { OTHER_METER };
        let tempo = 1.0 - 0.03 * outline.octaves_from(self.bpm).min(1.0);
        (0.9 * best + 0.1 * sum / bars.div_ceil(stride) as f32) * meter * tempo
    }
}

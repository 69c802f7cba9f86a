//! Saturation at four times the rate. Each output is the curve's mean between two inputs, which weakens aliases
//! further.

use crate::algorithm::Algorithm;
use crate::parts::{Crossfade, Last, OnePole, Oversampler, Stereo, frames_of, gain_of};

/// A peak of -12 dBFS keeps its level at any drive.
const PIVOT: f64 = 0.25;
/// Off centre, the curve makes even harmonics.
const TUBE_BIAS: f64 = 0.35;
const TONE_HERTZ: f64 = 1000.0;
const OFFSET_HERTZ: f64 = 5.0;
/// The mean of two inputs is dull and half a step late. A pole here undoes both within the audible band.
const MEAN_CORRECTION: f64 = 0.9;

#[derive(Clone, Copy, PartialEq)]
enum Character {
    Tape,
    Tube,
    Clip,
}

impl Character {
    const ALL: [Self; 3] = [Self::Tape, Self::Tube, Self::Clip];

    #[inline]
    fn mean_between(self, from: f64, to: f64) -> f64 {
        match self {
            Self::Tape => soft_mean(from, to),
            Self::Tube => soft_mean(from + TUBE_BIAS, to + TUBE_BIAS) - soft_mean(TUBE_BIAS, TUBE_BIAS),
            Self::Clip => clipped_mean(from, to),
        }
    }

    /// The gain after the curve that brings a wave of the pivot's height back to it.
    fn makeup(self, drive: f64) -> f64 {
        let at = |input: f64| self.mean_between(input, input);
        2.0 * PIVOT / (at(drive * PIVOT) - at(-drive * PIVOT))
    }
}

/// Of `x / √(1 + x²)`. Its integral is `√(1 + x²)`, and the difference quotient reduces to this.
#[inline]
fn soft_mean(from: f64, to: f64) -> f64 {
    (from + to) / ((1.0 + from * from).sqrt() + (1.0 + to * to).sqrt())
}

#[inline]
fn clipped_mean(from: f64, to: f64) -> f64 {
    let (start, end) = (from.clamp(-1.0, 1.0), to.clamp(-1.0, 1.0));
    if start == end || (start, end) == (from, to) {
        return (start + end) / 2.0;
    }
    ((end * end - start * start) / 2.0 + (to - end).abs() - (from - start).abs()) / (to - from)
}

pub struct Saturation {
    rate: f64,
    character: Crossfade<Character>,
    settings: Last<3>,
    drive: f64,
    makeups: [f64; 3],
    /// The gain of the highs, and the inverse of that of the lows.
    tilt: f64,
    mix: f64,
    output: f64,
    oversampler: Oversampler,
    last_driven: Stereo,
    last_shaped: Stereo,
    lows: OnePole,
    offset: OnePole,
}

impl Saturation {
    pub fn new(rate: f64) -> Self {
        Self {
            rate,
            character: Crossfade::new(Character::Tape, rate),
            settings: Last::default(),
            drive: 1.0,
            makeups: [1.0; 3],
            tilt: 1.0,
            mix: 1.0,
            output: 1.0,
            oversampler: Oversampler::default(),
            last_driven: Stereo::default(),
            last_shaped: Stereo::default(),
            lows: OnePole::default(),
            offset: OnePole::new(OFFSET_HERTZ, rate * Oversampler::FACTOR),
        }
    }
}

impl Algorithm<5> for Saturation {
    fn configure(&mut self, &[character, drive, tone, mix, output]: &[f64; 5]) {
        self.character.wanted = Character::ALL[character as usize];
        self.mix = mix / 100.0;
        if self.settings.changes_to([drive, tone, output]) {
            [self.drive, self.tilt, self.output] = [drive, tone / 2.0, output].map(gain_of);
            self.makeups = Character::ALL.map(|character| character.makeup(self.drive));
            self.lows.tune(TONE_HERTZ * self.tilt, self.rate * Oversampler::FACTOR);
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        self.character.advance();
        let lopsided = self.character.share_of(Character::Tube);
        // The dry signal goes through the oversampler too, to stay in phase with the wet.
        let mixed = self.oversampler.tick(input, |dry| {
            let driven = dry * self.drive;
            let last = std::mem::replace(&mut self.last_driven, driven);
            let mean = self.character.blend(|it| {
                Stereo(it.mean_between(last.0, driven.0), it.mean_between(last.1, driven.1))
                    * self.makeups[it as usize]
            });
            self.last_shaped = mean * (1.0 + MEAN_CORRECTION) - self.last_shaped * MEAN_CORRECTION;
            let centred = self.last_shaped - self.offset.tick(self.last_shaped) * lopsided;
            let lows = self.lows.tick(centred);
            dry.towards(lows * (1.0 / self.tilt) + (centred - lows) * self.tilt, self.mix)
        });
        mixed * self.output
    }

    fn clear(&mut self) {
        self.character.complete();
        (self.oversampler, self.last_driven, self.last_shaped) = Default::default();
        self.lows.clear();
        self.offset.clear();
    }

    fn memory(&self) -> usize {
        frames_of(20.0, self.rate)
    }
}

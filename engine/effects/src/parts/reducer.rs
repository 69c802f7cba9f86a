//! The heart of a compressor: from a level to a gain.

use std::f64::consts::LN_10;

use super::{Last, SETTLING, frames_of, gain_of, smoothing};

/// In dB. Less than this is no reduction, which saves an exponential on every quiet frame.
const NEGLIGIBLE: f64 = 1e-6;

/// The reduction is smoothed in decibels, so attack and release sound the same at any depth. The release comes
/// first and holds the peaks, so that a slow attack still reaches the whole of the curve.
#[derive(Default)]
pub struct Reducer {
    curve: Last<3>,
    times: Last<2>,
    threshold: f64,
    knee: f64,
    slope: f64,
    /// The power at which the knee starts.
    onset: f64,
    attack: f64,
    release: f64,
    memory: usize,
    held: f64,
    reduction: f64,
    greatest: f64,
}

impl Reducer {
    pub fn set_curve(&mut self, threshold: f64, ratio: f64, knee: f64) {
        if self.curve.changes_to([threshold, ratio, knee]) {
            (self.threshold, self.knee, self.slope) = (threshold, knee, 1.0 - 1.0 / ratio);
            self.onset = gain_of(threshold - knee / 2.0).powi(2);
        }
    }

    /// Time constants in milliseconds.
    pub fn set_times(&mut self, attack: f64, release: f64, rate: f64) {
        if self.times.changes_to([attack, release]) {
            (self.attack, self.release) = (smoothing(attack, rate), smoothing(release, rate));
            self.memory = frames_of(SETTLING * (attack + release), rate);
        }
    }

    pub fn clear(&mut self) {
        (self.held, self.reduction) = (0.0, 0.0);
    }

    pub fn memory(&self) -> usize {
        self.memory
    }

    pub fn take_greatest(&mut self) -> f32 {
        std::mem::take(&mut self.greatest) as f32
    }

    /// Takes the square of the level.
    #[inline]
    pub fn gain(&mut self, power: f64) -> f64 {
        let wanted = if power > self.onset { self.reduction_at(power.ln() * (10.0 / LN_10)) } else { 0.0 };
        self.held = wanted.max(self.held + (wanted - self.held) * self.release);
        self.reduction += (self.held - self.reduction) * self.attack;
        if self.held < NEGLIGIBLE && self.reduction < NEGLIGIBLE {
            self.clear();
            return 1.0;
        }
        self.greatest = self.greatest.max(self.reduction);
        gain_of(-self.reduction)
    }

    #[inline]
    fn reduction_at(&self, level: f64) -> f64 {
        let into_knee = (level - self.threshold + self.knee / 2.0).max(0.0);
        match into_knee < self.knee {
            true => self.slope * into_knee * into_knee / (2.0 * self.knee),
            false => self.slope * (into_knee - self.knee / 2.0),
        }
    }
}

//! The parts that the effects are made from.

mod crossfade;
mod delay_line;
mod filter;
mod hold;
mod oversampler;
mod reducer;
mod stereo;
mod true_peak;

use std::f64::consts::{FRAC_PI_2, LN_10};

pub use crossfade::Crossfade;
pub use delay_line::DelayLine;
pub use filter::{BUTTERWORTH, BandLimit, Filter, OnePole, Section};
pub use hold::Hold;
pub use oversampler::Oversampler;
pub use reducer::Reducer;
pub use stereo::Stereo;
pub use true_peak::TruePeak;

/// After this many time constants, any change of gain has died away to a thousandth of a decibel.
pub const SETTLING: f64 = 11.0;

#[inline]
pub fn gain_of(decibels: f64) -> f64 {
    (decibels * (LN_10 / 20.0)).exp()
}

/// The part of the way to its target that a smoother with this time constant goes in a frame.
pub fn smoothing(milliseconds: f64, rate: f64) -> f64 {
    -(-1000.0 / (milliseconds * rate)).exp_m1()
}

pub fn frames_of(milliseconds: f64, rate: f64) -> usize {
    (milliseconds * rate / 1000.0).round() as usize
}

/// The dry and wet gains that keep the power of two unrelated signals.
pub fn equal_power(percent_wet: f64) -> [f64; 2] {
    [100.0 - percent_wet, percent_wet].map(|percent| (percent / 100.0 * FRAC_PI_2).sin())
}

/// The settings that something costly was last worked out from.
#[derive(Clone, Copy)]
pub struct Last<const N: usize>([f64; N]);

impl<const N: usize> Default for Last<N> {
    fn default() -> Self {
        Self([f64::NAN; N])
    }
}

impl<const N: usize> Last<N> {
    #[inline]
    pub fn changes_to(&mut self, settings: [f64; N]) -> bool {
        std::mem::replace(&mut self.0, settings) != settings
    }
}

//! Audio buffers, units and the Fourier transform that the other modules share.

use std::f64::consts::{FRAC_PI_2, LN_10};
use std::sync::{Arc, OnceLock};

use rustfft::{Fft, FftDirection, FftPlanner};

pub(crate) const RATE: f64 = crate::SAMPLE_RATE as f64;

/// One stereo frame, or one bin of a stereo spectrum: mid is the real part and side the imaginary.
/// A single complex transform then filters both channels.
pub(crate) type MidSide = rustfft::num_complex::Complex32;

pub(crate) fn frames(seconds: f64) -> usize {
    (seconds * RATE).round() as usize
}

pub(crate) fn from_db(decibels: f64) -> f64 {
    (decibels * LN_10 / 20.0).exp()
}

pub(crate) fn from_semitones(semitones: f64) -> f64 {
    (semitones / 12.0).exp2()
}

/// The factor for each frame that loses 60 dB in `seconds`.
pub(crate) fn decay_per_frame(seconds: f64) -> f64 {
    from_db(-60.0 / (seconds * RATE))
}

/// A quarter of a sine over the first `length` frames, of which not even the first is silent.
pub(crate) fn fade_in(sound: &mut [MidSide], length: usize) {
    for (index, frame) in sound.iter_mut().take(length).enumerate() {
        *frame *= (FRAC_PI_2 * (index + 1) as f64 / length as f64).sin() as f32;
    }
}

/// A smooth fall from full level to exactly zero.
pub(crate) fn fade_out(sound: &mut [MidSide]) {
    let length = sound.len() as f32;
    for (from_end, frame) in sound.iter_mut().rev().enumerate() {
        let position = from_end as f32 / length;
        *frame *= position * position * (3.0 - 2.0 * position);
    }
}

/// An unnormalised transform of `size` points, a power of two.
/// Its last bits depend on the processor, which the kits' fingerprints allow for.
pub(crate) fn fft(size: usize, direction: FftDirection) -> &'static dyn Fft<f32> {
    type Plan = OnceLock<Arc<dyn Fft<f32>>>;
    static PLANS: [[Plan; 2]; 32] = [const { [const { OnceLock::new() }; 2] }; 32];
    PLANS[size.ilog2() as usize][usize::from(direction == FftDirection::Inverse)]
        .get_or_init(|| FftPlanner::new().plan_fft(size, direction))
        .as_ref()
}

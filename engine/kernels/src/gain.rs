//! Gains, ramps and meters.

use crate::dispatch::kernel;

/// A gain that reaches `target` in `frames`, and is `step` further from it for each frame before that.
#[derive(Debug, Clone, Copy)]
pub struct Ramp {
    pub target: f32,
    pub step: f32,
    pub frames: usize,
}

impl Ramp {
    /// Computed from the ramp's end, not accumulated, so block size cannot change it.
    #[inline(always)]
    fn at(self, frame: usize) -> f32 {
        self.target + self.step * (self.frames as i32).wrapping_sub(frame as i32).max(0) as f32
    }
}

pub fn scale(audio: &mut [f32], gain: f32) {
    kernel!(audio.iter_mut().for_each(|sample| *sample *= gain))
}

pub fn multiply(audio: &mut [f32], gains: &[f32]) {
    kernel!(audio.iter_mut().zip(gains).for_each(|(sample, gain)| *sample *= gain))
}

/// Keeps as much of `audio` as `amounts` say, and takes the rest from `other`.
pub fn crossfade(audio: &mut [f32], other: &[f32], amounts: &[f32]) {
    kernel!(for ((sample, other), amount) in audio.iter_mut().zip(other).zip(amounts) {
        *sample = *sample * amount + other * (1.0 - amount);
    })
}

pub fn add_scaled(out: &mut [f32], input: &[f32], gain: f32) {
    kernel!(out.iter_mut().zip(input).for_each(|(out, input)| *out += input * gain))
}

pub fn add_ramped(out: &mut [f32], input: &[f32], ramp: Ramp) {
    kernel!(for (frame, (out, input)) in out.iter_mut().zip(input).enumerate() {
        *out += input * ramp.at(frame);
    })
}

pub fn fill_ramp(gains: &mut [f32], ramp: Ramp) {
    kernel!(gains.iter_mut().enumerate().for_each(|(frame, gain)| *gain = ramp.at(frame)))
}

/// The greatest magnitude. A NaN counts as greater than any number.
pub fn peak(input: &[f32]) -> f32 {
    // Magnitudes order as their bits do, and an integer maximum vectorises where a float one does not.
    f32::from_bits(kernel!(input.iter().fold(0, |peak, sample| sample.abs().to_bits().max(peak))))
}

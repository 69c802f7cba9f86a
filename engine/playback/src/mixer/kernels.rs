//! The inner loops: plain runs over contiguous floats, which the compiler turns into vector instructions.

use super::Ramp;

pub fn add_scaled(out: &mut [f32], input: &[f32], gain: f32) {
    for (out, input) in out.iter_mut().zip(input) {
        *out += input * gain;
    }
}

/// Each frame's gain is computed from the ramp's end, not accumulated, so block size cannot change it.
pub fn add_ramped(out: &mut [f32], input: &[f32], ramp: Ramp) {
    let frames = ramp.frames as i32;
    for (index, (out, input)) in (0..).zip(out.iter_mut().zip(input)) {
        *out += input * (ramp.target + ramp.step * (frames - index).max(0) as f32);
    }
}

pub fn peak(input: &[f32]) -> f32 {
    // Magnitudes order as their bits do, and an integer maximum vectorises where a float one does not.
    f32::from_bits(input.iter().map(|sample| sample.abs().to_bits()).max().unwrap_or(0))
}

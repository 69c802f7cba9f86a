//! The inner loops: plain runs over contiguous floats, which the compiler turns into vector instructions.

/// A gain that reaches `target` in `frames`, and is `step` further from it for each frame before that.
#[derive(Debug, Clone, Copy)]
pub struct Ramp {
    pub target: f32,
    pub step: f32,
    pub frames: usize,
}

pub fn scale(audio: &mut [f32], gain: f32) {
    audio.iter_mut().for_each(|sample| *sample *= gain);
}

pub fn multiply(audio: &mut [f32], gains: &[f32]) {
    audio.iter_mut().zip(gains).for_each(|(sample, gain)| *sample *= gain);
}

/// Keeps as much of `audio` as `amounts` say, and takes the rest from `other`.
pub fn crossfade(audio: &mut [f32], other: &[f32], amounts: &[f32]) {
    for ((sample, other), amount) in audio.iter_mut().zip(other).zip(amounts) {
        *sample = *sample * amount + other * (1.0 - amount);
    }
}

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

/// Reads `input` at `speed`, from output frame `first` on, through a Catmull-Rom spline.
pub fn repitch<'a>(out: &mut [f32], input: impl Fn(usize) -> Option<&'a f32>, first: usize, speed: f64) {
    for (frame, out) in (first..).zip(out) {
        let place = frame as f64 * speed;
        let (whole, part) = (place as usize, place.fract() as f32);
        let [a, b, c, d] = [0, 1, 2, 3].map(|nth| input((whole + nth).wrapping_sub(1)).map_or(0.0, |it| *it));
        *out = b + 0.5
            * part
            * (c - a + part * (2.0 * a - 5.0 * b + 4.0 * c - d + part * (3.0 * (b - c) + d - a)));
    }
}

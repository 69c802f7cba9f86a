//! Rounding levels to integers, with or without dither.

use fastrand::Rng;

pub(super) struct Quantizer {
    full_scale: f64,
    noise: Option<Rng>,
}

impl Quantizer {
    pub fn new(bits: u16, dither_seed: Option<u64>) -> Self {
        Self { full_scale: f64::from(1 << (bits - 1)), noise: dither_seed.map(Rng::with_seed) }
    }

    /// Triangular noise of one step each way makes the error independent of the sound. Silence gets none.
    #[inline]
    pub fn quantize(&mut self, level: f32) -> i32 {
        let noise =
            self.noise.as_mut().filter(|_| level != 0.0).map_or(0.0, |noise| noise.f64() - noise.f64());
        let scaled =
            (f64::from(level) * self.full_scale + noise).clamp(-self.full_scale, self.full_scale - 1.0);
        // Rounds as `round` does, which is a slow library call on the baseline x86-64.
        (scaled + 0.5_f64.copysign(scaled)) as i32
    }
}

//! Rounding levels to integers, with or without dither.

use backbeat_kernels::{Dither, quantize};

pub(super) struct Quantizer {
    bits: u16,
    dithers: [Option<Dither>; 2],
    channels: [Vec<i32>; 2],
}

impl Quantizer {
    pub fn new(bits: u16, dither_seed: Option<u64>) -> Self {
        let dithers = [0, 1].map(|side| dither_seed.map(|seed| Dither::new(seed.wrapping_mul(2) + side)));
        Self { bits, dithers, channels: Default::default() }
    }

    pub fn quantize(&mut self, channels: &[&[f32]]) -> &[Vec<i32>] {
        for ((out, levels), dither) in self.channels.iter_mut().zip(channels).zip(&mut self.dithers) {
            out.resize(levels.len(), 0);
            quantize(out, levels, self.bits, dither.as_mut());
        }
        &self.channels[..channels.len()]
    }
}

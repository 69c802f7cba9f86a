//! Runs a process at four times the rate. Its filters are recursive, so it needs no look-ahead and never rings
//! before a hit.

use super::Stereo;

/// Elliptic half-bands, as two chains of all-passes. This one is flat to 0.44 of the base rate, and rejects 85 dB.
const STEEP: [[f64; 3]; 2] = [
    [0.054_217_525_8, 0.383_087_327_3, 0.748_720_944_4],
    [0.196_797_969_8, 0.573_136_411_1, 0.914_293_709_7],
];
/// The second doubling has an octave to spare, and rejects 66 dB.
const GENTLE: [[f64; 1]; 2] = [[0.132_097_462_5], [0.574_998_436_2]];

#[derive(Clone, Copy)]
struct HalfBand<const N: usize>([[Stereo; N]; 2]);

impl<const N: usize> Default for HalfBand<N> {
    fn default() -> Self {
        Self([[Stereo::default(); N]; 2])
    }
}

impl<const N: usize> HalfBand<N> {
    #[inline]
    fn chain(&mut self, design: &[[f64; N]; 2], chain: usize, mut signal: Stereo) -> Stereo {
        for (state, &coefficient) in self.0[chain].iter_mut().zip(&design[chain]) {
            let output = signal * coefficient + *state;
            *state = signal - output * coefficient;
            signal = output;
        }
        signal
    }

    #[inline]
    fn double(&mut self, design: &[[f64; N]; 2], input: Stereo) -> [Stereo; 2] {
        [self.chain(design, 0, input), self.chain(design, 1, input)]
    }

    #[inline]
    fn halve(&mut self, design: &[[f64; N]; 2], [earlier, later]: [Stereo; 2]) -> Stereo {
        (self.chain(design, 0, later) + self.chain(design, 1, earlier)) * 0.5
    }
}

#[derive(Default)]
pub struct Oversampler {
    up: (HalfBand<3>, HalfBand<1>),
    down: (HalfBand<3>, HalfBand<1>),
}

impl Oversampler {
    pub const FACTOR: f64 = 4.0;

    #[inline]
    pub fn tick(&mut self, input: Stereo, mut process: impl FnMut(Stereo) -> Stereo) -> Stereo {
        let mut doubled = self.up.0.double(&STEEP, input);
        for frame in &mut doubled {
            let [earlier, later] = self.up.1.double(&GENTLE, *frame);
            *frame = self.down.1.halve(&GENTLE, [process(earlier), process(later)]);
        }
        self.down.0.halve(&STEEP, doubled)
    }
}

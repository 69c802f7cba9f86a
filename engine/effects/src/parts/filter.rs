//! Filters with trapezoidal integrators, whose state keeps its meaning however fast they are swept.

use std::f64::consts::{PI, SQRT_2};

use super::{Last, Stereo};

/// The damping, or 1/Q, of the flattest second-order filter.
pub const BUTTERWORTH: f64 = SQRT_2;
/// Of the rate.
const HIGHEST_CUTOFF: f64 = 0.49;

/// `(high s² + band s + low) / (s² + damping s + 1)`, where `s` is `i tan(π f / rate) / cutoff`.
#[derive(Clone, Copy, Default)]
pub struct Section {
    pub cutoff: f64,
    pub damping: f64,
    pub high: f64,
    pub band: f64,
    pub low: f64,
    feedback: f64,
}

impl Section {
    pub fn new(cutoff: f64, damping: f64, [high, band, low]: [f64; 3]) -> Self {
        Self { cutoff, damping, high, band, low, feedback: 1.0 / (1.0 + cutoff * (cutoff + damping)) }
    }

    pub fn warp(hertz: f64, rate: f64) -> f64 {
        (PI * (hertz / rate).min(HIGHEST_CUTOFF)).tan()
    }

    pub fn low_pass(cutoff: f64, damping: f64) -> Self {
        Self::new(cutoff, damping, [0.0, 0.0, 1.0])
    }

    pub fn high_pass(cutoff: f64, damping: f64) -> Self {
        Self::new(cutoff, damping, [1.0, 0.0, 0.0])
    }

    pub fn all_pass(cutoff: f64, damping: f64) -> Self {
        Self::new(cutoff, damping, [1.0, -damping, 1.0])
    }

    /// The squared magnitude at a warped frequency.
    pub fn power_at(&self, warped: f64) -> f64 {
        let x = (warped / self.cutoff).powi(2);
        let numerator = (self.low - self.high * x).powi(2) + self.band * self.band * x;
        numerator / ((1.0 - x).powi(2) + self.damping * self.damping * x)
    }
}

/// The state of a [`Section`].
#[derive(Clone, Copy, Default)]
pub struct Filter(Stereo, Stereo);

impl Filter {
    #[inline]
    pub fn tick(&mut self, section: &Section, input: Stereo) -> Stereo {
        let high = (input - self.0 * (section.damping + section.cutoff) - self.1) * section.feedback;
        let band = self.0 + high * section.cutoff;
        let low = self.1 + band * section.cutoff;
        *self = Self(band + high * section.cutoff, low + band * section.cutoff);
        high * section.high + band * section.band + low * section.low
    }
}

/// A first-order low-pass.
#[derive(Clone, Copy, Default)]
pub struct OnePole {
    gain: f64,
    state: Stereo,
}

impl OnePole {
    pub fn new(hertz: f64, rate: f64) -> Self {
        let cutoff = Section::warp(hertz, rate);
        Self { gain: cutoff / (1.0 + cutoff), state: Stereo::default() }
    }

    pub fn tune(&mut self, hertz: f64, rate: f64) {
        self.gain = Self::new(hertz, rate).gain;
    }

    pub fn clear(&mut self) {
        self.state = Stereo::default();
    }

    #[inline]
    pub fn tick(&mut self, input: Stereo) -> Stereo {
        let step = (input - self.state) * self.gain;
        let low = self.state + step;
        self.state = low + step;
        low
    }
}

/// A low cut and a high cut of 12 dB an octave. It raises no frequency, so it is safe in a loop.
#[derive(Default)]
pub struct BandLimit {
    edges: Last<2>,
    sections: [Section; 2],
    filters: [Filter; 2],
}

impl BandLimit {
    pub fn tune(&mut self, low_cut: f64, high_cut: f64, rate: f64) {
        if self.edges.changes_to([low_cut, high_cut]) {
            self.sections = [
                Section::high_pass(Section::warp(low_cut, rate), BUTTERWORTH),
                Section::low_pass(Section::warp(high_cut, rate), BUTTERWORTH),
            ];
        }
    }

    pub fn clear(&mut self) {
        self.filters = Default::default();
    }

    #[inline]
    pub fn tick(&mut self, input: Stereo) -> Stereo {
        let without_lows = self.filters[0].tick(&self.sections[0], input);
        self.filters[1].tick(&self.sections[1], without_lows)
    }
}

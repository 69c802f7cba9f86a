//! The spectrum of the last fifth of a second or so.

use std::collections::VecDeque;
use std::f32::consts::PI;
use std::sync::Arc;

use backbeat_model::SampleRate;
use rustfft::num_complex::Complex;
use rustfft::{Fft, FftPlanner};

use super::frequency_at;
use crate::algorithm::tamed;

const BANDS: usize = 200;
const SHORTEST_SECONDS: f64 = 0.12;

pub struct Spectrum {
    fft: Arc<dyn Fft<f32>>,
    window: Vec<f32>,
    /// Left is the real part and right the imaginary, so one transform serves both.
    frames: VecDeque<Complex<f32>>,
    bins_a_hertz: f64,
}

impl Spectrum {
    /// The level of silence, in dBFS.
    pub const FLOOR: f32 = -120.0;

    pub fn new(rate: SampleRate) -> Self {
        let rate = f64::from(rate.hertz());
        let size = ((rate * SHORTEST_SECONDS) as usize).next_power_of_two();
        let hann = |index: usize| (PI * index as f32 / size as f32).sin().powi(2);
        Self {
            fft: FftPlanner::new().plan_fft_forward(size),
            window: (0..size).map(|index| hann(index) * 2.0 / size as f32).collect(),
            frames: vec![Complex::default(); size].into(),
            bins_a_hertz: size as f64 / rate,
        }
    }

    pub fn add(&mut self, [left, right]: [&[f32]; 2]) {
        for (&left, &right) in left.iter().zip(right) {
            let [left, right] = tamed([left, right]).into();
            self.frames.pop_front();
            self.frames.push_back(Complex::new(left, right));
        }
    }

    /// The strongest part of each of 200 bands, evenly spaced in pitch from 20 Hz to 20 kHz. A full-scale sine on
    /// both sides reads 0 dBFS.
    pub fn levels(&self) -> Vec<f32> {
        let mut bins: Vec<_> =
            self.frames.iter().zip(&self.window).map(|(frame, gain)| frame * gain).collect();
        self.fft.process(&mut bins);
        let size = bins.len();
        let power = |bin: usize| match bin < size / 2 {
            true => bins[bin].norm_sqr() + bins[(size - bin) % size].norm_sqr(),
            false => 0.0,
        };
        let level = |band: usize| {
            let [low, centre, high] =
                [-0.5, 0.0, 0.5].map(|offset| frequency_at(band as f64 + offset, BANDS) * self.bins_a_hertz);
            // The lowest bands are narrower than a bin.
            let (below, fraction) = (centre as usize, centre.fract() as f32);
            let between = power(below) * (1.0 - fraction) + power(below + 1) * fraction;
            let strongest = (low.ceil() as usize..=high as usize).map(power).fold(between, f32::max);
            (10.0 * strongest.log10()).max(Self::FLOOR)
        };
        (0..BANDS).map(level).collect()
    }
}

//! Measures of a drum hit, for the tests and for the `measure` example.

use std::f32::consts::FRAC_PI_2;

use rustfft::FftPlanner;
use rustfft::num_complex::Complex32;

/// One channel of a hit, from its onset.
pub struct Hit {
    pub frames: Vec<f32>,
    pub rate: f32,
}

pub fn decibels(amplitude: f32) -> f32 {
    20.0 * amplitude.log10()
}

pub fn peak(frames: &[f32]) -> f32 {
    frames.iter().fold(0.0, |peak, frame| frame.abs().max(peak))
}

/// The first frame within 30 dB of the peak.
pub fn onset(frames: &[f32]) -> usize {
    let threshold = peak(frames) * 0.0316;
    frames.iter().position(|frame| frame.abs() > threshold).unwrap_or(0)
}

impl Hit {
    /// The root mean square of the first 0.1 s, in decibels.
    pub fn loudness(&self) -> f32 {
        let span = 0.1 * self.rate;
        let energy: f32 = self.frames.iter().take(span as usize).map(|frame| frame * frame).sum();
        decibels((energy / span).sqrt())
    }

    /// The seconds after which a hundredth of the energy is left: a fall of 20 dB.
    pub fn decay(&self) -> f32 {
        let energies = || self.frames.iter().map(|frame| f64::from(*frame).powi(2));
        let mut to_come = 0.99 * energies().sum::<f64>();
        let spent = energies().take_while(|energy| {
            to_come -= energy;
            to_come > 0.0
        });
        spent.count() as f32 / self.rate
    }

    /// The centre of the magnitude spectrum of the first 0.2 s, in hertz.
    pub fn centroid(&self) -> f32 {
        let spectrum = self.spectrum(0.0, 0.2);
        let total: f32 = spectrum.iter().map(|(_, magnitude)| magnitude).sum();
        spectrum.iter().map(|(hertz, magnitude)| hertz * magnitude).sum::<f32>() / total
    }

    /// The strongest frequency in the `seconds` that follow `start`.
    pub fn pitch(&self, start: f32, seconds: f32) -> f32 {
        let spectrum = self.spectrum(start, seconds).into_iter();
        spectrum.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(hertz, _)| hertz)
    }

    /// (hertz, magnitude) up to 20 kHz. The span's second half fades, since a cut would add treble.
    pub fn spectrum(&self, start: f32, seconds: f32) -> Vec<(f32, f32)> {
        const SIZE: usize = 1 << 15;
        let span = seconds * self.rate;
        let frames = self.frames.iter().skip((start * self.rate) as usize).take(span as usize);
        let fade = |index: usize| (FRAC_PI_2 * (2.0 - 2.0 * index as f32 / span).min(1.0)).sin().powi(2);
        let mut bins: Vec<Complex32> =
            frames.enumerate().map(|(index, frame)| (frame * fade(index)).into()).collect();
        bins.resize(SIZE, Complex32::ZERO);
        FftPlanner::new().plan_fft_forward(SIZE).process(&mut bins);
        let bins = bins[..SIZE / 2].iter().enumerate();
        let spectrum = bins.map(|(index, bin)| (index as f32 * self.rate / SIZE as f32, bin.norm()));
        spectrum.take_while(|(hertz, _)| *hertz < 20_000.0).collect()
    }
}

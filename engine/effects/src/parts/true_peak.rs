//! The height of the wave between samples.

use std::f64::consts::PI;

const TAPS: usize = 32;
const KAISER_BETA: f64 = 9.0;
const LANES: usize = 8;

pub struct TruePeak {
    /// A windowed sinc for each place between two samples.
    kernels: Box<[[f32; TAPS]]>,
    /// The most by which a kernel can exceed the samples under it.
    overshoot: f32,
    /// Each side's last samples, written twice so that they can always be read in one piece.
    history: [[f32; 2 * TAPS]; 2],
    oldest: usize,
    /// The frames for which a sample that matters is still under the kernels.
    alert: usize,
}

impl TruePeak {
    /// The frames by which a reading is late, and for which one on either side affects it.
    pub const DELAY: usize = TAPS / 2;

    /// Looks at `places` places in each frame.
    pub fn new(places: usize) -> Self {
        let kernels: Box<[_]> = (1..places).map(|place| kernel(place as f64 / places as f64)).collect();
        let sums = kernels.iter().map(|kernel| kernel.iter().map(|tap| tap.abs()).sum());
        Self {
            overshoot: sums.fold(1.0, f32::max),
            kernels,
            history: [[0.0; 2 * TAPS]; 2],
            oldest: 0,
            alert: 0,
        }
    }

    pub fn clear(&mut self) {
        (self.history, self.alert) = ([[0.0; 2 * TAPS]; 2], 0);
    }

    /// The peak of both sides from [`Self::DELAY`] frames ago up to the frame after that. It may be given as 0
    /// where it cannot be over `floor`.
    #[inline]
    pub fn tick(&mut self, frame: [f32; 2], floor: f32) -> f32 {
        for (history, sample) in self.history.iter_mut().zip(frame) {
            (history[self.oldest], history[self.oldest + TAPS]) = (sample, sample);
            if sample.abs() * self.overshoot > floor {
                self.alert = TAPS;
            }
        }
        self.oldest = (self.oldest + 1) % TAPS;
        if self.alert == 0 {
            return 0.0;
        }
        self.alert -= 1;
        let mut peak = 0.0f32;
        for samples in self.history.iter().filter_map(|history| history[self.oldest..].first_chunk()) {
            peak = peak.max(samples[Self::DELAY - 1].abs());
            peak = self.kernels.iter().fold(peak, |peak, kernel| peak.max(dot(kernel, samples).abs()));
        }
        peak
    }
}

/// Sums in lanes, so that the compiler may use vectors.
#[inline]
fn dot(kernel: &[f32; TAPS], samples: &[f32; TAPS]) -> f32 {
    let mut sums = [0.0; LANES];
    for tap in 0..TAPS {
        sums[tap % LANES] += kernel[tap] * samples[tap];
    }
    sums.iter().sum()
}

fn kernel(fraction: f64) -> [f32; TAPS] {
    let half = TruePeak::DELAY as f64;
    std::array::from_fn(|tap| {
        let distance = tap as f64 - (half - 1.0) - fraction;
        let window = bessel(KAISER_BETA * (1.0 - (distance / half).powi(2)).sqrt()) / bessel(KAISER_BETA);
        (window * (PI * distance).sin() / (PI * distance)) as f32
    })
}

/// The modified Bessel function of order 0.
fn bessel(x: f64) -> f64 {
    let terms = (1..30).scan(1.0, |term, k| {
        *term *= (x / f64::from(2 * k)).powi(2);
        Some(*term)
    });
    1.0 + terms.sum::<f64>()
}

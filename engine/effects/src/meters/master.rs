//! Loudness by EBU R 128, true peak and phase correlation.

use backbeat_model::SampleRate;
use ebur128::{EbuR128, Mode};

use crate::algorithm::tamed;
use crate::parts::{TruePeak, smoothing};

/// In LUFS: the standard's absolute gate.
const QUIETEST: f64 = -70.0;
/// The true peak is sought at this rate or more.
const PEAK_RATE: u32 = 192_000;
const CORRELATION_MILLISECONDS: f64 = 300.0;
/// The mean square of -80 dBFS.
const QUIETEST_POWER: f64 = 1e-8;

/// Each reading is `None` for silence.
pub struct MasterMeter {
    loudness: EbuR128,
    /// `ebur128` has one too, but its short filter misreads cymbals.
    true_peak: TruePeak,
    peak: f32,
    smoothing: f64,
    /// The running means of left², right² and left × right.
    products: [f64; 3],
    interleaved: Vec<f32>,
}

impl MasterMeter {
    /// Its memory does not grow, at the price of up to 0.05 LU in the integrated loudness.
    pub fn new(rate: SampleRate) -> Self {
        Self::with_mode(rate, Mode::I | Mode::S | Mode::HISTOGRAM)
    }

    /// For an export. It keeps the loudness of every block, which takes 80 bytes a second.
    pub fn exact(rate: SampleRate) -> Self {
        Self::with_mode(rate, Mode::I | Mode::S)
    }

    fn with_mode(rate: SampleRate, mode: Mode) -> Self {
        let loudness = EbuR128::new(2, rate.hertz(), mode);
        Self {
            loudness: loudness.expect("it takes stereo at every SampleRate"),
            true_peak: TruePeak::new(PEAK_RATE.div_ceil(rate.hertz()) as usize),
            peak: 0.0,
            smoothing: smoothing(CORRELATION_MILLISECONDS, rate.hertz().into()),
            products: [0.0; 3],
            interleaved: Vec::new(),
        }
    }

    pub fn add(&mut self, [left, right]: [&[f32]; 2]) {
        self.interleaved.clear();
        for (&left, &right) in left.iter().zip(right) {
            let it = tamed([left, right]);
            for (mean, product) in self.products.iter_mut().zip([it.0 * it.0, it.1 * it.1, it.0 * it.1]) {
                *mean += (product - *mean) * self.smoothing;
            }
            let frame: [f32; 2] = it.into();
            self.peak = self.peak.max(it.peak() as f32).max(self.true_peak.tick(frame, self.peak));
            self.interleaved.extend(frame);
        }
        // A long silence would bring them to denormals, which are slow.
        if self.products[0] + self.products[1] < QUIETEST_POWER.powi(3) {
            self.products = [0.0; 3];
        }
        self.loudness.add_frames_f32(&self.interleaved).expect("they are whole frames");
    }

    pub fn reset(&mut self) {
        self.loudness.reset();
        self.true_peak.clear();
        (self.peak, self.products) = Default::default();
    }

    /// In LUFS, of the last 400 ms.
    pub fn momentary(&self) -> Option<f32> {
        audible(self.loudness.loudness_momentary())
    }

    /// In LUFS, of the last 3 s.
    pub fn short_term(&self) -> Option<f32> {
        audible(self.loudness.loudness_shortterm())
    }

    /// In LUFS, gated, since the reset.
    pub fn integrated(&self) -> Option<f32> {
        audible(self.loudness.loudness_global())
    }

    /// The greatest since the reset.
    pub fn true_peak_db(&self) -> Option<f32> {
        (self.peak > 0.0).then(|| 20.0 * self.peak.log10())
    }

    /// From -1, opposite sides, to 1, mono. One side alone gives 0.
    pub fn correlation(&self) -> Option<f32> {
        let [left, right, both] = self.products;
        let scale = (left * right).sqrt().max(f64::MIN_POSITIVE);
        (left + right > QUIETEST_POWER).then(|| (both / scale).clamp(-1.0, 1.0) as f32)
    }
}

fn audible(lufs: Result<f64, ebur128::Error>) -> Option<f32> {
    lufs.ok().filter(|lufs| *lufs > QUIETEST).map(|lufs| lufs as f32)
}

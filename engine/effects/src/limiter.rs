//! A true-peak limiter. It looks ahead, so the gain has come down smoothly by the time that a peak arrives.
//!
//! The least gain needed in a window is averaged over a shorter one, so the mean is never above what is needed.

use crate::algorithm::Algorithm;
use crate::parts::{DelayLine, Hold, Last, SETTLING, Stereo, TruePeak, frames_of, gain_of, smoothing};

// In milliseconds.
const ATTACK: f64 = 2.0;
/// Keeps the gain from following the wave of a kick.
const HOLD: f64 = 12.0;
const PLACES_IN_A_FRAME: usize = 8;
/// In dB, for a peak that falls between those places.
const MARGIN: f64 = 0.05;
/// Gains are averaged as whole numbers, whose running sum cannot drift.
const UNITY: u64 = 1 << 40;

/// The mean of the last values, rounded up.
struct Mean {
    length: usize,
    line: DelayLine<u64>,
    sum: u64,
}

impl Mean {
    #[inline]
    fn tick(&mut self, value: u64) -> u64 {
        self.sum = self.sum + value - self.line.read(self.length);
        self.line.push(value);
        self.sum.div_ceil(self.length as u64)
    }
}

pub struct Limiter {
    rate: f64,
    settings: Last<3>,
    gain: f64,
    ceiling: f64,
    release: f64,
    recovery_frames: usize,
    latency: usize,
    true_peak: TruePeak,
    hold: Hold,
    /// The part of the signal that is taken away, before the means round off its onset.
    cut: f64,
    means: [Mean; 2],
    line: DelayLine<[f32; 2]>,
    deepest_cut: u64,
}

impl Limiter {
    pub fn new(rate: f64) -> Self {
        let half_attack = frames_of(ATTACK / 2.0, rate);
        // The gain is flat over all the samples that make up a peak, so it scales the wave between them too.
        let look_ahead = 2 * (half_attack - 1) + TruePeak::DELAY;
        let window = look_ahead + TruePeak::DELAY + frames_of(HOLD, rate);
        let latency = look_ahead + TruePeak::DELAY;
        Self {
            rate,
            settings: Last::default(),
            gain: 1.0,
            ceiling: 1.0,
            release: 1.0,
            recovery_frames: 0,
            latency,
            true_peak: TruePeak::new(PLACES_IN_A_FRAME),
            hold: Hold::new(window),
            cut: 0.0,
            means: [(); 2].map(|()| Mean { length: half_attack, line: DelayLine::new(half_attack), sum: 0 }),
            line: DelayLine::new(latency),
            deepest_cut: 0,
        }
    }
}

impl Algorithm<3> for Limiter {
    fn configure(&mut self, &[gain, ceiling, release]: &[f64; 3]) {
        if self.settings.changes_to([gain, ceiling, release]) {
            (self.gain, self.ceiling) = (gain_of(gain), gain_of(ceiling - MARGIN));
            self.release = smoothing(release, self.rate);
            self.recovery_frames = frames_of(SETTLING * release, self.rate);
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        let raised = (input * self.gain).into();
        let peak = f64::from(self.true_peak.tick(raised, self.ceiling as f32));
        let needed = 1.0 - self.ceiling / self.hold.tick(peak).max(self.ceiling);
        self.cut = needed.max(self.cut + (needed - self.cut) * self.release);
        let cut = self.means.iter_mut().fold((self.cut * UNITY as f64) as u64, |cut, mean| mean.tick(cut));
        self.deepest_cut = self.deepest_cut.max(cut);
        let late = Stereo::from(self.line.read(self.latency));
        self.line.push(raised);
        late * gain_after(cut)
    }

    fn clear(&mut self) {
        self.true_peak.clear();
        self.hold.clear();
        self.cut = 0.0;
        for mean in &mut self.means {
            mean.line.clear();
            mean.sum = 0;
        }
        self.line.clear();
    }

    fn memory(&self) -> usize {
        self.latency + self.hold.frames() + self.recovery_frames
    }

    fn latency(&self) -> usize {
        self.latency
    }

    fn take_reduction(&mut self) -> [f32; 3] {
        let least_gain = gain_after(std::mem::take(&mut self.deepest_cut));
        [(20.0 * least_gain.recip().log10()) as f32, 0.0, 0.0]
    }
}

#[inline]
fn gain_after(cut: u64) -> f64 {
    1.0 - cut as f64 / UNITY as f64
}

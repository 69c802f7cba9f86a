//! A recording's beats, and the corrections that a listener can make to them.

use backbeat_model::{Tick, limits};

use super::smoothing::Fit;

/// Maps ticks, counted from the first downbeat, to seconds in the recording.
#[derive(Debug, Clone, PartialEq)]
pub struct Beats {
    fit: Fit,
    /// An index of the beats, which can lie between two.
    downbeat: f64,
    /// The ticks from one to the next.
    pulse: f64,
    /// Whether to keep to one tempo. At first, whether the player does.
    pub is_steady: bool,
    /// The recording hardly repeats at any tempo, so this is a guess.
    pub is_faint: bool,
}

impl Beats {
    pub(super) fn new(fit: Fit, downbeat: f64, pulse: f64, is_faint: bool) -> Self {
        Self { is_steady: fit.is_steady, fit, downbeat, pulse, is_faint }
    }

    fn times(&self) -> &[f64] {
        if self.is_steady { &self.fit.even } else { &self.fit.followed }
    }

    /// Beyond the first and last beats, their tempo holds.
    pub fn seconds_at(&self, tick: f64) -> f64 {
        let (times, place) = (self.times(), self.downbeat + tick / self.pulse);
        let index = (place as usize).min(times.len() - 2);
        times[index] + (times[index + 1] - times[index]) * (place - index as f64)
    }

    pub fn tick_at(&self, seconds: f64) -> f64 {
        let times = self.times();
        let index = times.partition_point(|time| *time <= seconds).clamp(1, times.len() - 1) - 1;
        let place = index as f64 + (seconds - times[index]) / (times[index + 1] - times[index]);
        (place - self.downbeat) * self.pulse
    }

    /// Of the last beat.
    pub fn last_tick(&self) -> f64 {
        ((self.times().len() - 1) as f64 - self.downbeat) * self.pulse
    }

    /// The mean, in quarter notes a minute.
    pub fn bpm(&self) -> f64 {
        let times = self.times();
        let period = (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64;
        60.0 * self.pulse / Tick::QUARTER.as_f64() / period
    }

    /// Counts the same music `factor` times as fast. Refuses a tempo too near to what a song cannot have.
    pub fn scale(&mut self, factor: f64) -> Result<(), String> {
        let (bpm, slowest, fastest) =
            (self.bpm() * factor, 2.0 * limits::BPM.start(), 0.5 * limits::BPM.end());
        if !(slowest..=fastest).contains(&bpm) {
            return Err(format!(
                "the tempo would be {bpm:.0}; it must be from {slowest} to {}",
                fastest.floor()
            ));
        }
        self.pulse *= factor;
        Ok(())
    }

    /// To the whole number of `step`s from where it is that lies nearest to `seconds`.
    pub fn move_downbeat(&mut self, seconds: f64, step: Tick) {
        let steps = (self.tick_at(seconds) / step.as_f64()).round();
        self.downbeat += steps * step.as_f64() / self.pulse;
    }
}

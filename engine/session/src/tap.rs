//! Tap tempo.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use backbeat_model::limits;

/// A longer pause begins a new count.
const PAUSE: Duration = Duration::from_millis(2100);
const TAPS_AVERAGED: usize = 9;

#[derive(Default)]
pub(crate) struct Taps(VecDeque<Instant>);

impl Taps {
    /// Whether the last tap was the first to give a tempo.
    pub fn has_just_begun(&self) -> bool {
        self.0.len() == 2
    }

    /// Quarter notes a minute, to a tenth, from the second tap on.
    pub fn tap(&mut self, now: Instant) -> Option<f64> {
        if self.0.back().is_some_and(|last| now - *last > PAUSE) {
            self.0.clear();
        }
        if self.0.len() == TAPS_AVERAGED {
            self.0.pop_front();
        }
        self.0.push_back(now);
        let beats = (self.0.len() - 1) as f64;
        let bpm = (600.0 * beats / (now - self.0[0]).as_secs_f64()).round() / 10.0;
        limits::BPM.contains(&bpm).then_some(bpm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn taps_are_averaged_until_a_pause() {
        let (mut taps, start) = (Taps::default(), Instant::now());
        let tempos =
            [0, 520, 1000, 1490, 9000, 9000, 10_200].map(|ms| taps.tap(start + Duration::from_millis(ms)));
        assert_eq!(tempos, [None, Some(115.4), Some(120.0), Some(120.8), None, None, Some(100.0)]);
    }
}

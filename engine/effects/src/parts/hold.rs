//! The greatest of the last values.

use std::collections::VecDeque;

#[derive(Default)]
pub struct Hold {
    frames: usize,
    now: usize,
    /// Each value that may yet be the greatest, with the frame on which it came. They fall from front to back.
    candidates: VecDeque<(usize, f64)>,
}

impl Hold {
    pub fn new(frames: usize) -> Self {
        Self { frames, now: 0, candidates: VecDeque::with_capacity(frames) }
    }

    pub fn frames(&self) -> usize {
        self.frames
    }

    pub fn clear(&mut self) {
        self.candidates.clear();
    }

    #[inline]
    pub fn tick(&mut self, value: f64) -> f64 {
        self.now = self.now.wrapping_add(1);
        if self.candidates.front().is_some_and(|(came, _)| self.now.wrapping_sub(*came) >= self.frames) {
            self.candidates.pop_front();
        }
        while self.candidates.back().is_some_and(|(_, candidate)| *candidate <= value) {
            self.candidates.pop_back();
        }
        self.candidates.push_back((self.now, value));
        self.candidates.front().map_or(value, |(_, greatest)| *greatest)
    }
}

//! A value that glides. It is a function of the performance clock, so block size cannot change it.

use std::collections::VecDeque;

use backbeat_kernels::{Ramp, fill_ramp};
use backbeat_model::Frame;

/// More than a cycle and the longest latency hold of automation at any usual tempo.
const MOST_MOVES: usize = 1024;

/// From `at`, a straight line to `target`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Move {
    pub at: Frame,
    pub target: f32,
    pub frames: usize,
}

#[derive(Debug, Default)]
pub(super) struct Dial {
    target: f32,
    /// How much further from the target it is for each frame before `end`.
    step: f32,
    end: Frame,
    /// In time order. Only an automated dial has room for any.
    moves: VecDeque<Move>,
}

impl Dial {
    pub fn new(value: f32) -> Self {
        Self { target: value, ..Self::default() }
    }

    pub fn automate(&mut self) {
        self.moves.reserve(MOST_MOVES);
    }

    pub fn is_automated(&self) -> bool {
        self.moves.capacity() > 0
    }

    pub fn target(&self) -> f32 {
        self.target
    }

    pub fn frames_left(&self, now: Frame) -> usize {
        (self.end - now).0.max(0) as usize
    }

    pub fn value(&self, at: Frame) -> f32 {
        self.target + self.step * self.frames_left(at) as f32
    }

    pub fn glide(&mut self, Move { at, target, frames }: Move) {
        self.step = (self.value(at) - target) / frames.max(1) as f32;
        (self.target, self.end) = (target, at + Frame(frames as i64));
    }

    /// Carries on from where `old` is. An automated dial then waits for its lane.
    pub fn take_over(&mut self, old: &Self, at: Frame, frames: usize) {
        let target = self.target;
        (self.target, self.step, self.end) = (old.target, old.step, old.end);
        if target != old.target && !self.is_automated() {
            self.glide(Move { at, target, frames });
        }
    }

    /// With no room, it takes the place of the last move.
    pub fn plan(&mut self, next: Move) {
        if self.moves.len() == self.moves.capacity() && self.moves.pop_back().is_none() {
            return;
        }
        self.moves.push_back(next);
    }

    pub fn forget_plans(&mut self) {
        self.moves.clear();
    }

    pub fn next_move(&self) -> Option<Frame> {
        self.moves.front().map(|next| next.at)
    }

    /// Begins the moves that are due, and returns whether there were any.
    pub fn settle(&mut self, now: Frame) -> bool {
        let mut has_moved = false;
        while let Some(next) = self.moves.front().copied().filter(|next| next.at <= now) {
            self.moves.pop_front();
            self.glide(next);
            has_moved = true;
        }
        has_moved
    }

    /// Its value, if that holds for the next `frames`.
    pub fn steady(&mut self, now: Frame, frames: usize) -> Option<f32> {
        self.settle(now);
        let is_still = self.end <= now && self.next_move().is_none_or(|at| at >= now + Frame(frames as i64));
        is_still.then_some(self.target)
    }

    pub fn fill(&mut self, now: Frame, values: &mut [f32]) {
        let mut done = 0;
        while done < values.len() {
            let at = now + Frame(done as i64);
            self.settle(at);
            let until =
                self.next_move().map_or(values.len(), |next| values.len().min((next - now).0 as usize));
            let ramp = Ramp { target: self.target, step: self.step, frames: self.frames_left(at) };
            fill_ramp(&mut values[done..until], ramp);
            done = until;
        }
    }
}

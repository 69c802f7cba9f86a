//! A block of stereo sound, and a line that delays it.

use super::{BLOCK, kernels};

/// A silent signal costs nothing: its samples are stale, and nobody reads them.
#[repr(C, align(64))]
pub(super) struct Signal {
    samples: [[f32; BLOCK]; 2],
    pub is_live: bool,
    /// Its left side stands for both, until something sets them apart.
    is_mono: bool,
}

impl Default for Signal {
    fn default() -> Self {
        Self { samples: [[0.0; BLOCK]; 2], is_live: false, is_mono: false }
    }
}

impl Signal {
    pub fn sides(&self, frames: usize) -> Option<[&[f32]; 2]> {
        self.is_live.then(|| [0, usize::from(!self.is_mono)].map(|side| &self.samples[side][..frames]))
    }

    /// For adding to, or working on in place.
    pub fn sides_mut(&mut self, frames: usize) -> [&mut [f32]; 2] {
        let [left, right] = self.samples.each_mut().map(|side| &mut side[..frames]);
        let was_mono = std::mem::take(&mut self.is_mono);
        if !std::mem::replace(&mut self.is_live, true) {
            left.fill(0.0);
            right.fill(0.0);
        } else if was_mono {
            right.copy_from_slice(left);
        }
        [left, right]
    }

    /// Starts it afresh, with one silent side that stands for both.
    pub fn begin_mono(&mut self, frames: usize) -> &mut [f32] {
        (self.is_live, self.is_mono) = (true, true);
        let side = &mut self.samples[0][..frames];
        side.fill(0.0);
        side
    }

    /// It stays mono for as long as all that is added is.
    pub fn add(&mut self, sides @ [left, right]: [&[f32]; 2], gain: f32) {
        let frames = left.len();
        match (std::ptr::eq(left, right), self.is_live, self.is_mono) {
            (true, false, _) => kernels::add_scaled(self.begin_mono(frames), left, gain),
            (true, true, true) => kernels::add_scaled(&mut self.samples[0][..frames], left, gain),
            _ => self
                .sides_mut(frames)
                .into_iter()
                .zip(sides)
                .for_each(|(out, side)| kernels::add_scaled(out, side, gain)),
        }
    }

    pub fn copy_from(&mut self, other: &Self, frames: usize) {
        (self.is_live, self.is_mono) = (other.is_live, false);
        for (side, from) in self.samples.iter_mut().zip(other.sides(frames).into_iter().flatten()) {
            side[..frames].copy_from_slice(from);
        }
    }

    pub fn scale(&mut self, gains: [f32; 2], frames: usize) {
        self.is_live &= gains != [0.0; 2];
        if !self.is_live || gains == [1.0; 2] {
            return;
        }
        if self.is_mono && gains[0] == gains[1] {
            return kernels::scale(&mut self.samples[0][..frames], gains[0]);
        }
        self.sides_mut(frames).into_iter().zip(gains).for_each(|(side, gain)| kernels::scale(side, gain));
    }

    pub fn multiply(&mut self, gains: [&[f32]; 2]) {
        if self.is_live {
            let sides = self.sides_mut(gains[0].len());
            sides.into_iter().zip(gains).for_each(|(side, gains)| kernels::multiply(side, gains));
        }
    }
}

/// Makes a path as late as its neighbours.
#[derive(Default)]
pub(super) struct Delay {
    rings: [Box<[f32]>; 2],
    cursor: usize,
    /// The frames until it holds only silence.
    pending: usize,
}

impl Delay {
    pub fn new(frames: usize) -> Self {
        Self { rings: [0, 1].map(|_| vec![0.0; frames].into()), cursor: 0, pending: 0 }
    }

    pub fn frames(&self) -> usize {
        self.rings[0].len()
    }

    pub fn holds_sound(&self) -> bool {
        self.pending > 0
    }

    pub fn take_over(&mut self, old: &mut Self) {
        if self.frames() == old.frames() {
            std::mem::swap(self, old);
        }
    }

    pub fn process(&mut self, signal: &mut Signal, frames: usize) {
        let length = self.frames();
        if length == 0 || !signal.is_live && !self.holds_sound() {
            return;
        }
        self.pending = if signal.is_live { length } else { self.pending.saturating_sub(frames) };
        for (ring, mut rest) in self.rings.iter_mut().zip(signal.sides_mut(frames)) {
            let mut cursor = self.cursor;
            while !rest.is_empty() {
                let (part, later) = rest.split_at_mut(rest.len().min(length - cursor));
                ring[cursor..cursor + part.len()].swap_with_slice(part);
                (cursor, rest) = ((cursor + part.len()) % length, later);
            }
        }
        self.cursor = (self.cursor + frames) % length;
    }
}

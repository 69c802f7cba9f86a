//! A decoded sound, and keeping it in memory.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rustix::{mm, param};

use super::allowance;

static BYTES_IN_ALL: AtomicUsize = AtomicUsize::new(0);

/// Each channel is one contiguous run of floats, which is the layout that vector mixing wants.
#[derive(Debug)]
pub struct Sample {
    left: Box<[f32]>,
    right: Option<Box<[f32]>>,
    /// Whether the system agreed to lock it, once asked.
    is_locked: OnceLock<bool>,
}

impl Sample {
    /// With no `right` it is mono, and is stored once. So is a `right` that is the same as `left`.
    pub fn new(left: Vec<f32>, mut right: Option<Vec<f32>>) -> Self {
        if let Some(right) = &mut right {
            right.resize(left.len(), 0.0);
        }
        let right = right.filter(|right| *right != left);
        let sample = Self { left: left.into(), right: right.map(Into::into), is_locked: OnceLock::new() };
        BYTES_IN_ALL.fetch_add(sample.bytes(), Relaxed);
        sample
    }

    /// Of all the samples that the process holds.
    pub fn bytes_in_all() -> usize {
        BYTES_IN_ALL.load(Relaxed)
    }

    pub fn frames(&self) -> usize {
        self.left.len()
    }

    pub fn sides(&self) -> [&[f32]; 2] {
        [&self.left, self.right.as_ref().unwrap_or(&self.left)]
    }

    pub fn is_mono(&self) -> bool {
        self.right.is_none()
    }

    pub fn bytes(&self) -> usize {
        self.channels().map(size_of_val).sum()
    }

    /// Keeps it from being swapped out, so that the callback takes no page fault on it. Says whether the system
    /// allowed that.
    pub fn lock(&self) -> bool {
        // SAFETY: the range is one live allocation, and locking does not change its contents.
        let lock = |it: &[f32]| unsafe { mm::mlock(it.as_ptr().cast_mut().cast(), size_of_val(it)) }.is_ok();
        *self.is_locked.get_or_init(|| allowance::has_room_for(self.bytes()) && self.channels().all(lock))
    }

    fn channels(&self) -> impl Iterator<Item = &[f32]> {
        [&*self.left].into_iter().chain(self.right.as_deref()).filter(|channel| !channel.is_empty())
    }
}

impl Drop for Sample {
    /// Locks do not nest, so a page that may also hold part of another sample stays locked.
    fn drop(&mut self) {
        BYTES_IN_ALL.fetch_sub(self.bytes(), Relaxed);
        for channel in self.channels().filter(|_| self.is_locked.get().is_some()) {
            let (page, start) = (param::page_size(), channel.as_ptr().cast::<u8>().cast_mut());
            let skipped = start.align_offset(page);
            let bytes = size_of_val(channel).saturating_sub(skipped) / page * page;
            if bytes > 0 {
                // SAFETY: these whole pages lie within the allocation, which is still live.
                let _ = unsafe { mm::munlock(start.add(skipped).cast(), bytes) };
            }
        }
    }
}

//! The compiled song, and the one scheduling function.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::Tick;

use super::chunk::{Chunk, Hit};
use crate::Timing;

/// The chunks of one track's grooves, or of its fills: none empty, in time order, never overlapping.
#[derive(Debug, Clone)]
pub(super) struct Lane(Arc<[Chunk]>);

impl Lane {
    pub fn new(chunks: impl Iterator<Item = Chunk>) -> Self {
        Self(chunks.filter(|chunk| !chunk.is_empty()).collect())
    }

    /// The hits from `tick` on, as far as the end of their chunk.
    fn hits_from(&self, tick: Tick) -> &[Hit] {
        let next = self.0.partition_point(|chunk| chunk.last().is_some_and(|hit| hit.tick < tick));
        self.0.get(next).map_or(&[], |chunk| &chunk[chunk.partition_point(|hit| hit.tick < tick)..])
    }
}

/// One revision of the song, ready to play. It never changes.
#[derive(Debug, Clone, Default)]
pub struct CompiledSong {
    revision: u64,
    pub timing: Timing,
    lanes: Vec<Lane>,
}

impl CompiledSong {
    pub(super) fn new(revision: u64, timing: Timing, lanes: impl Iterator<Item = Lane>) -> Self {
        Self { revision, timing, lanes: lanes.filter(|lane| !lane.0.is_empty()).collect() }
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    /// Calls `emit` with each hit in `window`, in time order and then in track order. It does not allocate.
    pub fn schedule(&self, window: Range<Tick>, mut emit: impl FnMut(&Hit)) {
        let mut from = window.start;
        while let Some(tick) = self.next_tick(from).filter(|tick| *tick < window.end) {
            for lane in &self.lanes {
                lane.hits_from(tick).iter().take_while(|hit| hit.tick == tick).for_each(&mut emit);
            }
            from = tick + Tick::ONE;
        }
    }

    /// All of the hits, in the order of [`Self::schedule`].
    pub fn for_each_hit(&self, emit: impl FnMut(&Hit)) {
        self.schedule(Tick::ZERO..Tick::FAR, emit);
    }

    /// How many regions' chunks are the very same memory as in `other`.
    pub fn chunks_shared_with(&self, other: &Self) -> usize {
        self.chunks().filter(|chunk| other.chunks().any(|theirs| Arc::ptr_eq(chunk, theirs))).count()
    }

    fn chunks(&self) -> impl Iterator<Item = &Chunk> {
        self.lanes.iter().flat_map(|lane| lane.0.iter())
    }

    fn next_tick(&self, from: Tick) -> Option<Tick> {
        self.lanes.iter().filter_map(|lane| lane.hits_from(from).first()).map(|hit| hit.tick).min()
    }
}

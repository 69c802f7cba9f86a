//! The compiled song, and the one scheduling function.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use backbeat_model::Tick;

use super::chunk::{Chunk, Hit};
use super::lane::Lane;
use crate::{Repertoire, Timing};

/// Counts across all compilers, so that no two compiled songs share a revision.
static REVISIONS: AtomicU64 = AtomicU64::new(1);

/// A hit that is written inside the loop and that feel has moved out of it, put back where it sounds in the loop.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SeamHit {
    pub hit: Hit,
    /// It belongs to the pass before, so the first pass does not have it.
    pub is_left_over: bool,
}

/// One revision of the song, ready to play. It never changes.
#[derive(Debug, Clone, Default)]
pub struct CompiledSong {
    revision: u64,
    pub timing: Timing,
    lanes: Vec<Lane>,
    reach: Tick,
    /// In time order.
    seam: Vec<SeamHit>,
    /// `Some` on stage.
    pub(crate) repertoire: Option<Arc<Repertoire>>,
}

impl CompiledSong {
    pub(super) fn new(timing: Timing, lanes: impl Iterator<Item = Lane>) -> Self {
        let lanes: Vec<Lane> = lanes.filter(|lane| !lane.is_empty()).collect();
        let reach = lanes.iter().map(|lane| lane.reach).max().unwrap_or_default();
        let revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        let song = Self { revision, timing, lanes, reach, seam: Vec::new(), repertoire: None };
        Self { seam: song.find_seam(), ..song }
    }

    /// The same song with another loop.
    pub fn looping(&self, ticks: Range<Tick>) -> Self {
        let looped = Some(ticks).filter(|ticks| !ticks.is_empty());
        Self::new(Timing { looped, ..self.timing.clone() }, self.lanes.iter().cloned())
    }

    /// The same song, to be played live. Its scenes loop in place of its loop.
    pub fn on_stage(&self, repertoire: Arc<Repertoire>) -> Self {
        Self { repertoire: Some(repertoire), ..self.looping(Tick::ZERO..Tick::ZERO) }
    }

    /// Only the hits that are written within `ticks`. One that feel has moved out of them wraps around with
    /// `as_loop`, and otherwise sounds no sooner than their start.
    pub(crate) fn excerpt(&self, ticks: Range<Tick>, as_loop: bool) -> Self {
        let mut hits = Vec::new();
        self.schedule(ticks.start - self.reach..ticks.end + self.reach, |hit| {
            if ticks.contains(&hit.written) {
                let into = hit.tick - ticks.start;
                let into =
                    if as_loop { into.div_rem(ticks.end - ticks.start).1 } else { into.max(Tick::ZERO) };
                hits.push(Hit { tick: ticks.start + into, ..*hit });
            }
        });
        hits.sort_by_key(|hit| hit.tick);
        let chunk = Chunk { hits: hits.into(), reach: Tick::ZERO, is_felt: true };
        Self::new(self.timing.clone(), [Lane::new([chunk].into_iter())].into_iter())
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    /// The furthest that any hit is from its written place.
    pub(crate) fn reach(&self) -> Tick {
        self.reach
    }

    pub(crate) fn seam_from(&self, tick: Tick) -> &[SeamHit] {
        &self.seam[self.seam.partition_point(|seam| seam.hit.tick < tick)..]
    }

    /// Calls `emit` with each hit in `window`, in time order and then in track order. It does not allocate.
    pub fn schedule(&self, window: Range<Tick>, mut emit: impl FnMut(&Hit)) {
        let mut from = window.start;
        loop {
            let tick = self.lanes.iter().fold(window.end, |end, lane| lane.next_tick(from, end));
            if tick >= window.end {
                return;
            }
            self.lanes.iter().flat_map(|lane| lane.hits_at(tick)).for_each(&mut emit);
            from = tick + Tick::ONE;
        }
    }

    /// All of the hits but the chokes, in the order of [`Self::schedule`].
    pub fn for_each_hit(&self, mut emit: impl FnMut(&Hit)) {
        self.schedule(Tick::ZERO..Tick::FAR, |hit| {
            if !hit.is_choke {
                emit(hit);
            }
        });
    }

    /// The tick after the last hit, or the song's end if that is later.
    pub fn end_tick(&self) -> Tick {
        let mut end = self.timing.end;
        self.schedule(end..Tick::FAR, |hit| end = hit.tick + Tick::ONE);
        end
    }

    /// How many regions' chunks are the very same memory as in `other`.
    pub fn chunks_shared_with(&self, other: &Self) -> usize {
        let theirs = || other.lanes.iter().flat_map(Lane::chunks);
        let ours = self.lanes.iter().flat_map(Lane::chunks);
        ours.filter(|chunk| theirs().any(|theirs| Arc::ptr_eq(&chunk.hits, &theirs.hits))).count()
    }

    fn find_seam(&self) -> Vec<SeamHit> {
        let (Some(looped), mut seam) = (self.timing.looped.clone(), Vec::new()) else { return Vec::new() };
        for outside in [looped.start - self.reach..looped.start, looped.end..looped.end + self.reach] {
            self.schedule(outside, |hit| {
                let (passes, into_loop) = (hit.tick - looped.start).div_rem(looped.end - looped.start);
                let folded = Hit { tick: looped.start + into_loop, ..*hit };
                seam.extend(
                    looped
                        .contains(&hit.written)
                        .then_some(SeamHit { hit: folded, is_left_over: passes > 0 }),
                );
            });
        }
        seam.sort_by_key(|seam| seam.hit.tick);
        seam
    }
}

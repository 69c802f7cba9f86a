//! Feel moves hits across the point at which a cue or an edit changes the plan. Each must still sound exactly once.

use arrayvec::ArrayVec;
use backbeat_model::{InstrumentId, Tick};

use crate::Hit;

/// No drummer's song has this many hits within reach of the playhead.
const REMEMBERED: usize = 64;

/// A drum at a written place. The downbeat's kick is the same stroke whichever scene it comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Stroke {
    written: Tick,
    instrument: InstrumentId,
    is_grace: bool,
    is_choke: bool,
}

impl Stroke {
    fn of(hit: &Hit) -> Self {
        Self {
            written: hit.written,
            instrument: hit.instrument,
            is_grace: hit.is_grace(),
            is_choke: hit.is_choke,
        }
    }
}

/// Its ticks count from the start of the bar that is playing.
#[derive(Debug, Default)]
pub(super) struct Strokes {
    /// The latest to sound, the newest last.
    sounded: ArrayVec<Stroke, REMEMBERED>,
    /// How many of them sounded under an earlier plan. Within one plan, two notes of a drum on a tick both play.
    settled: usize,
    /// Written behind the playhead, and still to sound when the plan changed.
    owed: ArrayVec<Stroke, REMEMBERED>,
}

impl Strokes {
    pub fn note_sounded(&mut self, hit: &Hit) {
        if self.sounded.is_full() {
            self.sounded.pop_at(0);
            self.settled = self.settled.saturating_sub(1);
        }
        let _ = self.sounded.try_push(Stroke::of(hit));
    }

    pub fn note_owed(&mut self, hit: &Hit) {
        let _ = self.owed.try_push(Stroke::of(hit));
    }

    pub fn change_plan(&mut self) {
        self.settled = self.sounded.len();
    }

    pub fn has_sounded(&self, hit: &Hit) -> bool {
        self.sounded.iter().take(self.settled).any(|stroke| *stroke == Stroke::of(hit))
    }

    pub fn is_owed(&self, hit: &Hit) -> bool {
        self.owed.contains(&Stroke::of(hit))
    }

    pub fn forget_owed(&mut self) {
        self.owed.clear();
    }

    pub fn cross_bar_line(&mut self, bar_length: Tick) {
        for stroke in self.sounded.iter_mut().chain(&mut self.owed) {
            stroke.written = stroke.written - bar_length;
        }
    }
}

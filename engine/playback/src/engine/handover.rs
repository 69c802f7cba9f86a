//! An edit can move a hit across the playhead, as dragging the swing does. It must still sound exactly once.

use arrayvec::ArrayVec;
use backbeat_model::Tick;

use crate::{CompiledSong, Hit};

const MOST_MOVED: usize = 64;
/// Bounds the work in the callback. No drummer's song has this many hits within reach of the playhead.
const MOST_COMPARED: usize = 256;

#[derive(Default)]
pub(super) struct Handover {
    /// They have sounded, and now lie ahead.
    played: ArrayVec<Hit, MOST_MOVED>,
    /// They have not, and now lie behind.
    pub overdue: ArrayVec<Hit, MOST_MOVED>,
}

impl Handover {
    /// `cursor` is the first tick that has not been played.
    pub fn compare(&mut self, old: &CompiledSong, new: &CompiledSong, cursor: Tick) {
        let reach = old.reach().max(new.reach());
        let before = std::mem::take(self);
        if reach.is_zero() || !old.timing.meters.is_shared_with(&new.timing.meters) {
            return;
        }
        let mut budget = MOST_COMPARED;
        new.schedule(cursor - reach * 2..cursor + reach * 2, |hit| {
            if budget == 0 {
                return;
            }
            budget -= 1;
            let mut old_tick = None;
            old.schedule(hit.written - old.reach()..hit.written + old.reach() + Tick::ONE, |other| {
                old_tick = old_tick.or(other.is_same_stroke(hit).then_some(other.tick));
            });
            let Some(old_tick) = old_tick else { return };
            let is_in = |hits: &[Hit]| hits.iter().any(|other| other.is_same_stroke(hit));
            let has_sounded = is_in(&before.played) || old_tick < cursor && !is_in(&before.overdue);
            let _ = match (has_sounded, hit.tick < cursor) {
                (true, false) => self.played.try_push(*hit),
                (false, true) => self.overdue.try_push(*hit),
                _ => Ok(()),
            };
        });
    }

    pub fn has_played(&self, hit: &Hit) -> bool {
        self.played.iter().any(|played| played.is_same_stroke(hit))
    }
}

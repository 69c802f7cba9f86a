//! Looping the shared transport too, for programs that follow frames.
//!
//! A locate takes effect three cycles after it is asked for, the last of them spent in `Starting`. So it is
//! asked for ahead of the wrap, to the frame that will be right by then, and the drums play through the wait.

use backbeat_model::{Frame, SampleRate};

use super::Timing;
use super::line::Line;
use super::playhead::Playhead;

const CYCLES_TO_LAND: i64 = 3;
/// A shorter loop would keep the transport locating all the time, so it loops in Backbeat alone.
const FEWEST_CYCLES: f64 = 8.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Relocation {
    pub target: Frame,
    /// The frame that the transport would have reached when it rolls again from `target`.
    pub landing: Frame,
}

impl Relocation {
    /// The locate to ask for in the cycle that begins at `now`, if one is due.
    pub fn due(
        playhead: &Playhead,
        timing: &Timing,
        now: Frame,
        cycle: Frame,
        rate: SampleRate,
    ) -> Option<Self> {
        let looped = playhead.loop_ahead(timing).filter(|_| timing.relocates)?;
        let length = playhead.loop_frames(timing, looped);
        let landing = now + Frame(cycle.0 * CYCLES_TO_LAND);
        let wraps = playhead.line.frame_of(&timing.tempos, looped.end) < landing + cycle;
        if length < FEWEST_CYCLES * cycle.as_f64() || !wraps && !playhead.has_wrapped {
            return None;
        }
        let line = playhead.line.later_by(if wraps { length } else { 0.0 });
        let ahead = Frame::nearest(line.frames_after(Line::on_shared_transport(timing, rate)));
        (ahead.0.abs() > 1 && ahead <= landing).then_some(Self { target: landing - ahead, landing })
    }
}

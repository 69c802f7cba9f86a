//! Playing by the song's own maps, with its loop.

use std::ops::Range;

use backbeat_model::{Frame, Tick};

use super::line::Line;
use super::scenic::Passage;
use super::{LoopPass, Span, Timing};

pub(super) struct Playhead {
    pub line: Line,
    /// The first tick that has not sounded. Only a jump moves it back, so no rounding can drop or double a hit.
    pub cursor: Tick,
    /// Whether it has played since its last jump.
    has_rolled: bool,
    /// Whether the loop has taken it off the line that its last jump gave it.
    pub has_wrapped: bool,
    /// `None` unless it has rolled on stage since its last jump.
    pub passage: Option<Passage>,
}

impl Playhead {
    /// A hit on that very frame will sound.
    pub fn at(line: Line, timing: &Timing, frame: Frame) -> Self {
        Self {
            line,
            cursor: line.first_tick_from(&timing.tempos, frame),
            has_rolled: false,
            has_wrapped: false,
            passage: None,
        }
    }

    /// Goes on from another frame of the same line, and stays in the loop if that frame is past its end.
    pub fn skip_to(&mut self, timing: &Timing, frame: Frame) {
        let line = self.folded_line(timing, frame);
        self.has_wrapped |= line != self.line;
        (self.line, self.cursor) = (line, line.first_tick_from(&timing.tempos, frame));
    }

    /// The loop, if the playhead is in it or has yet to reach it. One put on the loop's end plays on from there.
    pub fn loop_ahead<'a>(&self, timing: &'a Timing) -> Option<&'a Range<Tick>> {
        timing.looped.as_ref().filter(|it| self.cursor < it.end || self.cursor == it.end && self.has_rolled)
    }

    pub fn loop_frames(&self, timing: &Timing, looped: &Range<Tick>) -> f64 {
        self.line.frames_between(&timing.tempos, looped.start, looped.end)
    }

    /// Emits what sounds in `frames`, wrapping as often as the loop asks.
    pub fn roll(&mut self, timing: &Timing, frames: Range<Frame>, emit: &mut impl FnMut(Span)) {
        loop {
            let (line, tempos) = (self.line, &timing.tempos);
            let end = line.first_tick_from(tempos, frames.end).max(self.cursor);
            let wrap = self.loop_ahead(timing).filter(|looped| end > looped.end);
            let ticks = self.cursor..wrap.map_or(end, |looped| looped.end);
            emit(Span {
                ticks,
                offset_of: &|tick| line.frame_of(tempos, tick) - frames.start,
                may_repeat: false,
                pass: self
                    .loop_ahead(timing)
                    .map(|_| if self.has_wrapped { LoopPass::Later } else { LoopPass::First }),
            });
            self.has_rolled = true;
            let Some(looped) = wrap else {
                self.cursor = end;
                return;
            };
            self.line = line.later_by(self.loop_frames(timing, looped));
            (self.cursor, self.has_wrapped) = (looped.start, true);
        }
    }

    /// The exact tick at a frame near the present, on the right side of the loop's seam.
    pub fn tick_at(&self, timing: &Timing, frame: Frame) -> f64 {
        let line = self.line_on_stage(timing, frame).unwrap_or_else(|| self.folded_line(timing, frame));
        line.tick_at(&timing.tempos, frame)
    }

    /// The line of the loop's pass in which `frame` falls.
    fn folded_line(&self, timing: &Timing, frame: Frame) -> Line {
        let (line, tempos) = (self.line, &timing.tempos);
        let Some(looped) = self.loop_ahead(timing) else { return line };
        let length = self.loop_frames(timing, looped);
        let since_start = line.frames_to(tempos, line.tick_at(tempos, frame))
            - line.frames_to(tempos, looped.start.as_f64());
        // The margin keeps a frame that is exactly on the seam in the new pass.
        let passes = ((since_start + 1e-4) / length).floor();
        if passes > 0.0 || passes < 0.0 && self.has_wrapped { line.later_by(passes * length) } else { line }
    }

    /// Carries on from the same place in the music after an edit, by anchoring the new maps to the present.
    pub fn retime(&mut self, old: &Timing, new: &Timing, now: Frame) {
        let mut cursor = self.cursor;
        if !old.meters.is_shared_with(&new.meters) {
            cursor = old.meters.carry(cursor, &new.meters);
        }
        let was_looping = self.loop_ahead(old).is_some_and(|looped| looped.start <= self.cursor);
        match &new.looped {
            // The loop has been moved behind the playhead: stay in it, and in phase.
            Some(looped) if was_looping && self.has_rolled && cursor > looped.end => {
                cursor = looped.start + (cursor - looped.start).div_rem(looped.end - looped.start).1;
                self.has_wrapped = true;
            }
            Some(looped) if cursor < looped.start => self.has_wrapped = false,
            _ => {}
        }
        let tick = self.line.tick_at(&old.tempos, now);
        let carried = tick + (cursor - self.cursor).as_f64();
        let shift = self.line.frames_to(&old.tempos, tick) - self.line.frames_to(&new.tempos, carried);
        (self.line, self.cursor) = (self.line.later_by(shift), cursor);
    }
}

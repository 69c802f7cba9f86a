//! The transport on stage: at every bar line it asks which bar of the song comes next.

use std::ops::Range;

use backbeat_model::{Bar, Frame, Tick};

use super::follow::Lock;
use super::line::Line;
use super::playhead::Playhead;
use super::{Span, Timing, Transport};

/// Chooses the way through the song.
pub(crate) trait Guide {
    /// The span lies within `bar`.
    fn play(&mut self, span: Span, bar: &Bar);

    /// `bar` ends on that frame of the cycle. Returns the index of the bar that follows it.
    fn turn(&mut self, bar: &Bar, offset: Frame) -> i64;
}

/// The bar that the playhead has entered. Its cursor can stand on that bar's end while the bar line is still to come.
#[derive(Debug, Clone, Copy)]
pub(super) struct Passage {
    bar: i64,
    /// The bar that is expected to follow, for the position that is published ahead.
    next: i64,
    /// The line before the last bar line, for a position that a nudge leaves behind.
    line_before: Line,
}

/// On stage a master supplies the tempo and the bar lines, and its bar numbers mean nothing.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Ride {
    /// The song's.
    bar: i64,
    /// The master's bar, and how far into it has been played.
    reached: Option<(i64, Tick)>,
}

impl Transport {
    /// Goes on from the present place.
    pub fn set_on_stage(&mut self, timing: &Timing, is_on_stage: bool) {
        let bar = timing.meters.bar_at(Tick::nearest(self.status(timing).tick.floor())).index;
        self.ride = is_on_stage.then_some(Ride { bar, reached: None });
        self.playhead.passage = None;
    }

    /// The song's bar that is playing, or that would be.
    pub fn bar_on_stage(&self, timing: &Timing) -> i64 {
        self.ride
            .filter(|_| self.master.is_some())
            .map_or_else(|| self.playhead.bar(timing).index, |ride| ride.bar)
    }

    /// Whether it has stopped, and is not just on its way to another frame.
    pub fn has_halted(&self) -> bool {
        !self.rolling && !self.is_starting
    }

    /// The shared transport's frame stays where it is, and so does a master's place within its bar.
    pub fn locate_on_stage(&mut self, timing: &Timing, tick: Tick) {
        self.ride = self.ride.map(|ride| Ride { bar: timing.meters.bar_at(tick).index, ..ride });
        self.lay_on_present(timing, tick.as_f64(), self.now);
    }

    /// An edit has moved the bar that is playing. The playhead moves with it.
    pub fn follow_bar(&mut self, timing: &Timing, bar: i64) {
        let (now, playhead) = (self.start_frame(), &mut self.playhead);
        let (from, to) = (playhead.bar(timing), timing.meters.bar(bar));
        let (tick, ticks) = (playhead.line.tick_at(&timing.tempos, now), to.start - from.start);
        let frames_to = |tick| playhead.line.frames_to(&timing.tempos, tick);
        playhead.line = playhead.line.later_by(frames_to(tick) - frames_to(tick + ticks.as_f64()));
        playhead.cursor += ticks;
        playhead.passage = playhead.passage.map(|passage| Passage { bar, ..passage });
        self.ride = self.ride.map(|ride| Ride { bar, ..ride });
    }

    pub fn expect_bar(&mut self, next: i64) {
        self.playhead.passage = self.playhead.passage.map(|passage| Passage { next, ..passage });
    }

    /// As [`Self::roll`].
    pub fn roll_on_stage(&mut self, timing: &Timing, frames: Frame, guide: &mut impl Guide) {
        self.began = self.now;
        if !self.rolling {
            return;
        }
        let nudge = self.nudge(timing);
        match (&mut self.master, &mut self.ride) {
            (Some(master), Some(ride)) => ride.roll(master, timing, Frame(0) - nudge..frames - nudge, guide),
            _ => self.playhead.roll_on_stage(timing, self.now - nudge..self.now + frames - nudge, guide),
        }
        self.now = self.now + frames;
    }

    /// Hands the bar between the playhead and a master, whichever of them is not in force.
    pub(super) fn keep_ride(&mut self, timing: &Timing, had_master: bool) {
        let Some(ride) = &mut self.ride else { return };
        if !had_master {
            *ride = Ride { bar: self.playhead.bar(timing).index, reached: None };
        } else {
            let start = timing.meters.bar(ride.bar).start;
            ride.reached = ride.reached.filter(|_| self.rolling || self.is_starting);
            self.lay_on_present(timing, start.as_f64(), self.now);
        }
    }

    /// The song's bar that lies on the master's, and the tick within it.
    pub(super) fn place_under(&self, master: &Lock, timing: &Timing) -> (Bar, f64) {
        let (index, into) = master.place(timing, self.now - self.began);
        let bar = self.ride.map_or_else(|| timing.song_bar(index), |ride| timing.meters.bar(ride.bar));
        (bar, (bar.start.as_f64() + into).min(bar.end.as_f64()))
    }

    /// Puts `tick` on the present frame, and plays on from the frame `from`.
    pub(super) fn lay_on_present(&mut self, timing: &Timing, tick: f64, from: Frame) {
        let line = Line::from_zero(self.rate);
        let line = line.later_by(self.now.as_f64() - line.frames_to(&timing.tempos, tick));
        self.playhead = Playhead::at(line, timing, from);
    }
}

impl Playhead {
    fn bar(&self, timing: &Timing) -> Bar {
        // At the highest tempos, the frame of a bar line also holds the tick before it.
        let entered = || timing.meters.bar_at(self.cursor + Tick::ONE);
        self.passage.map_or_else(entered, |passage| timing.meters.bar(passage.bar))
    }

    fn roll_on_stage(&mut self, timing: &Timing, frames: Range<Frame>, guide: &mut impl Guide) {
        loop {
            let (line, tempos, bar) = (self.line, &timing.tempos, self.bar(timing));
            self.passage.get_or_insert(Passage { bar: bar.index, next: bar.index + 1, line_before: line });
            self.cursor = self.cursor.max(bar.start);
            let end = line.first_tick_from(tempos, frames.end).max(self.cursor);
            let offset_of = &|tick| line.frame_of(tempos, tick) - frames.start;
            guide.play(
                Span { ticks: self.cursor..end.min(bar.end), offset_of, may_repeat: false, pass: None },
                &bar,
            );
            if end <= bar.end {
                self.cursor = end;
                return;
            }
            let next = timing.meters.bar(guide.turn(&bar, offset_of(bar.end)));
            self.line = line.later_by(line.frames_between(tempos, next.start, bar.end));
            // An xrun can have skipped past the bar line.
            self.cursor = next.start + (self.cursor - bar.end).max(Tick::ZERO);
            self.passage = Some(Passage { bar: next.index, next: next.index + 1, line_before: line });
        }
    }

    /// The line of the bar in which a frame near the present falls.
    pub(super) fn line_on_stage(&self, timing: &Timing, frame: Frame) -> Option<Line> {
        let (passage, line, tempos) = (self.passage?, self.line, &timing.tempos);
        // The margin keeps a frame that is exactly on a bar line in the new bar.
        let (bar, tick) = (timing.meters.bar(passage.bar), line.tick_at(tempos, frame) + 1e-6);
        Some(if tick >= bar.end.as_f64() {
            line.later_by(line.frames_between(tempos, timing.meters.bar(passage.next).start, bar.end))
        } else if tick < bar.start.as_f64() {
            passage.line_before
        } else {
            line
        })
    }
}

impl Ride {
    fn roll(&mut self, master: &mut Lock, timing: &Timing, frames: Range<Frame>, guide: &mut impl Guide) {
        master.roll_bars(timing, frames, |index, span| {
            let Range { start, end } = span.ticks;
            if let Some((last, reached)) = self.reached {
                // A stumble back over the bar line: these ticks have been played.
                if index == last - 1 && reached < Tick::QUARTER && start >= Tick::QUARTER {
                    return;
                }
                // A master that loops goes back to the start of a bar, which may be the same one.
                if index == last + 1 || start < Tick::QUARTER && start + Tick::QUARTER <= reached {
                    self.bar = guide.turn(&timing.meters.bar(self.bar), (span.offset_of)(start));
                }
            }
            self.reached = Some((index, end));
            let bar = timing.meters.bar(self.bar);
            let offset_of = &|tick| (span.offset_of)(tick - bar.start);
            guide.play(
                Span { ticks: bar.start + start..bar.end.min(bar.start + end), offset_of, ..span },
                &bar,
            );
        });
    }
}

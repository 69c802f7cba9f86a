//! The line between the song's ticks and the transport's frames.

use backbeat_model::{Frame, SampleRate, TempoMap, Tick};

use super::Timing;

/// Lays the song along the transport by saying on which frame, with its fraction, tick 0 falls.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Line {
    rate: SampleRate,
    whole: Frame,
    fraction: f64,
}

impl Line {
    /// Tick 0 on frame 0.
    pub fn from_zero(rate: SampleRate) -> Self {
        Self { rate, whole: Frame(0), fraction: 0.0 }
    }

    /// The song where its start offset puts it on the shared transport.
    pub fn on_shared_transport(timing: &Timing, rate: SampleRate) -> Self {
        let line = Self::from_zero(rate);
        line.later_by(-line.frames_to(&timing.tempos, timing.song_bar(0).start.as_f64()))
    }

    pub fn later_by(self, frames: f64) -> Self {
        let shift = self.fraction + frames;
        Self { whole: self.whole + Frame(shift.floor() as i64), fraction: shift - shift.floor(), ..self }
    }

    pub fn frames_after(self, other: Self) -> f64 {
        (self.whole - other.whole).as_f64() + self.fraction - other.fraction
    }

    /// The exact time from tick 0 to `tick`.
    pub fn frames_to(self, tempos: &TempoMap, tick: f64) -> f64 {
        self.rate.frames(tempos.seconds_at_exact(tick))
    }

    pub fn frames_between(self, tempos: &TempoMap, from: Tick, to: Tick) -> f64 {
        self.frames_to(tempos, to.as_f64()) - self.frames_to(tempos, from.as_f64())
    }

    pub fn frame_of(self, tempos: &TempoMap, tick: Tick) -> Frame {
        self.whole + Frame::nearest(self.frames_to(tempos, tick.as_f64()) + self.fraction)
    }

    pub fn tick_at(self, tempos: &TempoMap, frame: Frame) -> f64 {
        tempos.tick_at(self.rate.seconds((frame - self.whole).as_f64() - self.fraction))
    }

    /// The first tick that sounds on or after `frame`. It is found through [`Self::frame_of`], so the two agree.
    pub fn first_tick_from(self, tempos: &TempoMap, frame: Frame) -> Tick {
        // A frame is at most two ticks long, so the answer is among these few.
        let near = Tick::nearest(self.tick_at(tempos, frame));
        (-3..=1)
            .map(|step| near + Tick(step))
            .find(|tick| self.frame_of(tempos, *tick) >= frame)
            .unwrap_or(near)
    }
}

//! The clicks before a start, in the tempo and on the beats of the place started from.

use backbeat_model::{Frame, Meter, SampleRate, Seconds, Tick};

pub(super) struct CountIn {
    meter: Meter,
    frames_per_tick: f64,
    /// How far into its bar the song will start.
    phase: Tick,
    /// The next click, in beats from that bar's start; negative before it.
    next_beat: i64,
    /// Until the song starts.
    pub remaining: Frame,
}

impl CountIn {
    pub fn new(bars: u32, meter: Meter, bpm: f64, phase: Tick, rate: SampleRate) -> Self {
        let frames_per_tick = rate.frames(Seconds(60.0 / bpm / Tick::QUARTER.as_f64()));
        let length = meter.bar_ticks() * i64::from(bars);
        Self {
            meter,
            frames_per_tick,
            phase,
            next_beat: (phase - length).div_ceil(meter.beat_ticks()),
            remaining: Frame::nearest(length.as_f64() * frames_per_tick),
        }
    }

    /// Waits a little first, so as to end with a cycle: only there can a shared transport start.
    pub fn end_with_a_cycle(&mut self, cycle: Frame) {
        self.remaining.0 += (-self.remaining.0).rem_euclid(cycle.0.max(1));
    }

    /// Calls `click` with the offset of each click in this cycle, and whether it is a bar's first.
    pub fn advance(&mut self, frames: Frame, mut click: impl FnMut(Frame, bool)) {
        loop {
            let before_start = self.phase - self.meter.beat_ticks() * self.next_beat;
            let offset = self.remaining - Frame::nearest(before_start.as_f64() * self.frames_per_tick);
            if before_start <= Tick::ZERO || offset >= frames {
                break;
            }
            click(offset, self.next_beat.rem_euclid(self.meter.numerator.into()) == 0);
            self.next_beat += 1;
        }
        self.remaining = self.remaining - frames;
    }
}

//! The song's position as a timebase master publishes it.

use backbeat_model::{Frame, SampleRate, Tick};

use super::line::Line;
use super::{MasterPosition, Timing};

/// PipeWire forces this resolution, and Ardour uses it.
const TICKS_PER_BEAT: f64 = 1920.0;
/// Keeps a position that is exactly on a beat from rounding down into the beat before.
const EPSILON: f64 = 1e-6;

impl Timing {
    /// The frame of the shared transport on which `tick` sounds after a locate.
    pub fn transport_frame(&self, tick: Tick, rate: SampleRate) -> Frame {
        Line::on_shared_transport(self, rate).frame_of(&self.tempos, tick).max(Frame(0))
    }

    /// The position that a locate to `frame` gives.
    pub fn position_at_frame(&self, frame: Frame, rate: SampleRate) -> MasterPosition {
        self.position_at(Line::on_shared_transport(self, rate).tick_at(&self.tempos, frame))
    }

    pub(super) fn position_at(&self, tick: f64) -> MasterPosition {
        let first = self.song_bar(0).start;
        let tick = tick.max(first.as_f64()) + EPSILON;
        let bar = self.meters.bar_at(Tick::nearest(tick.floor()));
        let beat = bar.meter.beat_ticks().as_f64();
        let beats = (tick - bar.start.as_f64()) / beat;
        MasterPosition {
            bar: (self.transport_bar(&bar) + 1) as i32,
            beat: beats as i32 + 1,
            tick: beats.fract() * TICKS_PER_BEAT,
            is_fine: true,
            ticks_per_beat: TICKS_PER_BEAT,
            // In ticks of the present beat, which is how Hydrogen reads it.
            bar_start_tick: (bar.start - first).as_f64() / beat * TICKS_PER_BEAT,
            beats_per_bar: bar.meter.numerator.into(),
            beat_type: bar.meter.denominator.into(),
            beats_per_minute: self.tempos.bpm_at(tick),
            age_frames: 0,
        }
    }
}

//! What the runtime tells Tap to find: the strokes on the pads, and where the click is.

use std::time::Instant;

use backbeat_listening::Voice;
use backbeat_model::{Frame, InstrumentId, Meter, SampleRate, Song, Tick};
use backbeat_playback::Status;

use super::ranker::Ranker;
use super::tapping::CLICK_ID;

/// A jump of the engine's clock by this many seconds is another engine, or a stall.
const JUMP: f64 = 0.25;
/// The sound card's clock may fall behind the system's by this much for each second.
const SLIP: f64 = 0.002;

/// Relates the system's clock, which keys are timed by, and the bar to the engine's clock.
#[derive(Debug, Clone, Copy)]
pub(super) struct Clock {
    /// An instant, and the engine's time then.
    at: Instant,
    seconds: f64,
    /// While a click or the song sounds: a time at which one of its bars began, as heard.
    pub bar_began: Option<f64>,
    pub meter: Meter,
    pub bpm: f64,
}

impl Clock {
    pub fn new(meter: Meter, bpm: f64) -> Self {
        Self { at: Instant::now(), seconds: 0.0, bar_began: None, meter, bpm }
    }

    pub fn now(&self) -> f64 {
        self.seconds + self.at.elapsed().as_secs_f64()
    }

    pub fn ticks_a_second(&self) -> f64 {
        self.bpm * Tick::QUARTER.as_f64() / 60.0
    }

    /// A report is up to a cycle old, so the one that puts the engine furthest ahead is the most exact.
    fn set(&mut self, reported: f64) {
        let expected = self.seconds + (1.0 - SLIP) * self.at.elapsed().as_secs_f64();
        (self.at, self.seconds) =
            (Instant::now(), if expected - reported > JUMP { reported } else { expected.max(reported) });
    }
}

pub(crate) struct Ear(pub(super) Ranker);

impl Ear {
    /// `latency` is the frames from the engine to the speakers.
    pub fn follow(
        &self,
        status: &Status,
        song: &Song,
        auditioned: Option<&str>,
        rate: SampleRate,
        latency: u32,
    ) {
        let (transport, seconds) = (&status.transport, rate.seconds(status.clock.as_f64()).0);
        let in_bar = if transport.rolling {
            Some(transport.tick - song.meter_map.bar_at(Tick::nearest(transport.tick.floor())).start.as_f64())
        } else {
            status.audition_tick.filter(|_| auditioned == Some(CLICK_ID))
        };
        self.0.set_clock(|clock| {
            clock.set(seconds);
            (clock.meter, clock.bpm) = (transport.meter, transport.bpm);
            let heard = seconds + rate.seconds(latency.into()).0;
            clock.bar_began = in_bar.map(|ticks| heard - ticks / clock.ticks_a_second());
        });
    }

    /// A tom stands in for the kick, on a set of pads that has no pedal.
    pub fn hear_pad(&self, song: &Song, instrument: InstrumentId, at: Frame, rate: SampleRate) {
        let voice = song.instrument(instrument).map(|drum| Voice::of(drum.role));
        match voice {
            Some(Voice::Kick | Voice::Toms) => self.0.hear(Voice::Kick, rate.seconds(at.as_f64()).0),
            Some(Voice::Snare) => self.0.hear(Voice::Snare, rate.seconds(at.as_f64()).0),
            _ => {}
        }
    }
}

//! The transport: which ticks of the song sound in each cycle, and on which frames.

mod count_in;
mod follow;
mod line;
mod playhead;
mod publish;
mod relocation;
mod report;
mod scenic;

use backbeat_model::{Frame, SampleRate, Seconds, Tick};
use count_in::CountIn;
use follow::{Lock, Step};
use line::Line;
use playhead::Playhead;
use relocation::Relocation;
pub(crate) use report::{LoopPass, Span};
pub use report::{
    MasterPosition, Sighting, TempoSource, Timing, TransportReport, TransportState, TransportStatus,
};
pub(crate) use scenic::Guide;
use scenic::Ride;

/// A rolling transport that skips less than this has had an xrun or a new buffer size, not a locate.
const SKIP: Seconds = Seconds(0.25);
/// How long before a count-in ends the shared transport is asked to start. It is then held until the end.
const START_LEAD: Seconds = Seconds(0.4);

pub(crate) struct Transport {
    rate: SampleRate,
    /// Where the last cycle began, and where the next will unless there is a jump.
    began: Frame,
    now: Frame,
    rolling: bool,
    /// The shared transport is about to roll.
    is_starting: bool,
    /// Whether the last cycle ran on the shared transport, not the internal one.
    shared: bool,
    playhead: Playhead,
    master: Option<Lock>,
    /// `Some` on stage.
    ride: Option<Ride>,
    count_in: Option<CountIn>,
    relocation: Option<Relocation>,
    /// A locate that the host should ask of the shared transport.
    pub locate_request: Option<Frame>,
}

impl Transport {
    pub fn new(timing: &Timing, rate: SampleRate) -> Self {
        Self {
            rate,
            began: Frame(0),
            now: Frame(0),
            rolling: false,
            is_starting: false,
            shared: false,
            playhead: Playhead::at(Line::from_zero(rate), timing, Frame(0)),
            master: None,
            ride: None,
            count_in: None,
            relocation: None,
            locate_request: None,
        }
    }

    /// Leaves the shared transport, stopped at the same place in the song.
    pub fn go_internal(&mut self, timing: &Timing) {
        if self.shared {
            let tick = Tick::nearest(self.status(timing).tick).max(Tick::ZERO);
            *self = Self { ride: self.ride, ..Self::new(timing, self.rate) };
            self.locate(timing, tick);
        }
    }

    /// Starts the internal transport, after a count-in if `bars` is not 0. On the shared one it only counts in.
    pub fn play(&mut self, timing: &Timing, bars: u32) {
        if self.rolling || self.count_in.is_some() {
            return;
        }
        if bars > 0 {
            let status = self.status(timing);
            let tick = Tick::nearest(status.tick);
            let phase = tick - timing.meters.bar_at(tick).start;
            let count_in =
                self.count_in.insert(CountIn::new(bars, status.meter, status.bpm, phase, self.rate));
            if !self.shared {
                // The transport rolls from that much earlier, and the cursor waits for it.
                self.now = self.now - count_in.remaining;
            }
        }
        self.rolling = !self.shared;
    }

    pub fn stop(&mut self) {
        let count_in = self.count_in.take();
        if !self.shared {
            self.now = self.now + count_in.map_or(Frame(0), |count_in| count_in.remaining);
            self.rolling = false;
        }
    }

    /// Moves the internal transport. On stage it also moves the song along the shared one.
    pub fn locate(&mut self, timing: &Timing, tick: Tick) {
        if !self.shared {
            let line = Line::from_zero(self.rate);
            (self.now, self.count_in) = (line.frame_of(&timing.tempos, tick), None);
            self.playhead = Playhead::at(line, timing, self.now);
        } else if self.ride.is_some() {
            self.locate_on_stage(timing, tick);
        }
    }

    /// Takes up another song: at its start, or wherever the shared transport's frame lies in it.
    pub fn rewind(&mut self, timing: &Timing) {
        self.stop();
        if self.shared { self.anchor_to_frame(timing) } else { self.locate(timing, Tick::ZERO) }
    }

    /// Takes up a new revision of the song.
    pub fn retime(&mut self, old: &Timing, new: &Timing) {
        let start = self.start_frame();
        self.playhead.retime(old, new, start);
        if self.shared && old.sync.start_bar != new.sync.start_bar {
            self.anchor_to_frame(new);
        }
    }

    /// Plays the count-in's part of this cycle. Call it before rolling.
    pub fn count_in(&mut self, frames: Frame, click: impl FnMut(Frame, bool)) {
        if let Some(count_in) = &mut self.count_in {
            if self.shared {
                count_in.end_with_a_cycle(frames);
            }
            count_in.advance(frames, click);
            self.count_in.take_if(|count_in| count_in.remaining <= Frame(0));
        }
    }

    /// Whether the shared transport must not roll in the cycle after the coming one of `frames`.
    pub fn holds_start(&self, frames: Frame) -> bool {
        self.count_in.as_ref().is_some_and(|count_in| count_in.remaining > frames)
    }

    /// Takes the shared transport's state for the cycle that is about to be played.
    pub fn observe(&mut self, timing: &Timing, report: &TransportReport, period: Frame) {
        let was_shared = std::mem::replace(&mut self.shared, true);
        if was_shared && self.bridge_relocation(report) {
            return;
        }
        let rolling = report.state == TransportState::Rolling;
        let (expected, had_master) = (self.now, self.master.is_some());
        // The frame wraps at 2³², so it is compared with what was expected in that arithmetic.
        let error = Frame((report.frame.wrapping_sub(expected.0 as u32) as i32).into());
        let is_skip = self.rolling && rolling && error.as_f64().abs() < self.rate.frames(SKIP);
        let continues = was_shared && (error == Frame(0) || is_skip);
        self.now = if continues { expected + error } else { Frame(report.frame.into()) };
        (self.rolling, self.is_starting) = (rolling, report.state == TransportState::Starting);
        if rolling || !was_shared {
            self.count_in = None;
        }

        let step = Step { frame: self.now, moved: self.now - self.began, jump: self.now - expected, period };
        follow::observe(&mut self.master, timing, report, step, self.rate);

        // A stop ends any drift from tempo edits, but a looping song resumes inside its loop or its scene.
        let is_looping =
            self.ride.is_some() || self.playhead.has_wrapped && self.playhead.loop_ahead(timing).is_some();
        let drifted = self.playhead.line != Line::on_shared_transport(timing, self.rate);
        let settles = report.state == TransportState::Stopped && drifted && !is_looping;
        if !continues || settles || had_master {
            self.anchor_to_frame(timing);
        } else if error != Frame(0) {
            self.playhead.skip_to(timing, self.now);
        }
        self.keep_ride(timing, had_master);
    }

    /// Emits this cycle's spans in time order.
    pub fn roll(&mut self, timing: &Timing, frames: Frame, mut emit: impl FnMut(Span)) {
        self.began = self.now;
        if !self.rolling {
            return;
        }
        let nudge = self.nudge(timing);
        if let Some(master) = &mut self.master {
            master.roll(timing, Frame(0) - nudge..frames - nudge, &mut emit);
        } else {
            if self.shared && self.relocation.is_none() {
                self.relocation = Relocation::due(&self.playhead, timing, self.now, frames, self.rate);
                self.locate_request = self.relocation.map(|relocation| relocation.target);
            }
            self.playhead.roll(timing, self.now - nudge..self.now + frames - nudge, &mut emit);
        }
        self.now = self.now + frames;
    }

    pub fn is_rolling(&self) -> bool {
        self.rolling
    }

    /// The tick that is heard at the start of the coming cycle, and the ticks in a frame. In a count-in it is the
    /// tick that would be. `None` while stopped.
    pub fn motion(&self, timing: &Timing) -> Option<(f64, f64)> {
        let status = self.status(timing);
        let speed = status.bpm * Tick::QUARTER.as_f64() / self.rate.frames(Seconds(60.0));
        let behind = self.count_in.as_ref().map_or(self.nudge(timing), |count_in| count_in.remaining);
        (status.rolling || status.counting_in).then_some((status.tick - behind.as_f64() * speed, speed))
    }

    pub fn nudge(&self, timing: &Timing) -> Frame {
        if self.shared { self.rate.nearest_frame(timing.sync.nudge()) } else { Frame(0) }
    }

    pub fn take_sighting(&mut self) -> Option<Sighting> {
        self.master.as_mut().filter(|_| self.rolling)?.take_sighting()
    }

    /// Lets go of another master. A rolling song goes on from that master's place, by its own maps.
    pub fn lead(&mut self, timing: &Timing) {
        let Some(master) = self.master.take().filter(|_| self.rolling) else { return };
        self.lay_on_present(timing, self.place_under(&master, timing).1, self.now - self.nudge(timing));
    }

    /// The position to publish for the next cycle, which begins at `frame`.
    pub fn position_to_publish(&self, timing: &Timing, frame: u32, is_locate: bool) -> MasterPosition {
        let error = Frame((frame.wrapping_sub(self.now.0 as u32) as i32).into());
        let continues = error == Frame(0) || !is_locate && error.as_f64().abs() < self.rate.frames(SKIP);
        if self.shared && continues {
            timing.position_at(self.playhead.tick_at(timing, self.now + error))
        } else {
            timing.position_at_frame(Frame(frame.into()), self.rate)
        }
    }

    pub fn status(&self, timing: &Timing) -> TransportStatus {
        let tick = match &self.master {
            Some(master) => self.place_under(master, timing).1,
            None => self.playhead.tick_at(timing, self.start_frame()),
        };
        let place = (self.start_frame(), tick);
        // A stopped playhead lies within a frame of the tick located to, and should show that tick.
        let tick = if self.rolling && self.count_in.is_none() { tick } else { tick.round() };
        let remaining = self.count_in.as_ref().map(|count_in| count_in.remaining.as_f64());
        let song_meter = || timing.meters.block_at(Tick::nearest(tick.floor())).meter;
        let present = self.master.as_ref().filter(|master| !master.has_lost_master());
        TransportStatus {
            rolling: self.rolling,
            counting_in: remaining.is_some(),
            wants_start: self.shared && remaining.is_some_and(|frames| frames < self.rate.frames(START_LEAD)),
            tick,
            place,
            bpm: self.master.as_ref().map_or_else(|| timing.tempos.bpm_at(tick), Lock::bpm),
            meter: present.map_or_else(song_meter, Lock::meter),
            meter_differs: present.is_some_and(|master| match self.ride {
                Some(_) => self.place_under(master, timing).0.meter != master.meter(),
                None => master.differs_in_meter(timing),
            }),
            master_is_stuck: present.is_some_and(Lock::is_stuck),
            source: match (&self.master, present) {
                (None, _) => TempoSource::Song,
                (_, Some(_)) => TempoSource::Master,
                _ => TempoSource::DepartedMaster,
            },
        }
    }

    /// The frame from which the song plays on: the present, or the end of the internal transport's count-in.
    fn start_frame(&self) -> Frame {
        self.now
            + self.count_in.as_ref().filter(|_| !self.shared).map_or(Frame(0), |count_in| count_in.remaining)
    }

    fn anchor_to_frame(&mut self, timing: &Timing) {
        self.playhead = Playhead::at(Line::on_shared_transport(timing, self.rate), timing, self.now);
        self.relocation = None;
    }

    /// Returns whether this cycle is part of a locate of our own, and so is no jump.
    fn bridge_relocation(&mut self, report: &TransportReport) -> bool {
        let Some(Relocation { target, landing }) = self.relocation else { return false };
        let has_arrived = report.frame == target.0 as u32;
        match report.state {
            TransportState::Starting if has_arrived => self.rolling = self.now < landing,
            TransportState::Rolling if has_arrived => {
                self.playhead.line = self.playhead.line.later_by((target - landing).as_f64());
                (self.now, self.rolling, self.relocation) = (target, true, None);
            }
            _ => {
                // The server has ignored the request, or someone else has stopped it.
                if self.now > landing || report.state == TransportState::Stopped {
                    self.relocation = None;
                }
                return false;
            }
        }
        true
    }
}

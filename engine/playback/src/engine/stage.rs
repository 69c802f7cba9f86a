//! Where hits become sound and MIDI. It moves through a cycle in time order, rendering up to each event, so that
//! every voice is in exactly the same state at that event whatever the block size.

use std::iter::Peekable;

use arrayvec::ArrayVec;
use backbeat_model::{Frame, InstrumentId, SampleRate, Tick};
use rtrb::Producer;

use super::message::Feedback;
use crate::clips::ClipPlayer;
use crate::metronome::Metronome;
use crate::midi::{Action, Interpreter, NoteSender, Pedals};
use crate::mixer::monitor::Monitor;
use crate::mixer::{BLOCK, Block, Mixer};
use crate::sampler::{Sampler, Strike};
use crate::transport::Span;
use crate::{Cue, Hit, MidiMessage, MidiRouting, Ports};

const HITS_REMEMBERED: usize = 32;
const MOST_CUES: usize = 64;

/// What lasts from cycle to cycle.
pub(super) struct Stage {
    pub sampler: Sampler,
    pub clips: ClipPlayer,
    pub mixer: Box<Mixer>,
    pub monitor: Monitor,
    pub routing: Box<MidiRouting>,
    pub interpreter: Interpreter,
    pedals: Pedals,
    /// Those that the conductor has yet to take.
    pub cues: ArrayVec<Cue, MOST_CUES>,
    pub notes: NoteSender,
    pub feedback: Producer<Feedback>,
    /// While recording: the song's tick at the start of this cycle, and its ticks in a frame.
    pub recording_from: Option<(f64, f64)>,
    metronome: Metronome,
    /// The performance clock, which only goes forward: the time at which this cycle began.
    pub clock: Frame,
    /// The latest hits and their times, the newest first.
    recent: [Option<(InstrumentId, Frame)>; HITS_REMEMBERED],
}

impl Stage {
    pub fn new(rate: SampleRate, mixer: Box<Mixer>, monitor: Monitor, feedback: Producer<Feedback>) -> Self {
        Self {
            sampler: Sampler::new(rate),
            clips: ClipPlayer::new(rate),
            mixer,
            monitor,
            routing: Box::default(),
            interpreter: Interpreter::default(),
            pedals: Pedals::new(),
            cues: ArrayVec::new(),
            notes: NoteSender::new(rate),
            feedback,
            recording_from: None,
            metronome: Metronome::new(rate),
            clock: Frame(0),
            recent: [None; HITS_REMEMBERED],
        }
    }

    /// Plays a hit on the sampler and on MIDI out.
    pub fn strike(&mut self, strike: Strike, offset: usize, ports: &mut impl Ports) {
        let Strike { instrument, velocity, .. } = strike;
        if !self.routing.midi_only {
            self.sound(strike, offset);
        }
        if let Some(key) = self.routing.key(instrument) {
            self.notes.strike(key, velocity, self.clock, offset, ports);
        }
        self.recent.rotate_right(1);
        self.recent[0] = Some((instrument, self.clock + Frame(offset as i64)));
        let _ = self.feedback.push(Feedback::Struck(instrument));
    }

    fn sound(&mut self, strike: Strike, offset: usize) {
        if !self.mixer.strike(strike.instrument, strike.velocity, self.clock + Frame(offset as i64)) {
            self.sampler.strike(strike, &self.mixer);
        }
    }

    /// Plays incoming MIDI on the sampler alone; passing it on could close a feedback loop.
    pub fn receive(&mut self, message: MidiMessage, offset: usize) {
        let at = self.clock + Frame(offset as i64);
        if let Some((moved, cue)) = self.pedals.hear(message, &self.routing.bindings, at) {
            let _ = cue.map(|cue| self.cues.try_push(cue));
            let _ = self.feedback.push(Feedback::Pedal(moved));
            return;
        }
        let mut struck = None;
        self.interpreter.interpret(message, &self.routing, |action| match action {
            Action::Strike(instrument, velocity) => struck = Some(Strike::live(instrument, velocity)),
            Action::Grab(instrument) => self.sampler.grab(instrument),
            Action::Silence => self.sampler.silence(),
        });
        if let Some(strike) = struck {
            self.sound(strike, offset);
            let _ = self.feedback.push(Feedback::Struck(strike.instrument));
            let at = self.clock + Frame(offset as i64);
            let _ = self.feedback.push(Feedback::Pad { instrument: strike.instrument, at });
            self.record(strike, offset);
        }
    }

    pub fn record(&mut self, Strike { instrument, velocity, .. }: Strike, offset: usize) {
        if let Some((start, speed)) = self.recording_from {
            let _ = self.feedback.push(Feedback::Played {
                instrument,
                velocity,
                tick: start + speed * offset as f64,
            });
        }
    }

    pub fn silence(&mut self) {
        self.sampler.silence();
        self.mixer.hush(self.clock);
        self.notes.end_all();
    }
}

/// The stage during one cycle.
pub(super) struct Performance<'a, P, M: Iterator> {
    pub stage: &'a mut Stage,
    pub ports: &'a mut P,
    midi_in: Peekable<M>,
    pub frames: usize,
    /// The frame that has been rendered up to, on which the next event sounds.
    pub offset: usize,
}

impl<'a, P: Ports, M: Iterator<Item = (usize, MidiMessage)>> Performance<'a, P, M> {
    pub fn begin(stage: &'a mut Stage, ports: &'a mut P, midi_in: M) -> Self {
        let [left, right] = ports.main();
        left.fill(0.0);
        right.fill(0.0);
        let frames = left.len();
        Self { stage, ports, midi_in: midi_in.peekable(), frames, offset: 0 }
    }

    /// Moves on to a frame of the cycle. An event that is already late happens at once.
    pub fn advance_to(&mut self, offset: Frame) {
        let offset = offset.0.clamp(0, self.frames.saturating_sub(1) as i64) as usize;
        while let Some((at, message)) = self.midi_in.next_if(|(at, _)| *at <= offset) {
            self.receive_at(at, message);
        }
        self.render_to(offset);
    }

    pub fn strike(&mut self, hit: &Hit) {
        if hit.is_choke {
            self.stage.sampler.choke(hit.instrument);
        } else {
            self.stage.strike(Strike::of(hit), self.offset, self.ports);
        }
    }

    /// `start` is the span's first tick within the song.
    pub fn automate(&mut self, span: &Span, start: Tick) {
        if self.stage.mixer.automation_jumps_at(start) {
            self.advance_to((span.offset_of)(start));
        }
        let clock = self.stage.clock;
        self.stage.mixer.roll_automation(span, clock, clock + Frame(self.offset as i64));
    }

    /// From the present frame on, has the clips play with the song's start on a frame of this cycle, or stop.
    pub fn lay_clips(&mut self, song_start: Option<Frame>) {
        let Stage { clips, mixer, clock, .. } = self.stage;
        clips.follow(song_start.map(|offset| *clock + offset), mixer, *clock + Frame(self.offset as i64));
    }

    /// Has the clips follow a span of the song's own maps, from its first tick on.
    pub fn lay_clips_along(&mut self, span: &Span) {
        let [song_start, begins] = [Tick::ZERO, span.ticks.start].map(span.offset_of);
        let has_moved = self.stage.clips.song_start() != Some(self.stage.clock + song_start);
        // In a count-in the first tick lies cycles ahead.
        if has_moved && begins < Frame(self.frames as i64) {
            self.advance_to(begins);
            self.lay_clips(Some(song_start));
        }
    }

    /// Whether the song struck `instrument` in the last `frames` before this cycle.
    pub fn struck_lately(&self, instrument: InstrumentId, frames: Frame) -> bool {
        let lately = self.stage.clock - frames..self.stage.clock;
        self.stage.recent.iter().flatten().any(|(struck, at)| *struck == instrument && lately.contains(at))
    }

    pub fn click(&mut self, is_accent: bool, gain: f32) {
        self.stage.sampler.play_direct(self.stage.metronome.click(is_accent), gain);
    }

    pub fn finish(mut self) {
        while let Some((at, message)) = self.midi_in.next() {
            self.receive_at(at, message);
        }
        self.render_to(self.frames);
        self.stage.clock = self.stage.clock + Frame(self.frames as i64);
    }

    fn receive_at(&mut self, offset: usize, message: MidiMessage) {
        self.render_to(offset.min(self.frames));
        self.stage.receive(message, offset);
    }

    fn render_to(&mut self, offset: usize) {
        let stage = &mut *self.stage;
        if self.offset < offset {
            stage.notes.release_within(stage.clock, self.offset..offset, self.ports);
        }
        while self.offset < offset {
            let end = offset.min(self.offset + BLOCK);
            stage.sampler.render(&mut stage.mixer, end - self.offset);
            let block = Block { now: stage.clock + Frame(self.offset as i64), frames: end - self.offset };
            stage.clips.render(&mut stage.mixer, block);
            stage.mixer.mix(self.ports, self.offset, block, &mut stage.monitor);
            self.offset = end;
        }
    }
}

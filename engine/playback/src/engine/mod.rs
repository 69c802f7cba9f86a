//! The audio callback.

mod audition;
mod control;
mod handover;
mod message;
mod ports;
mod sequencer;
mod show;
mod stage;

use std::mem::replace;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use audition::Audition;
use backbeat_model::{Frame, SampleRate, Seconds, Song, Tick};
pub use control::EngineControl;
pub use message::{EngineOptions, Feedback, MixerReadings, Status};
use message::{Message, Part, Peaks};
pub use ports::{Ports, StereoPorts};
use rtrb::{Consumer, Producer, RingBuffer};
use sequencer::{Cycle, Sequencer};
use show::{Rewind, Show};
use stage::{Performance, Stage};

use crate::live::Conductor;
use crate::mixer::{Console, StemRequest, kernels, monitor};
use crate::sampler::Strike;
use crate::transport::{Span, Transport};
use crate::{CompiledSong, Lookahead, MasterPosition, MidiMessage, TempoSource, TransportReport, lookahead};

const MESSAGES: usize = 256;
const FEEDBACK: usize = 8192;
/// No drummer repeats a stroke this soon, and humanize pushes none further ahead.
const SAME_STROKE: Seconds = Seconds(0.03);

/// The half that runs in the audio callback. No method but `new` allocates, frees, locks or logs.
pub struct Engine {
    rate: SampleRate,
    song: Arc<CompiledSong>,
    options: EngineOptions,
    transport: Transport,
    sequencer: Sequencer,
    conductor: Conductor,
    rewind: Option<Rewind>,
    stage: Stage,
    audition: Option<Box<Audition>>,
    same_stroke: Frame,
    closing: bool,
    messages: Consumer<Message>,
    messages_taken: u64,
    spent: Producer<Part>,
    status: triple_buffer::Input<Status>,
    peaks: Peaks,
}

impl Engine {
    /// An engine with no song, its control half, and its lookahead, which it can also do without.
    pub fn new(rate: SampleRate) -> (Self, EngineControl, Lookahead) {
        let (send_message, messages) = RingBuffer::new(MESSAGES);
        let (spent, take_spent) = RingBuffer::new(MESSAGES);
        let (send_feedback, feedback) = RingBuffer::new(FEEDBACK);
        let (status, read_status) = triple_buffer::triple_buffer(&Status::default());
        let (scheduler, lookahead, song_feed) = lookahead::ring();
        let (song, peaks) = (Arc::<CompiledSong>::default(), Peaks::default());
        let (mut console, (monitor, listener)) = (Console::default(), monitor::rings(rate));
        let mixer = console.build(&Song::default(), rate, false, StemRequest::default(), &mut |_| None);
        let control = EngineControl {
            rate,
            messages: send_message,
            backlog: Default::default(),
            messages_sent: 0,
            spent: take_spent,
            ringing: Default::default(),
            feedback,
            status: read_status,
            peaks: peaks.clone(),
            song_feed,
            console,
            listener,
        };
        let engine = Self {
            transport: Transport::new(&song.timing, rate),
            rate,
            song,
            options: EngineOptions::default(),
            sequencer: Sequencer::new(scheduler),
            conductor: Conductor::new(),
            rewind: None,
            stage: Stage::new(rate, Box::new(mixer), monitor, send_feedback),
            audition: None,
            same_stroke: rate.nearest_frame(SAME_STROKE),
            closing: false,
            messages,
            messages_taken: 0,
            spent,
            status,
            peaks,
        };
        (engine, control, lookahead)
    }

    /// Plays one cycle. `report` is `None` where the host has no transport. `midi_in` is in time order.
    pub fn process(
        &mut self,
        report: Option<TransportReport>,
        midi_in: impl Iterator<Item = (usize, MidiMessage)>,
        ports: &mut impl Ports,
    ) {
        // SAFETY: only the floating-point mode changes, and nothing here relies on numbers below 1e-38.
        unsafe { no_denormals::no_denormals(|| self.play_cycle(report, midi_in, ports)) }
    }

    /// A frame to which the host should now locate the shared transport.
    pub fn take_locate_request(&mut self) -> Option<Frame> {
        self.transport.locate_request.take()
    }

    /// Whether a count-in needs the shared transport to wait beyond the coming cycle.
    pub fn holds_start(&self, cycle_frames: usize) -> bool {
        self.transport.holds_start(Frame(cycle_frames as i64))
    }

    /// The position that a timebase master publishes for the cycle that will begin at `frame`.
    /// Being asked shows that no other program leads any longer.
    pub fn position_to_publish(&mut self, frame: u32, is_locate: bool) -> MasterPosition {
        self.transport.lead(&self.song.timing);
        self.transport.position_to_publish(&self.song.timing, frame, is_locate)
    }

    fn play_cycle(
        &mut self,
        report: Option<TransportReport>,
        midi_in: impl Iterator<Item = (usize, MidiMessage)>,
        ports: &mut impl Ports,
    ) {
        self.note_recording_place();
        self.take_messages(ports);
        let timing = &self.song.timing;
        match report.filter(|_| !self.options.internal_transport) {
            Some(report) => self.transport.observe(timing, &report, Frame(ports.main()[0].len() as i64)),
            None => self.transport.go_internal(timing),
        }
        if self.options.capturing
            && let Some(sighting) = self.transport.take_sighting()
        {
            let _ = self.stage.feedback.push(Feedback::Sighted(sighting));
        }

        let (sounds, sends_clock) = (!self.closing, self.stage.routing.clock && !self.closing);
        if !sends_clock || !self.transport.is_rolling() {
            self.sequencer.clock.stop(0, ports);
            if sends_clock {
                self.sequencer.clock.cue(Tick::nearest(self.transport.status(timing).tick), ports);
            }
        }

        let status = self.transport.status(timing);
        let master_bpm = (status.source != TempoSource::Song).then_some(status.bpm as f32);
        self.stage.mixer.follow_master(master_bpm, self.stage.clock);
        if !status.rolling {
            self.stage.mixer.park_automation(Tick::nearest(status.tick), self.stage.clock);
        }

        let is_led = status.source != TempoSource::Song;
        let plays_clips = sounds && status.rolling;
        let led_start = (is_led && self.song.repertoire.is_none()).then(|| self.song_start_by_frame());

        let mut performance = Performance::begin(&mut self.stage, ports, midi_in);
        if is_led || !plays_clips {
            performance.lay_clips(led_start.filter(|_| plays_clips));
        }
        let frames = performance.frames;
        let cycle = Cycle {
            song: self.audition.as_ref().map_or(&*self.song, |audition| &audition.along),
            clicks: self.options.metronome.then_some(self.options.click_gain),
            sends_clock,
            automates: true,
            just_now: Frame(frames as i64 + self.transport.nudge(timing).0.abs()) + self.same_stroke,
        };
        self.transport.count_in(Frame(frames as i64), |offset, is_accent| {
            performance.advance_to(offset);
            performance.click(is_accent, self.options.click_gain);
        });
        let mut has_rolled = false;
        if let Some(set) = self.song.repertoire.as_deref().filter(|_| sounds) {
            let (conductor, sequencer, performance) =
                (&mut self.conductor, &mut self.sequencer, &mut performance);
            let mut show =
                Show { set, conductor, sequencer, cycle: &cycle, performance, plays_clips: !is_led };
            has_rolled = self.transport.is_rolling();
            self.transport.roll_on_stage(timing, Frame(frames as i64), &mut show);
        } else {
            self.transport.roll(timing, Frame(frames as i64), |span| {
                has_rolled = true;
                if sounds {
                    if !is_led {
                        performance.lay_clips_along(&span);
                    }
                    self.sequencer.play(&span, &cycle, &mut performance);
                }
            });
        }
        if !is_led && !has_rolled {
            performance.lay_clips(None);
        }
        let just_now = cycle.just_now;
        if let Some(audition) =
            self.audition.as_mut().filter(|_| sounds && self.transport.motion(timing).is_none())
        {
            let cycle =
                Cycle { song: &audition.alone, clicks: None, sends_clock: false, automates: false, just_now };
            let play = |span: Span| self.sequencer.play(&span, &cycle, &mut performance);
            audition.transport.roll(&audition.alone.timing, Frame(frames as i64), play);
        }
        performance.finish();
        self.keep_stage();

        for (peak, side) in self.peaks.iter().zip(ports.main()) {
            peak.fetch_max(kernels::peak(side).to_bits(), Relaxed);
        }
        self.report_status(frames);
    }

    /// Where the transport's frame puts the song's start, from the start of this cycle. A master's bars may pass at
    /// any speed, but a clip is never stretched.
    fn song_start_by_frame(&self) -> Frame {
        let timing = &self.song.timing;
        let first_bar = timing.tempos.seconds_at(timing.song_bar(0).start);
        self.rate.nearest_frame(Seconds(-first_bar.0)) + self.transport.nudge(timing)
            - self.transport.status(timing).place.0
    }

    fn note_recording_place(&mut self) {
        self.stage.recording_from =
            self.options.recording.then(|| self.transport.motion(&self.song.timing)).flatten();
    }

    fn take_messages(&mut self, ports: &mut impl Ports) {
        // A message waits while there is no room to hand back what it might replace.
        for _ in 0..self.spent.slots() {
            let Ok(message) = self.messages.pop() else { return };
            self.messages_taken += 1;
            match message {
                Message::Swap(part) => {
                    let old = self.swap(part);
                    let _ = self.spent.push(old);
                }
                Message::Options(options) => {
                    self.options = options;
                    if options.internal_transport {
                        self.transport.go_internal(&self.song.timing);
                    }
                }
                Message::Turn(node, slot, value) => {
                    self.stage.mixer.turn(node, slot, value, self.stage.clock)
                }
                Message::Watch(watch) => self.stage.monitor.watch = watch,
                Message::Preview(instrument, velocity) => {
                    self.stage.strike(Strike::live(instrument, velocity), 0, ports);
                    self.stage.record(Strike::live(instrument, velocity), 0);
                }
                Message::Midi(message) => self.stage.receive(message, 0),
                Message::Cue(cue) => drop(self.stage.cues.try_push(cue)),
                Message::Play { count_in_bars } => self.transport.play(&self.song.timing, count_in_bars),
                Message::Stop => {
                    self.transport.stop();
                    self.rewind.get_or_insert(Rewind::ToItsScene);
                }
                Message::Locate(tick) => self.transport.locate(&self.song.timing, tick),
                Message::Rewind => {
                    self.transport.rewind(&self.song.timing);
                    self.rewind = Some(Rewind::ToTheFirstScene);
                }
                Message::Silence => self.stage.silence(),
                Message::Close => {
                    self.closing = true;
                    self.stage.silence();
                }
            }
            // A Play that comes next must start from where this has left the stage.
            self.keep_stage();
        }
    }

    fn swap(&mut self, part: Part) -> Part {
        let stage = &mut self.stage;
        match part {
            Part::Song(song) => {
                self.transport.retime(&self.song.timing, &song.timing);
                self.sequencer.change_song(&self.song, &song);
                let old = replace(&mut self.song, song);
                self.restage(&old);
                Part::Song(old)
            }
            Part::Kit(kit) => Part::Kit(replace(&mut stage.sampler.kit, kit)),
            Part::Clips(clips) => Part::Clips(stage.clips.swap(clips, &stage.mixer, stage.clock)),
            Part::Mixer(mut mixer) => {
                mixer.take_over(&mut stage.mixer, stage.clock);
                stage.sampler.reroute(&stage.mixer, &mixer);
                stage.clips.reroute(&stage.mixer, &mixer, stage.clock);
                Part::Mixer(replace(&mut stage.mixer, mixer))
            }
            Part::Audition(audition) => Part::Audition(replace(&mut self.audition, audition)),
            Part::Routing(routing) => Part::Routing(replace(&mut stage.routing, routing)),
        }
    }

    fn report_status(&mut self, cycle_frames: usize) {
        let counts = self.sequencer.scheduler.counts;
        let tail_frames =
            self.stage.sampler.frames_left().max(self.stage.clips.tail_frames(self.stage.clock));
        let effects_ring = self.stage.mixer.is_ringing();
        self.status.write(Status {
            transport: self.transport.status(&self.song.timing),
            live: self.song.repertoire.as_ref().map(|set| self.conductor.state(set)).unwrap_or_default(),
            cycle_frames,
            clock: self.stage.clock,
            audition_tick: self.audition.as_ref().map(|it| it.transport.status(&it.alone.timing).tick),
            tail_frames,
            effects_ring,
            last_midi_note: self.stage.interpreter.last_note,
            closed: self.closing && self.stage.notes.is_idle() && tail_frames == 0 && !effects_ring,
            hits_from_lookahead: counts.from_ring,
            hits_from_fallback: counts.from_fallback,
            messages_taken: self.messages_taken,
        });
    }
}

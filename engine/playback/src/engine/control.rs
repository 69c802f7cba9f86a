//! The engine's control half.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use backbeat_model::{Control, EffectId, Instrument, InstrumentId, SampleRate, Song, Strip, StripId, Tick};
use rtrb::{Consumer, Producer, PushError};

use super::audition::Audition;
use super::message::{EngineOptions, Feedback, Message, MixerReadings, Part, Peaks, Status};
use crate::lookahead::SongFeed;
use crate::mixer::monitor::{self, Listener, Watch};
use crate::mixer::{Console, StemRequest};
use crate::{ClipSet, CompiledSong, Cue, LoadPlugin, MidiMessage, MidiRouting, Sample, SamplerKit};

/// Sends to the callback without ever waiting for it, and frees what the callback is done with.
pub struct EngineControl {
    pub(super) rate: SampleRate,
    pub(super) messages: Producer<Message>,
    /// Messages for which the ring had no room.
    pub(super) backlog: VecDeque<Message>,
    pub(super) messages_sent: u64,
    pub(super) spent: Consumer<Part>,
    /// Samples of replaced kits and clips, by address, kept until no voice plays them.
    pub(super) ringing: HashMap<usize, Arc<Sample>>,
    pub(super) feedback: Consumer<Feedback>,
    pub(super) status: triple_buffer::Output<Status>,
    pub(super) peaks: Peaks,
    pub(super) song_feed: SongFeed,
    pub(crate) console: Console,
    pub(super) listener: Listener,
}

impl EngineControl {
    pub fn rate(&self) -> SampleRate {
        self.rate
    }

    pub fn set_song(&mut self, song: Arc<CompiledSong>) {
        self.song_feed.set(song.clone());
        self.send(Message::Swap(Part::Song(song)));
    }

    /// Its samples must be at the engine's rate. Voices of the old kit ring on.
    pub fn set_kit(&mut self, kit: Arc<SamplerKit>) {
        self.send(Message::Swap(Part::Kit(kit)));
    }

    /// Their samples must be at the engine's rate, and their tracks need [`Self::set_mix`] to be heard.
    pub fn set_clips(&mut self, clips: Arc<ClipSet>) {
        self.send(Message::Swap(Part::Clips(clips)));
    }

    /// Sets each instrument's gain, pan and output.
    pub fn set_mixer(&mut self, instruments: &[Instrument]) {
        let plain = instruments.iter().map(|it| Instrument { strip: Strip::default(), ..it.clone() });
        self.set_mix(&Song { instruments: Arc::new(plain.collect()), ..Song::default() }, true, &mut |_| {
            None
        });
    }

    /// Sets the song's whole mixer, with its automation. Effects that were there before ring on, and `load_plugin`
    /// is asked only for the others. On a host with no separate outputs, every drum goes through the master.
    pub fn set_mix(&mut self, song: &Song, has_separate_outputs: bool, load_plugin: LoadPlugin) {
        self.send_mixer(song, has_separate_outputs, StemRequest::default(), load_plugin);
    }

    pub(crate) fn send_mixer(
        &mut self,
        song: &Song,
        has_separate_outputs: bool,
        stems: StemRequest,
        load_plugin: LoadPlugin,
    ) {
        let mixer = self.console.build(song, self.rate, has_separate_outputs, stems, load_plugin);
        self.send(Message::Swap(Part::Mixer(Box::new(mixer))));
    }

    /// The frames by which the outputs are late.
    pub fn latency(&self) -> usize {
        self.console.latency
    }

    /// Whether a plugin has changed its latency, so that the mix should be set again.
    pub fn is_misaligned(&self) -> bool {
        self.console.is_misaligned()
    }

    /// Holds until the next mixer is set. A control that automation holds does not move.
    pub fn move_control(&mut self, control: &Control, value: f32) {
        if let Some((node, slot)) = self.console.dial_of(control) {
            self.send(Message::Turn(node, slot, value));
        }
    }

    /// Says what [`Self::take_readings`] is to have. Watch an effect again after each new mixer.
    pub fn watch(&mut self, meters: bool, effect: Option<&EffectId>) {
        let instance = effect.and_then(|effect| self.console.instance_of(effect));
        self.send(Message::Watch(Watch { meters, instance }));
    }

    pub fn take_readings(&mut self) -> MixerReadings {
        MixerReadings {
            peaks: self.console.take_peaks(),
            reductions: self.console.take_reductions(),
            master: monitor::drain(&mut self.listener.master),
            effect: monitor::drain(&mut self.listener.effect),
        }
    }

    pub fn set_midi_routing(&mut self, routing: MidiRouting) {
        self.send(Message::Swap(Part::Routing(Box::new(routing))));
    }

    /// Plays `along` in the song's place while that rolls, and else loops `alone`.
    pub fn audition(&mut self, along: CompiledSong, alone: CompiledSong) {
        self.send(Message::Swap(Part::Audition(Some(Box::new(Audition::new(along, alone, self.rate))))));
    }

    pub fn end_audition(&mut self) {
        self.send(Message::Swap(Part::Audition(None)));
    }

    pub fn set_options(&mut self, options: EngineOptions) {
        self.send(Message::Options(options));
    }

    /// Holds until the next [`Self::set_mixer`].
    pub fn move_fader(&mut self, instrument: InstrumentId, gain: f32, pan: f32) {
        self.move_control(&Control::Gain { strip: StripId::Instrument(instrument) }, gain);
        self.move_control(&Control::Pan { strip: StripId::Instrument(instrument) }, pan);
    }

    pub fn preview(&mut self, instrument: InstrumentId, velocity: f32) {
        self.send(Message::Preview(instrument, velocity));
    }

    /// MIDI from outside the host's own ports. It plays at the start of the next cycle.
    pub fn play_midi(&mut self, message: MidiMessage) {
        self.send(Message::Midi(message));
    }

    /// It means nothing unless the song is [on stage](CompiledSong::on_stage).
    pub fn cue(&mut self, cue: Cue) {
        self.send(Message::Cue(cue));
    }

    /// Starts the internal transport. On a shared transport it only counts in; the host starts that.
    pub fn play(&mut self, count_in_bars: u32) {
        self.send(Message::Play { count_in_bars });
    }

    /// Stops the internal transport or a count-in. Tails ring on.
    pub fn stop(&mut self) {
        self.send(Message::Stop);
    }

    /// Moves the internal transport. On stage it also moves the song along a shared one.
    pub fn locate(&mut self, tick: Tick) {
        self.send(Message::Locate(tick));
    }

    /// Says that the song just set is another song, and no edit of the last, whose place is of no use.
    pub fn rewind(&mut self) {
        self.send(Message::Rewind);
    }

    /// Fades out every voice and tail, and releases every MIDI note.
    pub fn silence(&mut self) {
        self.send(Message::Silence);
    }

    /// Silences the engine for good. [`Status::closed`] says when the host can go without leaving a note stuck.
    pub fn close(&mut self) {
        self.send(Message::Close);
    }

    pub fn status(&mut self) -> Status {
        *self.status.read()
    }

    /// Whether [`Self::status`] reflects everything sent so far.
    pub fn has_caught_up(&mut self) -> bool {
        self.status().messages_taken == self.messages_sent
    }

    pub fn take_peaks(&mut self) -> [f32; 2] {
        self.peaks.each_ref().map(|peak| f32::from_bits(peak.swap(0, Relaxed)))
    }

    pub fn take_feedback(&mut self) -> Option<Feedback> {
        self.feedback.pop().ok()
    }

    /// Frees what the callback has replaced, and sends what was waiting. Call it regularly.
    pub fn collect(&mut self) {
        let by_address = |sample: &Arc<Sample>| (Arc::as_ptr(sample).addr(), sample.clone());
        while let Ok(part) = self.spent.pop() {
            match part {
                Part::Kit(kit) => self.ringing.extend(kit.samples().map(by_address)),
                Part::Clips(clips) => self.ringing.extend(clips.samples().map(by_address)),
                _ => {}
            }
        }
        // So a voice that ends never drops the last reference to its sample.
        self.ringing.retain(|_, sample| Arc::strong_count(sample) > 1);
        self.flush();
    }

    fn send(&mut self, message: Message) {
        self.messages_sent += 1;
        self.backlog.push_back(message);
        self.flush();
    }

    fn flush(&mut self) {
        while let Some(message) = self.backlog.pop_front() {
            if let Err(PushError::Full(message)) = self.messages.push(message) {
                return self.backlog.push_front(message);
            }
        }
    }
}

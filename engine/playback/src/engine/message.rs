//! What crosses between the engine's two halves.

use std::sync::Arc;
use std::sync::atomic::AtomicU32;

use backbeat_model::{EffectId, Frame, InstrumentId, StripId, Tick};

use super::audition::Audition;
use crate::mixer::monitor::Watch;
use crate::mixer::{Mixer, Slot};
use crate::{
    ClipSet, CompiledSong, Cue, LiveState, MidiMessage, MidiRouting, PedalMove, PlayedBar, SamplerKit,
    Sighting, TransportStatus,
};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct EngineOptions {
    /// Ignores the shared transport even where the host reports one.
    pub internal_transport: bool,
    pub metronome: bool,
    /// For the count-in too.
    pub click_gain: f32,
    /// Reports a master's positions as [`Feedback::Sighted`].
    pub capturing: bool,
    /// Reports what is played live as [`Feedback::Played`].
    pub recording: bool,
}

/// A part that is built elsewhere and swapped in whole. The one that it replaces goes back to be dropped.
pub(super) enum Part {
    Song(Arc<CompiledSong>),
    Kit(Arc<SamplerKit>),
    Clips(Arc<ClipSet>),
    Mixer(Box<Mixer>),
    Routing(Box<MidiRouting>),
    Audition(Option<Box<Audition>>),
}

pub(super) enum Message {
    Swap(Part),
    Options(EngineOptions),
    /// A dial of one of the mixer's nodes.
    Turn(usize, Slot, f32),
    Watch(Watch),
    Preview(InstrumentId, f32),
    Midi(MidiMessage),
    Cue(Cue),
    Play {
        count_in_bars: u32,
    },
    Stop,
    Locate(Tick),
    Rewind,
    Silence,
    Close,
}

/// Things that happened in the callback. They are dropped, never waited for, if nobody collects them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Feedback {
    Struck(InstrumentId),
    Sighted(Sighting),
    Pedal(PedalMove),
    PlayedBar(PlayedBar),
    /// Near a loop's end, the tick can lie up to a cycle past it.
    Played {
        instrument: InstrumentId,
        velocity: f32,
        tick: f64,
    },
    /// A drum was struck from MIDI in, at this time on [`Status::clock`].
    Pad {
        instrument: InstrumentId,
        at: Frame,
    },
}

/// The engine at the end of its latest cycle.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Status {
    pub transport: TransportStatus,
    pub live: LiveState,
    pub cycle_frames: usize,
    /// The frames that this engine has played.
    pub clock: Frame,
    /// Where an audition is in its own loop, which plays while the song is stopped.
    pub audition_tick: Option<f64>,
    /// How long the longest tail has left to ring.
    pub tail_frames: usize,
    /// An effect may still have a tail.
    pub effects_ring: bool,
    pub last_midi_note: Option<u8>,
    /// It has been told to close, and has released every note.
    pub closed: bool,
    /// How many hits the lookahead thread scheduled, and how many the callback had to.
    pub hits_from_lookahead: u64,
    pub hits_from_fallback: u64,
    pub(super) messages_taken: u64,
}

/// What has passed through the mixer since it was last read.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct MixerReadings {
    /// After the fader, of the strips that sounded.
    pub peaks: Vec<(StripId, [f32; 2])>,
    /// In dB above 0 for each band, of the effects that reduced the gain.
    pub reductions: Vec<(EffectId, [f32; 3])>,
    /// Left and right of the master's output, and of the watched effect's.
    pub master: [Vec<f32>; 2],
    pub effect: [Vec<f32>; 2],
}

/// The bits of the left and right peaks since they were last read.
pub(super) type Peaks = Arc<[AtomicU32; 2]>;

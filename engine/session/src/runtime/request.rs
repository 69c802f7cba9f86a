//! What the rest of the session asks of the runtime.

use std::path::PathBuf;
use std::sync::Arc;

use backbeat_model::{InstrumentId, LibraryPattern, RegionId, SampleRate, Song, Tick};
use backbeat_playback::{CompiledSong, MidiMessage, SamplerKit};

use crate::audio::{RecordingLoader, Recordings};
use crate::finding::Ear;
use crate::live::LiveRequest;
use crate::mixing::LoadedPlugin;
use crate::protocol::{MixerAction, OfferedEffect, Settings};

pub(crate) struct Playable {
    pub song: Song,
    pub compiled: Arc<CompiledSong>,
    pub base: PathBuf,
    /// Counts the songs opened, which tells another song from an edit.
    pub opening: u64,
}

pub(crate) enum Request {
    Song(Box<Playable>),
    Kit(SampleRate, Arc<SamplerKit>),
    LoadRecordingsWith(RecordingLoader),
    Recordings(Recordings),
    Settings(Settings),
    Play,
    Stop,
    Locate(Tick),
    Capture(bool),
    TakeTimebase,
    Record(RegionId, Option<u32>),
    StopRecording,
    Audition(Option<Box<LibraryPattern>>),
    /// For Tap to find.
    Listen(Option<Box<Ear>>),
    Preview(InstrumentId, f32),
    Fader(InstrumentId, f32, f32),
    Mixer(MixerAction),
    Plugin(Box<LoadedPlugin>),
    PluginsFound(Vec<OfferedEffect>),
    Midi(MidiMessage),
    Live(LiveRequest),
    Connect {
        port: String,
        peers: Vec<String>,
    },
    DismissError,
    ShutDown,
}

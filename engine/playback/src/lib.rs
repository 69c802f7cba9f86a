//! From a song to sound: compiler → scheduler → sampler → mixer. It knows neither JACK nor files.
//!
//! [`Engine`] is the half that runs in the audio callback, where nothing allocates, frees, locks or logs.
//! [`EngineControl`] is the half that other threads hold.

mod capture;
mod clips;
mod compile;
mod engine;
mod live;
mod lookahead;
mod metronome;
mod midi;
mod mixer;
mod offline;
mod rendering;
mod sampler;
mod transport;

pub use backbeat_effects::Processor;
pub use capture::capture_edit;
pub use clips::ClipSet;
pub use compile::{CompiledSong, Compiler, Hit, Score};
pub use engine::{Engine, EngineControl, EngineOptions, Feedback, MixerReadings, Ports, Status, StereoPorts};
pub use live::{
    Changes, Cue, FillState, LiveState, PlayedBar, Queued, Repertoire, Scene, performance_edit, scenes,
};
pub use lookahead::{Lookahead, LookaheadThread};
pub use midi::{MidiInput, MidiMessage, MidiRouting, Pedal, PedalBinding, PedalKind, PedalMove};
pub use mixer::{LoadPlugin, OutputId, StemKind};
pub use offline::OfflineRenderer;
pub use rendering::{RenderPlan, Rendering};
pub use sampler::{Sample, SamplerKit, Sound, VOICES};
pub use transport::{
    MasterPosition, Sighting, TempoSource, Timing, TransportReport, TransportState, TransportStatus,
};

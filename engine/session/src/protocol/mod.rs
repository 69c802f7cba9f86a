//! Everything that passes between a session and a view. The front end's types are generated from these.

mod command;
mod event;
mod settings;

pub use command::{BitDepth, Command, Preview};
pub use event::{
    Event, ExportProgress, KitStatus, Leader, Notice, NoticeLevel, Output, PortStatus, Ports, ProjectStatus,
    RuntimeState, SoundState, SoundStatus, Waveform,
};
pub use settings::{MidiInSettings, NoteAssignment, Settings, Theme, TransportMode};

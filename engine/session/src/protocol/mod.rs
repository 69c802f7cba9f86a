//! Everything that passes between a session and a view. The front end's types are generated from these.

mod command;
mod event;
mod export;
mod imports;
mod kits;
mod library;
mod mixer;
mod samples;
mod settings;

pub use command::{BitDepth, Command, HistoryList, Preview};
pub use event::{
    Event, ExportProgress, KitStatus, Leader, Notice, NoticeLevel, Output, PortStatus, Ports, ProjectStatus,
    RuntimeState, SoundState, SoundStatus, Waveform,
};
pub use export::*;
pub use imports::*;
pub use kits::*;
pub use library::{LibraryPage, LibraryQuery, LibraryStatus, PatternDetails};
pub use mixer::*;
pub use samples::*;
pub use settings::{MidiInSettings, NoteAssignment, Settings, Theme, TransportMode};

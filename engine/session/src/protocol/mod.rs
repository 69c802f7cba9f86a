//! Everything that passes between a session and a view. The front end's types are generated from these.

mod audio;
mod command;
mod compose;
mod event;
mod export;
mod finding;
mod imports;
mod kits;
mod library;
mod live;
mod mixer;
mod samples;
mod saving;
mod settings;

pub use audio::*;
pub use command::{BitDepth, Command, HistoryList, Preview};
pub use compose::*;
pub use event::{
    Event, ExportProgress, KitStatus, Leader, Notice, NoticeLevel, Output, PortStatus, Ports, ProjectStatus,
    RuntimeState, SoundState, SoundStatus, Waveform,
};
pub use export::*;
pub use finding::*;
pub use imports::*;
pub use kits::*;
pub use library::{LibraryPage, LibraryQuery, LibraryStatus, PatternDetails};
pub use live::*;
pub use mixer::*;
pub use samples::*;
pub use saving::*;
pub use settings::{MidiInSettings, NoteAssignment, Settings, Theme, TransportMode};

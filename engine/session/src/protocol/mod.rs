//! Everything that passes between a session and a view. The front end's types are generated from these.

mod command;
mod event;
mod library;
mod settings;

pub use command::{BitDepth, Command, HistoryList, Preview};
pub use event::{
    Event, ExportProgress, KitStatus, Leader, Notice, NoticeLevel, Output, PortStatus, Ports, ProjectStatus,
    RuntimeState, SoundState, SoundStatus, Waveform,
};
pub use library::{LibraryPage, LibraryQuery, LibraryStatus, PatternDetails};
pub use settings::{MidiInSettings, NoteAssignment, Settings, Theme, TransportMode};

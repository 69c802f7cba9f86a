//! The song and its musical rules. Pure: no I/O, no threads, no audio.

mod catalog;
mod changes;
mod edit;
mod extra;
mod gesture;
mod history;
mod ids;
mod instrument;
mod layout;
pub mod limits;
mod meter;
mod note_map;
mod pattern;
mod region;
mod role;
mod snap;
mod song;
mod source;
#[cfg(feature = "proptest")]
pub mod strategies;
mod tempo;
mod time;
mod track;
mod typed_place;
mod validate;

pub use catalog::{
    Catalog, Kit, KitSound, LibraryNote, LibraryPattern, LibraryVariant, PatternFeel, SongPart, TempoRange,
};
pub use changes::{PlacedRegion, SongChanges, SongHeader, TrackHeader};
pub use edit::{Edge, Edit, EditError};
pub use extra::Extra;
pub use gesture::Gesture;
pub use history::{History, Revision};
pub use ids::{InstrumentId, PatternId, RegionId, TrackId};
pub use instrument::{Instrument, Layer, VelocityRange};
pub use layout::{Run, Slice};
pub use meter::{Bar, BarPosition, Meter, MeterBlock, MeterChange, MeterMap};
pub use note_map::NoteMap;
pub use pattern::{Note, Pattern, Variant};
pub use region::{Region, RegionKind, StretchMode};
pub use role::Role;
pub use snap::{Grid, Snap};
pub use song::{LoopRange, MidiOutput, Song, SyncOffset};
pub use source::{SampleSource, SynthSource};
pub use tempo::{TempoChange, TempoMap};
pub use time::{Frame, SampleRate, Seconds, Tick};
pub use track::Track;
pub use validate::Invalid;

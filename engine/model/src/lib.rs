//! The song and its musical rules. Pure: no I/O, no threads, no audio.

mod audio;
mod automation;
mod catalog;
mod changes;
mod clip;
mod difference;
mod drum_kit;
mod edit;
mod extra;
mod feel;
mod gesture;
mod history;
mod ids;
mod instrument;
mod layout;
pub mod limits;
mod meter;
mod mix;
mod note_map;
mod pattern;
mod region;
mod region_list;
mod role;
mod section;
mod shape;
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
mod validate_tracks;

pub use audio::{AudioClip, AudioTrack};
pub use automation::{AutomationLane, Control, Point};
pub use catalog::{
    Catalog, Kit, KitSound, LibraryNote, LibraryPattern, LibraryVariant, PatternFeel, SongPart, TempoRange,
};
pub use changes::{ClipTicks, PlacedRegion, SongChanges, SongHeader, TrackHeader};
pub use clip::{Clip, ClipRegion};
pub use difference::{PatternDifference, PatternFinder, RegionDifference};
pub use drum_kit::DrumKit;
pub use edit::{
    AudioChange, Destination, Edge, Edit, EditError, LaneChange, MixChange, MixPreset, NoteChange,
    SoundChange, Step, Task, find_library_pattern, find_region, nearest_step, step_tick,
};
pub use extra::Extra;
pub use feel::{Expression, Feel, Humanize, Roll, Speed, Swing};
pub use gesture::{ClipGesture, Gesture, PointPlace, TypedField};
pub use history::{History, Revision};
pub use ids::{
    AudioClipId, AudioTrackId, BusId, EffectId, InstrumentId, PatternId, RegionId, SectionId, TrackId,
};
pub use instrument::{Instrument, Layer, VelocityRange, side_gains};
pub use layout::{Run, Slice};
pub use meter::{Bar, BarPosition, Meter, MeterBlock, MeterChange, MeterMap};
pub use mix::{
    BuiltIn, Bus, BusKind, BusSend, Channel, Effect, EffectInfo, EffectKind, EffectPreset, Master, Mix,
    Parameter, ParameterValues, Scale, Strip, StripId,
};
pub use note_map::NoteMap;
pub use pattern::{Note, Pattern, Variant};
pub use region::{Region, RegionKind, StretchMode};
pub use role::Role;
pub use section::Section;
pub use shape::{Envelope, Shape, Take};
pub use snap::{Grid, Snap};
pub use song::{LoopRange, MidiOutput, Song, SyncOffset};
pub use source::{MixedChannel, SampleSource, SoundFontSource, SynthSource};
pub use tempo::{TempoChange, TempoMap};
pub use time::{Frame, SampleRate, Seconds, Tick};
pub use track::Track;
pub use validate::{Invalid, within};

//! Imports and MIDI export.

use std::path::PathBuf;

use backbeat_model::{LibraryPattern, NoteMap, PatternId, RegionKind, Role, Tick, TrackId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::NoteAssignment;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum ImportAction {
    /// Finds out what a file or folder is. A groove is then held, and can be dropped as a library pattern is.
    /// With no channels the drums are found; with no kind its name and its notes decide.
    Examine {
        path: PathBuf,
        channels: Vec<u8>,
        kind: Option<RegionKind>,
    },
    /// Lets go of what was examined.
    Release,
    /// Adds the held groove bar by bar, from the bar line nearest to `tick`. No track means a new one.
    AddBars {
        track_id: Option<TrackId>,
        tick: Tick,
    },
    /// As the command `open`, with the drums on these channels.
    Open {
        path: PathBuf,
        channels: Vec<u8>,
    },
    /// For the MIDI files that are opened or dropped from now on.
    SetMap {
        map: MapChoice,
    },
    SetOwnNotes {
        notes: Vec<NoteAssignment>,
    },
    ExportMidi {
        path: PathBuf,
        part: MidiPart,
    },
    /// Adds a folder of grooves to the library, or reads it again, in the background.
    AddFolder {
        path: PathBuf,
        map: MapChoice,
    },
    /// Its files stay where they are.
    RemoveFolder {
        path: PathBuf,
    },
    /// Stops reading folders.
    Cancel,
}

/// How the notes of a MIDI file are understood.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct MapChoice {
    pub note_map: NoteMap,
    /// The user's own notes come before the note map.
    pub own_notes: bool,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum MidiPart {
    Song,
    Range { start_tick: Tick, end_tick: Tick },
    Pattern { pattern_id: PatternId },
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ImportStatus {
    /// Some folder is being read.
    pub busy: bool,
    pub map: MapChoice,
    pub own_notes: Vec<NoteAssignment>,
    /// The drum that each of the 128 notes plays by that map.
    pub roles: Vec<Role>,
    pub folders: Vec<GrooveFolderStatus>,
    pub examined: Option<Examined>,
    /// Of the last song that was imported.
    pub report: Option<ImportReport>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Examined {
    pub kind: FileKind,
    /// Why it cannot be used as a groove.
    pub problem: Option<String>,
    /// Listed without its notes.
    pub groove: Option<LibraryPattern>,
    /// The groove is too long for one region, or changes meter.
    pub is_song: bool,
    pub notices: Vec<String>,
    /// Of a MIDI file.
    pub channels: Vec<MidiChannel>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum FileKind {
    Project,
    HydrogenSong,
    HydrogenPattern,
    Midi,
    GrooveFolder,
    Sample,
    Kit,
    /// Any other folder, such as one of samples.
    Folder,
    Other,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct MidiChannel {
    pub number: u8,
    pub name: String,
    /// Each note that is played, and how often.
    pub notes: Vec<(u8, usize)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct ImportReport {
    /// Counts the imports.
    pub number: u32,
    pub file: String,
    /// What came in.
    pub summary: String,
    /// What was not carried over, and what was assumed.
    pub notices: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct GrooveFolderStatus {
    pub path: PathBuf,
    pub map: MapChoice,
    pub reading: bool,
    pub files: usize,
    pub files_read: usize,
    pub grooves: usize,
    pub fills: usize,
    /// Why files, or the folder, are left out. Only the first few are listed.
    pub problems: Vec<String>,
}

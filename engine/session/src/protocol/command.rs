use std::path::PathBuf;

use backbeat_model::{Edit, Gesture, InstrumentId, RegionId, SampleRate, Snap, SongChanges, Tick, TrackId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    AudioAction, ComposeAction, ExportRequest, FindAction, ImportAction, KitAction, LiveAction, MixerAction,
    PatternDetails, SampleAction, SavingAction, Settings,
};

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Command {
    Edit {
        edit: Edit,
    },
    /// Commits what a preview of the same gesture showed.
    Gesture {
        gesture: Gesture,
        snap: Snap,
    },
    Undo,
    Redo,
    /// Undoes or redoes until this many of the history's steps are in force.
    GoToStep {
        steps: usize,
    },
    /// The clipboard outlasts the song, so regions can be pasted into another.
    Copy {
        region_ids: Vec<RegionId>,
    },
    /// Pastes into the bar at `tick`, with the top track of what was copied on `trackId`.
    Paste {
        track_id: TrackId,
        tick: Tick,
    },

    /// Replaces the open song without asking.
    NewSong {
        demo: bool,
    },
    /// Takes a project's folder or file, and replaces the open song without asking.
    Open {
        path: PathBuf,
    },
    /// Fails for a song that has no path yet, and if its file has changed on disk.
    Save,
    /// Takes the project's folder, which is made if need be. Another project there is an error unless `replace`.
    SaveAs {
        path: PathBuf,
        replace: bool,
    },
    /// Starts an export in the background; `export` events follow.
    Export {
        path: PathBuf,
        rate: SampleRate,
        bits: BitDepth,
    },
    /// As `export`, with every choice.
    ExportAudio {
        request: ExportRequest,
    },
    CancelExport,

    Kit {
        action: KitAction,
    },
    Samples {
        action: SampleAction,
    },
    Saving {
        action: SavingAction,
    },
    Import {
        action: ImportAction,
    },
    Compose {
        action: ComposeAction,
    },
    Find {
        action: FindAction,
    },
    Audio {
        action: AudioAction,
    },
    Live {
        action: LiveAction,
    },
    Mixer {
        action: MixerAction,
    },

    Play,
    /// Lets tails ring. When already stopped, it silences them.
    Stop,
    Locate {
        tick: Tick,
        snap: Option<Snap>,
    },
    /// Takes a place as people type it: `17`, `17.3` or `1:05.5`.
    LocateTo {
        text: String,
    },
    /// From the second tap on, sets the tempo in force at the playhead.
    TapTempo,
    /// While on, each pass under another timebase master is recorded into the song's maps as one undo step.
    Capture {
        enabled: bool,
    },
    /// Becomes timebase master again after another program took over.
    TakeTimebase,

    /// Loops one pass of the region's pattern, and adds to it what `midi_in`, devices and `previewHit` play.
    /// `division` quantizes to that many steps in a whole note. The take ends with a stop, and is one undo step.
    Record {
        region_id: RegionId,
        division: Option<u32>,
    },
    /// Ends the take, and plays on.
    StopRecording,

    /// Plays a pattern in place of the song: in time with it while that rolls, else at its tempo. `null` or a
    /// stop ends that.
    Audition {
        library_id: Option<String>,
    },
    SetFavourite {
        library_id: String,
        favourite: bool,
    },
    SaveToLibrary {
        details: PatternDetails,
    },
    /// Deletes one of the user's own patterns, for good. Songs keep their copies.
    RemoveFromLibrary {
        library_id: String,
    },

    PreviewHit {
        instrument_id: InstrumentId,
        velocity: f32,
    },
    /// Makes a fader heard while it is dragged, without an edit. Send the song's values to cancel.
    PreviewMix {
        instrument_id: InstrumentId,
        gain: f32,
        pan: f32,
    },
    /// Gives a drum audio files, or those in a folder, to play in turn. If one cannot be read, nothing changes.
    LoadSamples {
        instrument_id: InstrumentId,
        paths: Vec<PathBuf>,
    },

    SetSettings {
        settings: Settings,
    },
    /// Connects one of our ports to exactly these, now and from now on.
    SetConnections {
        port: String,
        peers: Vec<String>,
    },
    /// Clears the runtime state's last error.
    DismissError,
}

/// 32 is floating point, and is never clamped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(try_from = "u32")]
#[ts(type = "16 | 24 | 32")]
pub enum BitDepth {
    Int16,
    Int24,
    Float32,
}

impl TryFrom<u32> for BitDepth {
    type Error = String;

    fn try_from(bits: u32) -> Result<Self, String> {
        match bits {
            16 => Ok(Self::Int16),
            24 => Ok(Self::Int24),
            32 => Ok(Self::Float32),
            _ => Err(format!("the bit depth is {bits}; it must be 16, 24 or 32")),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct HistoryList {
    /// The oldest first.
    pub labels: Vec<String>,
    /// How many are in force; the rest have been undone.
    pub done: usize,
}

/// What a gesture would do. The song is not changed.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Preview {
    pub edit: Edit,
    pub changes: SongChanges,
}

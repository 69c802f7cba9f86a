//! Kits.

use std::path::PathBuf;
use std::sync::Arc;

use backbeat_model::{DrumKit, InstrumentId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum KitAction {
    /// Reads a kit in the background and gives the song its sounds, after a [`KitQuestion`] if there is one.
    Load {
        path: PathBuf,
    },
    /// Gives the song a built-in kit, and stops reading any other.
    Use {
        kit: String,
    },
    /// Answers the question with yes.
    Confirm {
        /// A reviewed folder's kit, as the user corrected it.
        #[ts(optional)]
        kit: Option<Arc<DrumKit>>,
    },
    /// Answers the question with no, or stops the work.
    Cancel,
    /// Gives a drum the sound that the song's kit has for it.
    Restore {
        instrument_id: InstrumentId,
    },
    /// Saves the song's drums among the user's own kits.
    Save {
        name: String,
        /// Without it, a name that is taken is refused.
        #[serde(default)]
        replace: bool,
    },
    AddFolder {
        path: PathBuf,
    },
    RemoveFolder {
        path: PathBuf,
    },
    /// Looks for installed kits, which is not done unasked.
    Rescan,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct KitsStatus {
    pub installed: Arc<[ListedKit]>,
    pub scanning: bool,
    /// Those that the user added.
    pub folders: Vec<String>,
    /// Those searched besides, as far as they exist.
    pub usual_folders: Vec<String>,
    pub work: Option<KitWork>,
    pub question: Option<KitQuestion>,
    /// Of the last kit that was loaded from a file.
    pub report: Option<KitReport>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ListedKit {
    /// What a song that uses it calls it, and the path to load it by.
    pub id: String,
    pub name: String,
    pub format: String,
    /// The user saved it.
    pub is_own: bool,
    /// On the disk.
    #[ts(type = "number")]
    pub bytes: u64,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct KitWork {
    /// Such as "Reading Black Pearl".
    pub label: String,
    pub fraction: Option<f32>,
    /// It ends in an edit, as reading does and saving does not.
    pub changes_song: bool,
}

/// Asked before a kit is loaded, if it is large or was only guessed from file names.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct KitQuestion {
    pub name: String,
    /// In memory, once loaded.
    #[ts(type = "number")]
    pub bytes: u64,
    #[ts(type = "number | null")]
    pub free_bytes: Option<u64>,
    pub is_large: bool,
    /// What was guessed, for correction.
    pub guessed: Option<Arc<DrumKit>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct KitReport {
    pub id: String,
    pub name: String,
    pub format: String,
    pub drums: usize,
    /// In memory.
    #[ts(type = "number")]
    pub bytes: u64,
    pub missing_count: usize,
    /// The first few.
    pub missing: Vec<String>,
    pub ignored: Vec<String>,
    /// A SoundFont's: the id and the name of each.
    pub presets: Vec<(String, String)>,
}

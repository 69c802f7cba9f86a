//! Keeping a song safe: recovery, backups, checkpoints, and other programs' hands on its file.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum SavingAction {
    /// Brings the status up to date.
    Look,
    /// Opens a song that was left unsaved, in place of the open one and without asking.
    Recover {
        id: String,
    },
    /// Deletes a song that was left unsaved.
    Discard {
        id: String,
    },
    /// Deletes the open song's journal, for one who leaves without saving.
    Abandon,
    /// Takes in what the song's file holds now, as one undo step.
    Reload,
    /// Saves even if the file has changed on disk. What it held is kept as a backup.
    Overwrite,
    /// Keeps the song as it is now, saved or not. Fails for a song that has no path yet.
    AddCheckpoint {
        name: String,
    },
    RemoveCheckpoint {
        id: String,
    },
    /// Takes in a backup or a checkpoint, as one undo step.
    Restore {
        id: String,
    },
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SavingStatus {
    /// The latest first.
    pub left_unsaved: Vec<LeftSong>,
    /// The open song's checkpoints and then its backups, each with the latest first.
    pub versions: Vec<SongVersion>,
    pub file: FileState,
    /// Another Backbeat of this user has the song open.
    pub open_elsewhere: bool,
    /// Why changes are not being journalled.
    pub journal_problem: Option<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum FileState {
    /// As it was opened or saved, or the song has none.
    #[default]
    Unchanged,
    Changed,
    Missing,
}

/// A song whose Backbeat ended before it was saved.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LeftSong {
    pub id: String,
    pub name: String,
    /// Its project file; `null` if it was never saved.
    pub path: Option<String>,
    /// Milliseconds since 1970.
    pub edited_ms: f64,
    /// Why it cannot be recovered.
    pub problem: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SongVersion {
    pub id: String,
    /// Its name; `null` for a backup.
    pub checkpoint: Option<String>,
    /// Milliseconds since 1970.
    pub saved_ms: f64,
}

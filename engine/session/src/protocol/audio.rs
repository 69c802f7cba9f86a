//! The files of audio tracks. Tracks and clips themselves are changed by edits.

use backbeat_model::{Seconds, Song};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum AudioAction {
    /// The clips of the files that have not loaded stay in the song, and are silent.
    CancelLoading,
    /// Tries again the files that failed or were cancelled.
    Reload,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum AudioQuery {
    /// Of any file. It fails, with the cause, for one that cannot be a clip.
    Length { path: String },
    /// Of one of the song's files, with its start at `originSeconds`, in equal parts of these ticks.
    Outline { path: String, origin_seconds: Seconds, start_tick: f64, end_tick: f64, columns: usize },
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum AudioAnswer {
    Length {
        seconds: Seconds,
    },
    /// The greatest magnitude in each column, for each channel. There is none until the file has loaded.
    Outline {
        channels: Vec<Vec<f32>>,
    },
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AudioStatus {
    /// One for each path that a clip has.
    pub files: Vec<RecordingStatus>,
}

impl AudioStatus {
    /// Whether none of the song's files is still to come.
    pub fn is_settled_for(&self, song: &Song) -> bool {
        let is_settled = |it: &RecordingStatus| !matches!(it.state, RecordingState::Loading { .. });
        song.audio_files().iter().all(|path| self.files.iter().any(|it| it.path == *path && is_settled(it)))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct RecordingStatus {
    /// As it is written.
    pub path: String,
    pub state: RecordingState,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum RecordingState {
    Loading {
        fraction: f32,
    },
    /// `version` changes when the outline does.
    Ready {
        seconds: Seconds,
        channels: usize,
        version: u32,
    },
    Missing,
    Unreadable {
        problem: String,
    },
    Cancelled,
}

//! A song's sample files.

use std::path::PathBuf;

use backbeat_model::{InstrumentId, SoundChange};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum SampleAction {
    /// Adds files, and the audio files in folders, to a layer. With no `layer` they make a new one.
    AddToLayer { instrument_id: InstrumentId, layer: Option<usize>, paths: Vec<PathBuf> },
    /// Makes a change heard while it is dragged, without an edit. With no `change` the song is heard again.
    Preview { instrument_id: InstrumentId, change: Option<SoundChange> },
    /// Relinks a missing file, given as it is written, and the others that have moved with it.
    Locate { missing: String, found: PathBuf },
    /// Relinks the missing files that are anywhere in a folder.
    Search { folder: PathBuf },
    /// Copies the files that the song reads into its `samples/`, relinks them, and saves it.
    Collect,
    /// Stops a search or a collection, which then leaves all as it was.
    Cancel,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SamplesStatus {
    /// Its outcome comes as a notice.
    pub task: Option<SampleTask>,
    /// The fraction that is done, while drums load.
    pub loading: Option<f32>,
    /// The song's files that do not exist, as they are written.
    pub missing: Vec<String>,
    /// For each drum that has a waveform, a number that changes when the waveform does.
    pub waveforms: Vec<(InstrumentId, u32)>,
    /// How much of the samples the system would not lock in memory.
    pub unlocked_bytes: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum SampleTask {
    Searching,
    Collecting { fraction: f32 },
}

//! Finding grooves by their rhythm, and the tempo of a recording.

use backbeat_model::{AudioClipId, LibraryPattern, Meter, RegionId, Role};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::LibraryQuery;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum FindAction {
    /// Listens to the MIDI pads and takes taps, starting with none.
    BeginTapping,
    /// Plays the kick or the snare, and counts it as tapped `secondsAgo`.
    Tap {
        role: Role,
        seconds_ago: f64,
    },
    /// Counted from 0, over both bars of the grid.
    ToggleStep {
        role: Role,
        step: usize,
    },
    SetTriplets {
        enabled: bool,
    },
    /// A click in the song's tempo and meter. It is an audition, whose id is `click`.
    SetClick {
        enabled: bool,
    },
    LikePattern {
        library_id: String,
    },
    LikeRegion {
        region_id: RegionId,
    },
    /// Listens in the background, and then ranks the library.
    SuggestGrooves {
        clip_id: AudioClipId,
    },
    /// Gives the library its own order again.
    EndRanking,

    /// Listens in the background, and then makes a proposal.
    MatchTempo {
        clip_id: AudioClipId,
    },
    Correct {
        correction: Correction,
    },
    /// Puts the proposal in the song, so that it can be heard there, and keeps it open.
    TryProposal,
    AcceptProposal,
    /// Stops listening, drops the proposal, and undoes a try.
    Cancel,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Correction {
    Halve,
    Double,
    /// Finds the beats again, close to this tempo.
    Near {
        bpm: f64,
    },
    /// Finds the beats again, in this meter.
    Meter {
        meter: Meter,
    },
    /// To the beat nearest to a time in the clip, or with `fine` to the sixteenth.
    DownbeatAt {
        seconds: f64,
        fine: bool,
    },
    DownbeatBy {
        steps: i32,
        fine: bool,
    },
    Steady {
        enabled: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum FindQuery {
    /// A search of the library, with the most alike first.
    Ranked { query: LibraryQuery },
    /// Of the proposal's clip, between two of its times. At most 4,096 points.
    Waveform { from_seconds: f64, to_seconds: f64, points: usize },
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum FindAnswer {
    /// `likeness` is from 0 to 1 for each pattern, and is empty while there is nothing to rank by.
    Ranked {
        total: usize,
        patterns: Vec<LibraryPattern>,
        likeness: Vec<f32>,
    },
    Waveform {
        peaks: Vec<f32>,
    },
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct FindStatus {
    pub ranking: Option<RankedBy>,
    /// Goes up whenever the library's order changes, which outdates any ranked search.
    pub revision: u32,
    pub listening: Option<ListeningProgress>,
    pub proposal: Option<TempoProposal>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum RankedBy {
    Taps {
        grid: TapGrid,
    },
    Pattern {
        name: String,
    },
    /// Unless it `isOnGrid`, the song's beats are not the clip's, and its own were used.
    Clip {
        name: String,
        bpm: f64,
        is_on_grid: bool,
        is_loop_only: bool,
    },
}

/// Two bars of kick and snare.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TapGrid {
    pub steps_in_bar: usize,
    pub steps_in_beat: usize,
    pub triplets: bool,
    pub kick: Vec<usize>,
    pub snare: Vec<usize>,
    /// Of taps that were made without a click, and the tempo that they have been read at.
    pub free_taps: usize,
    pub free_bpm: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ListeningProgress {
    pub name: String,
    pub is_for_tempo: bool,
    pub fraction: f32,
}

/// What Match tempo would do. Times are in seconds from the clip's start.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TempoProposal {
    pub name: String,
    pub seconds: f64,
    pub meter: Meter,
    /// The mean.
    pub bpm: f64,
    /// Each tempo of the map, with its time.
    pub tempos: Vec<(f64, f64)>,
    pub is_steady: bool,
    /// The clip has no clear beat, so this is a guess.
    pub is_faint: bool,
    pub beats: Vec<f64>,
    /// The bar lines, each with its number in the song.
    pub bars: Vec<(f64, u32)>,
    pub downbeat_seconds: f64,
    pub downbeat_bar: u32,
    /// Where in the song the clip will start, how much later that is, and how many other clips move with it.
    pub start_seconds: f64,
    pub shift_seconds: f64,
    pub other_clips: usize,
}

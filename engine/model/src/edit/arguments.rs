//! The small types that edit commands take.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{InstrumentId, Note, RegionId, Tick, TrackId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Edge {
    Start,
    End,
}

/// Where one of several regions goes. With no track it stays on its own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Destination {
    pub region_id: RegionId,
    #[ts(optional)]
    pub track_id: Option<TrackId>,
    pub start_tick: Tick,
}

/// A cell of the step editor, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Step {
    pub instrument_id: InstrumentId,
    pub step: u32,
}

/// Replaces the note at an index of its list.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct NoteChange {
    pub index: usize,
    pub note: Note,
}

//! The edit commands and their JSON.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    InstrumentId, NoteMap, Pattern, PatternId, RegionId, RegionKind, SampleSource, StretchMode, TempoChange,
    Tick, TrackId,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Edge {
    Start,
    End,
}

/// One undo step. An optional field that is absent leaves its value as it is, unless noted.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Edit {
    /// All of the edits, or none.
    Batch {
        edits: Vec<Edit>,
    },
    RenameSong {
        name: String,
    },
    SetLoop {
        #[ts(optional)]
        enabled: Option<bool>,
        #[ts(optional)]
        start_tick: Option<Tick>,
        #[ts(optional)]
        end_tick: Option<Tick>,
        #[ts(optional)]
        relocate: Option<bool>,
    },
    SetSync {
        #[ts(optional)]
        start_bar: Option<i32>,
        #[ts(optional)]
        nudge_ms: Option<f64>,
    },
    SetMidiOut {
        #[ts(optional)]
        note_map: Option<NoteMap>,
        #[ts(optional)]
        midi_only: Option<bool>,
        #[ts(optional)]
        clock: Option<bool>,
    },

    /// Adds a tempo change, or alters the one at that tick.
    SetTempo {
        at_tick: Tick,
        bpm: f64,
        #[ts(optional)]
        ramp: Option<bool>,
    },
    RemoveTempo {
        at_tick: Tick,
    },
    /// Moves the next change to `endTick`, or inserts one there that restores the tempo before.
    StretchTempo {
        at_tick: Tick,
        end_tick: Tick,
    },
    /// Puts `changes` in place of those from `startTick` up to `endTick`.
    ReplaceTempos {
        start_tick: Tick,
        end_tick: Tick,
        changes: Vec<TempoChange>,
    },
    /// Sets the meter from the nearest bar line. What follows keeps its bar numbers.
    SetMeter {
        at_tick: Tick,
        numerator: u32,
        denominator: u32,
    },
    RemoveMeter {
        at_tick: Tick,
    },
    /// Moves the next change, or inserts one that restores the meter before, so that this lasts `bars`.
    StretchMeter {
        at_tick: Tick,
        bars: u32,
    },

    AddTrack {
        #[ts(optional)]
        id: Option<TrackId>,
        #[ts(optional)]
        name: Option<String>,
    },
    RemoveTrack {
        track_id: TrackId,
    },
    UpdateTrack {
        track_id: TrackId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        color: Option<String>,
        #[ts(optional)]
        muted: Option<bool>,
        #[ts(optional)]
        solo: Option<bool>,
    },

    /// Adds a pattern, or replaces the one with its id.
    SetPattern {
        pattern: Arc<Pattern>,
    },
    /// With no length, the region is as long as its pattern. It trims or splits what it lands on.
    AddRegion {
        #[ts(optional)]
        id: Option<RegionId>,
        track_id: TrackId,
        kind: RegionKind,
        pattern_id: PatternId,
        start_tick: Tick,
        #[ts(optional)]
        length_ticks: Option<Tick>,
    },
    /// Copies a library pattern into the song and adds a region of it; with no track, on a new one.
    AddFromLibrary {
        #[ts(optional)]
        id: Option<RegionId>,
        library_id: String,
        #[ts(optional)]
        track_id: Option<TrackId>,
        start_tick: Tick,
        #[ts(optional)]
        length_ticks: Option<Tick>,
    },
    MoveRegion {
        region_id: RegionId,
        #[ts(optional)]
        track_id: Option<TrackId>,
        start_tick: Tick,
    },
    /// Puts a linked copy straight after the region.
    DuplicateRegion {
        region_id: RegionId,
        #[ts(optional)]
        id: Option<RegionId>,
    },
    ResizeRegion {
        region_id: RegionId,
        edge: Edge,
        tick: Tick,
    },
    /// `id` is for the later part.
    SplitRegion {
        region_id: RegionId,
        at_tick: Tick,
        #[ts(optional)]
        id: Option<RegionId>,
    },
    RemoveRegions {
        region_ids: Vec<RegionId>,
    },
    UpdateRegion {
        region_id: RegionId,
        #[ts(optional)]
        stretch_mode: Option<StretchMode>,
        #[ts(optional)]
        snap_to_bars: Option<bool>,
        #[ts(optional)]
        muted: Option<bool>,
        #[ts(optional)]
        muted_instruments: Option<Vec<InstrumentId>>,
    },

    /// Gives each instrument the kit's sound for its role, and adds the kit's other drums.
    UseKit {
        kit: String,
    },
    UpdateInstrument {
        instrument_id: InstrumentId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        gain: Option<f32>,
        #[ts(optional)]
        pan: Option<f32>,
    },
    /// Makes the instrument one layer of these samples, played in turn.
    SetSamples {
        instrument_id: InstrumentId,
        #[ts(type = "Array<string>")]
        sample_paths: Vec<SampleSource>,
    },
    /// Gives the instrument the sound of the song's kit again.
    RestoreSound {
        instrument_id: InstrumentId,
    },
    /// Names the instrument's stereo pair; `null` is the main one.
    SetOutput {
        instrument_id: InstrumentId,
        output: Option<String>,
    },
    /// `null` returns to the note map's note, or to channel 10.
    SetMidiNote {
        instrument_id: InstrumentId,
        note: Option<u8>,
        channel: Option<u8>,
    },
}

impl Edit {
    /// Its name in the Undo and Redo commands.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Batch { edits } => edits.last().map_or("Edit", Self::label),
            Self::RenameSong { .. } => "Rename song",
            Self::SetLoop { .. } => "Set loop",
            Self::SetSync { .. } => "Line up song",
            Self::SetMidiOut { .. } | Self::SetMidiNote { .. } => "Set MIDI out",
            Self::SetTempo { .. } => "Set tempo",
            Self::RemoveTempo { .. } => "Remove tempo",
            Self::StretchTempo { .. } => "Stretch tempo",
            Self::ReplaceTempos { .. } => "Capture tempo",
            Self::SetMeter { .. } => "Set meter",
            Self::RemoveMeter { .. } => "Remove meter",
            Self::StretchMeter { .. } => "Stretch meter",
            Self::AddTrack { .. } => "Add track",
            Self::RemoveTrack { .. } => "Remove track",
            Self::UpdateTrack { .. } => "Change track",
            Self::SetPattern { .. } => "Change pattern",
            Self::AddRegion { .. } | Self::AddFromLibrary { .. } => "Add region",
            Self::MoveRegion { .. } => "Move region",
            Self::DuplicateRegion { .. } => "Duplicate region",
            Self::ResizeRegion { .. } => "Resize region",
            Self::SplitRegion { .. } => "Split region",
            Self::RemoveRegions { .. } => "Delete region",
            Self::UpdateRegion { .. } => "Change region",
            Self::UseKit { .. } => "Change kit",
            Self::UpdateInstrument { .. } => "Change drum",
            Self::SetSamples { .. } | Self::RestoreSound { .. } => "Change sound",
            Self::SetOutput { .. } => "Set output",
        }
    }
}

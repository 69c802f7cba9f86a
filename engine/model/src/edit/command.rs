//! The edit commands and their JSON.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    AudioChange, Destination, Edge, LaneChange, MixChange, MixPreset, NoteChange, SoundChange, Step, Task,
};
use crate::{
    Clip, Control, DrumKit, Feel, InstrumentId, Meter, Note, NoteMap, Pattern, PatternId, RegionId,
    RegionKind, Role, SampleSource, SectionId, Speed, StretchMode, TempoChange, Tick, TrackId,
};

/// One undo step. An optional field that is absent leaves its value as it is, unless noted.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Edit {
    /// All of the edits, or none.
    Batch {
        edits: Vec<Edit>,
    },
    /// A batch that is named after what it was made for.
    Task {
        task: Task,
        edits: Vec<Edit>,
    },
    RenameSong {
        name: String,
    },
    /// The song's. A track's or a region's is set by updating that.
    SetFeel {
        feel: Feel,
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
    /// `index` is its new place, from 0.
    MoveTrack {
        track_id: TrackId,
        index: usize,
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
        #[ts(optional)]
        feel: Option<Feel>,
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
        #[ts(optional)]
        speed: Option<Speed>,
        #[ts(optional)]
        velocity_scale: Option<f32>,
        #[ts(optional)]
        feel: Option<Feel>,
    },
    /// Moves several at once, or with `copy` puts linked copies there.
    MoveRegions {
        moves: Vec<Destination>,
        #[ts(optional)]
        copy: Option<bool>,
    },
    /// Puts linked copies straight after them, as one passage.
    DuplicateRegions {
        region_ids: Vec<RegionId>,
    },
    /// The clip's first bar goes to `atTick`, and its first track to `trackId`.
    Paste {
        clip: Clip,
        track_id: TrackId,
        at_tick: Tick,
    },
    /// Gives them a copy of any pattern that other regions play too.
    MakeUnique {
        region_ids: Vec<RegionId>,
    },
    ReplacePattern {
        region_ids: Vec<RegionId>,
        library_id: String,
    },
    /// Gives a region another of the song's patterns, and keeps its place in the pattern.
    SetRegionPattern {
        region_id: RegionId,
        pattern_id: PatternId,
    },
    /// Refused while a region plays one of them.
    RemovePatterns {
        pattern_ids: Vec<PatternId>,
    },
    /// Adds a drum, with the nearest sound, for each of these roles that the song lacks.
    AddMissingDrums {
        roles: Vec<Role>,
    },
    /// Changes these regions' seeds, or with none the song's.
    Reroll {
        #[ts(optional)]
        region_ids: Option<Vec<RegionId>>,
    },

    UpdatePattern {
        pattern_id: PatternId,
        #[ts(optional)]
        name: Option<String>,
    },
    /// `null` lets it just loop, whatever the bars.
    SetPatternMeter {
        pattern_id: PatternId,
        meter: Option<Meter>,
    },
    /// Drops the notes past a shorter end. With `repeat`, a longer one is filled with the notes again.
    ResizePattern {
        pattern_id: PatternId,
        #[ts(optional)]
        variant: Option<usize>,
        length_ticks: Tick,
        #[ts(optional)]
        repeat: Option<bool>,
    },
    /// It starts as the last `lengthTicks` of the pattern.
    AddVariant {
        pattern_id: PatternId,
        length_ticks: Tick,
    },
    RemoveVariant {
        pattern_id: PatternId,
        variant: usize,
    },
    /// `division` steps make a whole note. Empty steps get a note; a `null` velocity erases instead.
    PaintSteps {
        pattern_id: PatternId,
        #[ts(optional)]
        variant: Option<usize>,
        division: u32,
        steps: Vec<Step>,
        velocity: Option<f32>,
    },
    /// Each replaces any note of its drum on its tick.
    AddNotes {
        pattern_id: PatternId,
        #[ts(optional)]
        variant: Option<usize>,
        notes: Vec<Note>,
    },
    ChangeNotes {
        pattern_id: PatternId,
        #[ts(optional)]
        variant: Option<usize>,
        changes: Vec<NoteChange>,
    },
    RemoveNotes {
        pattern_id: PatternId,
        #[ts(optional)]
        variant: Option<usize>,
        indices: Vec<usize>,
    },

    /// Names some bars, trimming any section that is there.
    AddSection {
        #[ts(optional)]
        id: Option<SectionId>,
        name: String,
        start_tick: Tick,
        bars: u32,
    },
    UpdateSection {
        section_id: SectionId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        color: Option<String>,
    },
    /// Changes which bars it names, and moves no music.
    ResizeSection {
        section_id: SectionId,
        edge: Edge,
        tick: Tick,
    },
    /// Takes its bars out, with all that they hold, and inserts them before what is now at `beforeTick`.
    MoveSection {
        section_id: SectionId,
        before_tick: Tick,
    },
    /// Inserts a copy of its bars, by default straight after it.
    DuplicateSection {
        section_id: SectionId,
        #[ts(optional)]
        before_tick: Option<Tick>,
    },
    /// Removes its bars too, unless `keepBars`.
    RemoveSection {
        section_id: SectionId,
        #[ts(optional)]
        keep_bars: Option<bool>,
    },
    /// Inserts empty bars in the meter and tempo of the bar at `atTick`.
    InsertBars {
        at_tick: Tick,
        bars: u32,
    },
    RemoveBars {
        at_tick: Tick,
        bars: u32,
    },

    /// Gives each instrument the kit's sound for its role, and adds the kit's other drums.
    UseKit {
        kit: String,
    },
    /// As `useKit`, for a kit that has been read from a file.
    LoadKit {
        kit: Arc<DrumKit>,
    },
    /// It has no sound yet.
    AddInstrument {
        role: Role,
        #[ts(optional)]
        name: Option<String>,
    },
    /// Its notes go with it.
    RemoveInstrument {
        instrument_id: InstrumentId,
    },
    ChangeSound {
        instrument_id: InstrumentId,
        change: SoundChange,
    },
    /// Replaces samples' and audio clips' paths, as written, with others.
    Relink {
        paths: BTreeMap<String, String>,
    },
    UpdateInstrument {
        instrument_id: InstrumentId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        gain: Option<f32>,
        #[ts(optional)]
        pan: Option<f32>,
        #[ts(optional)]
        timing_ms: Option<f32>,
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

    Mix {
        change: MixChange,
    },
    UseMixPreset {
        preset: MixPreset,
    },
    Automate {
        control: Control,
        change: LaneChange,
    },
    Audio {
        change: AudioChange,
    },
}

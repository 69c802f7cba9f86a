//! Regions: a pattern placed on the timeline.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::{Extra, InstrumentId, PatternId, RegionId, Tick};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum RegionKind {
    Groove,
    /// Lies over grooves and silences them.
    Fill,
}

impl RegionKind {
    pub const ALL: [Self; 2] = [Self::Groove, Self::Fill];
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StretchMode {
    Repeat,
    Truncate,
    VariantSelect,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", from = "WrittenRegion")]
pub struct Region {
    pub id: RegionId,
    #[serde(rename = "type")]
    pub kind: RegionKind,
    pub start_tick: Tick,
    pub length_ticks: Tick,
    pub pattern_id: PatternId,
    pub snap_to_bars: bool,
    pub stretch_mode: StretchMode,
    /// What a split or trim has taken off: before a groove's start, or after a fill's end.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Tick>", optional)]
    pub offset_ticks: Tick,
    /// The length for which the variant is chosen, where a split or trim must keep the choice.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub variant_ticks: Option<Tick>,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub muted: bool,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<InstrumentId>>", optional)]
    pub muted_instruments: Vec<InstrumentId>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Region {
    pub fn new(id: RegionId, kind: RegionKind, span: Range<Tick>, pattern_id: PatternId) -> Self {
        let is_groove = kind == RegionKind::Groove;
        Self {
            id,
            kind,
            start_tick: span.start,
            length_ticks: span.end - span.start,
            pattern_id,
            snap_to_bars: is_groove,
            stretch_mode: if is_groove { StretchMode::Repeat } else { StretchMode::VariantSelect },
            offset_ticks: Tick::ZERO,
            variant_ticks: None,
            muted: false,
            muted_instruments: Vec::new(),
            extra: Extra::default(),
        }
    }

    pub fn end_tick(&self) -> Tick {
        self.start_tick + self.length_ticks
    }

    pub fn span(&self) -> Range<Tick> {
        self.start_tick..self.end_tick()
    }

    pub(crate) fn set_span(&mut self, span: Range<Tick>) {
        self.start_tick = span.start;
        self.length_ticks = span.end - span.start;
    }
}

/// A region as a file has it; some defaults depend on its kind.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a region")]
struct WrittenRegion {
    id: RegionId,
    #[serde(rename = "type")]
    kind: RegionKind,
    start_tick: Tick,
    length_ticks: Tick,
    pattern_id: PatternId,
    snap_to_bars: Option<bool>,
    stretch_mode: Option<StretchMode>,
    #[serde(default)]
    offset_ticks: Tick,
    variant_ticks: Option<Tick>,
    #[serde(default)]
    muted: bool,
    #[serde(default)]
    muted_instruments: Vec<InstrumentId>,
    #[serde(flatten)]
    extra: Extra,
}

impl From<WrittenRegion> for Region {
    fn from(written: WrittenRegion) -> Self {
        let span = written.start_tick..written.start_tick + written.length_ticks;
        let plain = Self::new(written.id, written.kind, span, written.pattern_id);
        Self {
            snap_to_bars: written.snap_to_bars.unwrap_or(plain.snap_to_bars),
            stretch_mode: written.stretch_mode.unwrap_or(plain.stretch_mode),
            offset_ticks: written.offset_ticks,
            variant_ticks: written.variant_ticks,
            muted: written.muted,
            muted_instruments: written.muted_instruments,
            extra: written.extra,
            ..plain
        }
    }
}

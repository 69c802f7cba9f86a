//! Regions: a pattern placed on the timeline.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::{is_default, is_unity, unity};
use crate::{Extra, Feel, InstrumentId, PatternId, RegionId, Speed, Tick};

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
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Speed>", optional)]
    pub speed: Speed,
    #[serde(skip_serializing_if = "is_unity")]
    #[ts(as = "Option<f32>", optional)]
    pub velocity_scale: f32,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Feel>", optional)]
    pub feel: Feel,
    /// Its share in the song's chances. Without one, its id decides.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub seed: Option<u32>,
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
            speed: Speed::Normal,
            velocity_scale: 1.0,
            feel: Feel::default(),
            seed: None,
            extra: Extra::default(),
        }
    }

    pub fn end_tick(&self) -> Tick {
        self.start_tick + self.length_ticks
    }

    pub fn span(&self) -> Range<Tick> {
        self.start_tick..self.end_tick()
    }

    /// The hash is FNV-1a, and saved songs rely on it.
    pub fn own_seed(&self) -> u32 {
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        self.seed.unwrap_or_else(|| self.id.as_str().bytes().fold(0x811C_9DC5, mix))
    }

    /// The same performance under another id, as the later part of a split is.
    pub(crate) fn renamed(&self, id: RegionId) -> Self {
        Self { id, seed: Some(self.own_seed()), ..self.clone() }
    }

    /// Another performance of the same thing.
    pub(crate) fn copied(&self, id: RegionId) -> Self {
        Self { id, seed: None, ..self.clone() }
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
    #[serde(default)]
    speed: Speed,
    #[serde(default = "unity")]
    velocity_scale: f32,
    #[serde(default)]
    feel: Feel,
    seed: Option<u32>,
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
            speed: written.speed,
            velocity_scale: written.velocity_scale,
            feel: written.feel,
            seed: written.seed,
            extra: written.extra,
            ..plain
        }
    }
}

//! Patterns: the notes that regions play.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::{Expression, Extra, InstrumentId, Meter, PatternId, Speed, Tick};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Note {
    pub instrument_id: InstrumentId,
    pub offset_tick: Tick,
    pub velocity: f32,
    #[serde(flatten)]
    pub expression: Expression,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Note {
    pub fn new(instrument_id: InstrumentId, offset_tick: Tick, velocity: f32) -> Self {
        Self {
            instrument_id,
            offset_tick,
            velocity,
            expression: Expression::default(),
            extra: Extra::default(),
        }
    }
}

/// The same idea as its pattern, at another length.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Variant {
    pub length_ticks: Tick,
    pub notes: Vec<Note>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Pattern {
    pub id: PatternId,
    #[serde(default)]
    pub name: String,
    pub length_ticks: Tick,
    /// A groove that names its meter is fitted to bars of other meters.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub meter: Option<Meter>,
    pub notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<Variant>>", optional)]
    pub variants: Vec<Variant>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Pattern {
    pub fn new(id: PatternId, length_ticks: Tick, notes: Vec<Note>) -> Self {
        let name = id.as_str().into();
        Self { id, name, length_ticks, meter: None, notes, variants: Vec::new(), extra: Extra::default() }
    }

    /// The length and notes of a variant, or with `None` of the pattern itself.
    pub fn form(&self, variant: Option<usize>) -> (Tick, &[Note]) {
        match variant.and_then(|index| self.variants.get(index)) {
            Some(variant) => (variant.length_ticks, &variant.notes),
            None => (self.length_ticks, &self.notes),
        }
    }

    /// Every argument that [`Self::form`] takes.
    pub fn forms(&self) -> impl Iterator<Item = Option<usize>> + use<> {
        std::iter::once(None).chain((0..self.variants.len()).map(Some))
    }

    /// The longest form that fits in `length` at that speed, or else the shortest.
    pub fn best_form(&self, length: Tick, speed: Speed) -> Option<usize> {
        let misfit = |form: &Option<usize>| {
            let own = speed.length(self.form(*form).0);
            (own > length, own.distance(length))
        };
        self.forms().min_by_key(misfit).flatten()
    }
}

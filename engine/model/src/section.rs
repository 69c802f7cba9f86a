//! Sections: names for spans of bars.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::{Extra, SectionId, Tick};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Section {
    pub id: SectionId,
    #[serde(default)]
    pub name: String,
    pub start_tick: Tick,
    pub length_ticks: Tick,
    /// `#rrggbb`.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub color: Option<String>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Section {
    pub fn span(&self) -> Range<Tick> {
        self.start_tick..self.start_tick + self.length_ticks
    }

    pub(crate) fn over(&self, span: Range<Tick>) -> Self {
        Self { start_tick: span.start, length_ticks: span.end - span.start, ..self.clone() }
    }
}

pub(crate) fn sorted<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<Section>, D::Error> {
    let mut sections = Vec::<Section>::deserialize(deserializer)?;
    sections.sort_by_key(|section| section.start_tick);
    Ok(sections)
}

//! Composing a song and shaping its regions.

use backbeat_drummer::{Brief, FormTemplate, Outline, RegionShape, ShapeChange, Style};
use backbeat_model::{RegionId, SectionId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Each is one undo step.
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum ComposeAction {
    Song {
        brief: Brief,
    },
    /// With no section, the whole song.
    TryAnother {
        #[ts(optional)]
        section_id: Option<SectionId>,
    },
    /// Changes with the same `gesture` replace each other, so a drag is heard as it goes and is still one step. An
    /// empty change takes the gesture back.
    Shape {
        region_ids: Vec<RegionId>,
        change: ShapeChange,
        #[ts(optional)]
        gesture: Option<u32>,
    },
    EndInCrash {
        region_ids: Vec<RegionId>,
        crash: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum ComposeQuery {
    Choices,
    /// What composing would give. The song is not changed.
    Outline {
        brief: Brief,
    },
    Shape {
        region_id: RegionId,
    },
}

/// It has its query's type.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum ComposeAnswer {
    Choices { styles: Vec<Style>, templates: Vec<FormTemplate> },
    Outline { outline: Outline },
    Shape { shape: RegionShape },
}

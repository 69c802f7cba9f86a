//! What people call each edit.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Edit;

/// What a run of ordinary edits was made for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Task {
    Compose,
    TryAnother,
    ShapeRegion,
    MatchTempo,
    CapturePerformance,
    PasteClip,
}

impl Edit {
    /// Its name in the Undo and Redo commands.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Batch { edits } => edits.last().map_or("Edit", Self::label),
            Self::Task { task: Task::Compose, .. } => "Compose",
            Self::Task { task: Task::TryAnother, .. } => "Try another",
            Self::Task { task: Task::ShapeRegion, .. } => "Shape region",
            Self::Task { task: Task::MatchTempo, .. } => "Match tempo",
            Self::Task { task: Task::CapturePerformance, .. } => "Capture performance",
            Self::Task { task: Task::PasteClip, .. } => "Paste clip",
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
            Self::UpdateTrack { name: Some(_), .. } => "Rename track",
            Self::UpdateTrack { color: Some(_), .. } => "Colour track",
            Self::UpdateTrack { .. } => "Change track",
            Self::SetPattern { .. } => "Change pattern",
            Self::AddRegion { .. } | Self::AddFromLibrary { .. } => "Add region",
            Self::MoveRegion { .. } => "Move region",
            Self::DuplicateRegion { .. } => "Duplicate region",
            Self::ResizeRegion { .. } => "Resize region",
            Self::SplitRegion { .. } => "Split region",
            Self::RemoveRegions { .. } => "Delete region",
            Self::UpdateRegion { .. } => "Change region",
            Self::SetFeel { .. } => "Change feel",
            Self::MoveTrack { .. } => "Move track",
            Self::MoveRegions { copy: Some(true), .. } => "Copy regions",
            Self::MoveRegions { .. } => "Move regions",
            Self::DuplicateRegions { .. } => "Duplicate regions",
            Self::Paste { .. } => "Paste",
            Self::MakeUnique { .. } => "Make unique",
            Self::ReplacePattern { .. } | Self::SetRegionPattern { .. } => "Replace pattern",
            Self::RemovePatterns { .. } => "Remove patterns",
            Self::Reroll { .. } => "Reroll",
            Self::UpdatePattern { .. } => "Rename pattern",
            Self::SetPatternMeter { .. } => "Set pattern meter",
            Self::ResizePattern { .. } => "Resize pattern",
            Self::AddVariant { .. } => "Add variant",
            Self::RemoveVariant { .. } => "Remove variant",
            Self::PaintSteps { velocity: None, .. } | Self::RemoveNotes { .. } => "Erase notes",
            Self::PaintSteps { .. } => "Paint notes",
            Self::AddNotes { .. } => "Add notes",
            Self::ChangeNotes { .. } => "Change notes",
            Self::AddSection { .. } => "Add section",
            Self::UpdateSection { name: Some(_), .. } => "Rename section",
            Self::UpdateSection { .. } => "Colour section",
            Self::ResizeSection { .. } => "Resize section",
            Self::MoveSection { .. } => "Move section",
            Self::DuplicateSection { .. } => "Duplicate section",
            Self::RemoveSection { .. } => "Delete section",
            Self::InsertBars { .. } => "Insert bars",
            Self::RemoveBars { .. } => "Remove bars",
            Self::UseKit { .. } | Self::LoadKit { .. } => "Change kit",
            Self::AddInstrument { .. } | Self::AddMissingDrums { .. } => "Add drum",
            Self::RemoveInstrument { .. } => "Remove drum",
            Self::ChangeSound { change, .. } => change.label(),
            Self::Relink { .. } => "Relink samples",
            Self::Mix { change } => change.label(),
            Self::Audio { change } => change.label(),
            Self::UseMixPreset { .. } => "Use mix preset",
            Self::Automate { change, .. } => change.label(),
            Self::UpdateInstrument { .. } => "Change drum",
            Self::SetSamples { .. } | Self::RestoreSound { .. } => "Change sound",
            Self::SetOutput { .. } => "Set output",
        }
    }
}

//! The user's choices for imports, as they are remembered.

use std::path::PathBuf;

use backbeat_formats::songs::midi::Choices;
use serde::{Deserialize, Serialize};

use crate::Options;
use crate::events::Events;
use crate::protocol::{MapChoice, NoteAssignment};
use crate::store::{Store, Stored};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct ImportSettings {
    pub map: MapChoice,
    pub own_notes: Vec<NoteAssignment>,
    pub groove_folders: Vec<GrooveFolder>,
    /// The kit desk keeps these.
    #[serde(skip)]
    pub kit_folders: Vec<PathBuf>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct GrooveFolder {
    pub path: PathBuf,
    #[serde(default)]
    pub map: MapChoice,
}

/// How another program's song is read.
#[derive(Debug, Clone, Default)]
pub struct ImportOptions {
    pub midi: Choices,
    /// Searched for a Hydrogen song's kit, besides the usual ones.
    pub kit_folders: Vec<PathBuf>,
}

impl ImportSettings {
    /// As the window last stored them.
    pub fn remembered() -> Self {
        Store::open(Options::default().settings_file, false, Events::default()).get(Self::of)
    }

    pub(crate) fn of(stored: &Stored) -> Self {
        Self { kit_folders: stored.kit_folders.clone(), ..stored.imports.clone() }
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }

    pub fn options(&self, map: MapChoice, channels: Vec<u8>) -> ImportOptions {
        let notes = self.own_notes.iter().filter(|_| map.own_notes).map(|it| (it.note, it.role)).collect();
        let midi = Choices { channels, note_map: map.note_map, notes };
        ImportOptions { midi, kit_folders: self.kit_folders.clone() }
    }
}

//! The journals that other runs have left.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use backbeat_formats::FormatError;
use backbeat_formats::project;
use backbeat_formats::project::journal::{self, Origin};
use backbeat_model::Song;

use super::held::Found;
use super::journal::EXTENSION;
use super::milliseconds;
use crate::SessionError;
use crate::document::folder_of;
use crate::protocol::LeftSong;

/// Where the window keeps its journal.
pub fn recovery_folder() -> Option<PathBuf> {
    dirs::state_dir().map(|folder| folder.join("backbeat/recovery"))
}

pub(super) struct Left(Found);

impl Left {
    fn all(folder: &Path) -> impl Iterator<Item = Self> + use<> {
        Found::all(folder, EXTENSION).filter(|found| found.is_left).map(Self)
    }

    pub fn find(folder: &Path, id: &str) -> Result<Self, SessionError> {
        let gone = || SessionError::Refused("that song has been recovered or discarded meanwhile".into());
        Self::all(folder).find(|left| left.id() == id).ok_or_else(gone)
    }

    fn id(&self) -> String {
        self.0.path.file_stem().unwrap_or_default().to_string_lossy().into()
    }

    pub fn read(&self) -> Result<(Song, Origin), FormatError> {
        let path = &self.0.path;
        journal::replay(
            path,
            &self.0.read().map_err(|cause| FormatError::Read { path: path.clone(), cause })?,
        )
    }

    pub fn remove(self) -> Result<(), FormatError> {
        fs::remove_file(&self.0.path).map_err(|cause| FormatError::Write { path: self.0.path, cause })
    }

    /// A journal that holds just what its project does is removed.
    fn offer(self) -> Option<LeftSong> {
        let edited = self.0.metadata().and_then(|it| it.modified()).unwrap_or(UNIX_EPOCH);
        let (name, path, problem) = match self.read() {
            Ok((song, origin)) if is_saved(&song, &origin) => return self.remove().ok().and(None),
            Ok((song, origin)) => (song.name, origin.file.map(|it| it.to_string_lossy().into()), None),
            Err(error) => (String::new(), None, Some(error.to_string())),
        };
        Some(LeftSong { id: self.id(), name, path, edited_ms: milliseconds(edited), problem })
    }
}

pub(super) fn offers(folder: &Path) -> Vec<LeftSong> {
    let mut songs: Vec<LeftSong> = Left::all(folder).filter_map(Left::offer).collect();
    songs.sort_by(|a, b| b.edited_ms.total_cmp(&a.edited_ms));
    songs
}

fn is_saved(song: &Song, origin: &Origin) -> bool {
    let Some(file) = &origin.file else { return false };
    let as_saved = project::rebased(song, &origin.base, folder_of(file));
    project::load(file).is_ok_and(|saved| as_saved.is_ok_and(|song| song == saved))
}

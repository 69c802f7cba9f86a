//! An open song, with its history and its file.

use std::path::{Path, PathBuf};

use backbeat_formats::project::journal::Origin;
use backbeat_formats::project::{Fingerprint, Replaces, versions};
use backbeat_formats::songs::SongFormat;
use backbeat_formats::{library, project};
use backbeat_model::{Catalog, Edit, EditError, History, MixPreset, Revision, Song};

use crate::imports::{ImportOptions, read_song};
use crate::{SessionError, catalog};

#[derive(Debug)]
pub struct Document {
    history: History,
    file: Option<PathBuf>,
    /// What relative sample paths start from. Save As leaves it alone, so that they hold in every undo step.
    base: PathBuf,
    /// `None` while no revision is in the file, as with an imported song.
    saved: Option<Revision>,
    /// What the file held when it was last read or written.
    on_disk: Option<Fingerprint>,
    /// The file has been deleted or moved since.
    is_missing: bool,
    /// The other program's file, or the backup, that it was read from.
    source: Option<PathBuf>,
    notices: Vec<String>,
}

impl Document {
    /// An empty song with the default kit, in a room.
    pub fn new(name: &str) -> Self {
        Self::built(name, Vec::new())
    }

    pub fn demo() -> Self {
        Self::built("Demo", library::demo_edits().expect("the tests read the demo song"))
    }

    /// Takes a project's folder or file, a MIDI file, or a Hydrogen song or pattern.
    pub fn open(path: &Path) -> Result<Self, SessionError> {
        Self::open_with(path, &ImportOptions::default())
    }

    /// An imported song, a backup and a checkpoint have no file, and count as unsaved.
    pub fn open_with(path: &Path, options: &ImportOptions) -> Result<Self, SessionError> {
        if let Some(format) = SongFormat::of(path) {
            let source = std::path::absolute(path).unwrap_or_else(|_| path.into());
            let imported = read_song(&source, format, options)?;
            let (base, notices) = (source.parent().unwrap_or(&source).into(), imported.notices);
            return Ok(Self {
                base,
                saved: None,
                source: Some(source),
                notices,
                ..Self::unsaved(imported.song)
            });
        }
        let file = project::file_path(path);
        let (song, on_disk) = read(&file)?;
        if let Some(base) = versions::project_folder(&file).map(Into::into) {
            return Ok(Self { base, saved: None, source: Some(file), ..Self::unsaved(song) });
        }
        Ok(Self { base: folder_of(&file).into(), file: Some(file), on_disk, ..Self::unsaved(song) })
    }

    /// A song from a journal. Undo leads back to its project, if that can be opened.
    pub(crate) fn recovered(song: Song, origin: Origin) -> Self {
        let Origin { file, on_disk, base, source } = origin;
        if let Some(mut project) = file.as_deref().and_then(|file| Self::open(file).ok())
            && project.take_in(&song, &base, "Recover unsaved changes").is_ok()
        {
            return Self { on_disk, ..project };
        }
        Self { file, on_disk, base, source, saved: None, ..Self::unsaved(song) }
    }

    pub(crate) fn origin(&self) -> Origin {
        let (file, base, source) = (self.file.clone(), self.base.clone(), self.source.clone());
        Origin { file, on_disk: self.on_disk, base, source }
    }

    pub fn song(&self) -> &Song {
        self.history.song()
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The file that it was imported from.
    pub fn source(&self) -> Option<&Path> {
        self.source.as_deref()
    }

    /// What the import did not carry over, and what it assumed.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Refuses to let `output` be written if that is the file that the song was imported from.
    pub fn protect_source(&self, output: &Path) -> Result<(), SessionError> {
        match (self.source().map(Path::canonicalize), output.canonicalize()) {
            (Some(Ok(source)), Ok(output)) if source == output => Err(SessionError::Refused(format!(
                "{}: the song was imported from this file, which is never written over; choose another name",
                output.display()
            ))),
            _ => Ok(()),
        }
    }

    pub fn base(&self) -> &Path {
        &self.base
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn is_saved(&self) -> bool {
        self.saved == Some(self.history.revision()) && !self.is_missing
    }

    pub fn apply(&mut self, edit: &Edit, catalog: &Catalog) -> Result<(), EditError> {
        self.history.apply(edit, catalog)
    }

    /// Applies all as one step, or none. An error gives the index of the edit that was refused.
    pub fn apply_all(&mut self, edits: &[Edit], catalog: &Catalog) -> Result<(), (usize, EditError)> {
        let song = edits.iter().enumerate().try_fold(self.song().clone(), |song, (index, edit)| {
            edit.apply(&song, catalog).map_err(|error| (index, error))
        })?;
        self.history.replace(song, edits.last().map_or("Edit", Edit::label));
        Ok(())
    }

    pub fn undo(&mut self) {
        self.history.undo();
    }

    pub fn redo(&mut self) {
        self.history.redo();
    }

    pub fn go_to_step(&mut self, steps: usize) {
        self.history.go_to(steps);
    }

    /// Refuses to write over a file that has changed since it was read.
    pub fn save(&mut self) -> Result<(), SessionError> {
        self.write(self.own_file()?, Replaces::Known(self.on_disk))
    }

    /// Takes the project's folder, which is made if need be. Another project there is an error unless `replace`.
    pub fn save_as(&mut self, path: &Path, replace: bool) -> Result<(), SessionError> {
        let file = project::file_path(path);
        if !replace && file.exists() && self.file.as_ref() != Some(&file) {
            return Err(SessionError::ProjectExists(file));
        }
        self.write(file, if replace { Replaces::Anything } else { Replaces::Known(self.on_disk) })
    }

    pub(crate) fn own_file(&self) -> Result<PathBuf, SessionError> {
        self.file.clone().ok_or(SessionError::NoPath)
    }

    /// Takes in what the file holds now, as one undo step.
    pub(crate) fn reload(&mut self) -> Result<(), SessionError> {
        let file = self.own_file()?;
        let (song, on_disk) = read(&file)?;
        self.take_in(&song, folder_of(&file), "Load from disk")?;
        (self.saved, self.on_disk, self.is_missing) = (Some(self.history.revision()), on_disk, false);
        Ok(())
    }

    /// Takes in a backup or a checkpoint, as one undo step.
    pub(crate) fn restore(&mut self, version: &versions::Version) -> Result<(), SessionError> {
        let label = if version.checkpoint.is_some() { "Restore checkpoint" } else { "Restore backup" };
        self.take_in(&project::load(&version.file)?, folder_of(&self.own_file()?), label)
    }

    pub(crate) fn is_missing(&self) -> bool {
        self.is_missing
    }

    pub(crate) fn set_missing(&mut self, is_missing: bool) {
        self.is_missing = is_missing;
    }

    fn take_in(&mut self, song: &Song, base: &Path, label: &'static str) -> Result<(), SessionError> {
        let song = if base == self.base { song.clone() } else { project::rebased(song, base, &self.base)? };
        self.history.replace(song, label);
        Ok(())
    }

    fn write(&mut self, file: PathBuf, replaces: Replaces) -> Result<(), SessionError> {
        self.protect_source(&file)?;
        self.on_disk = Some(project::save_over(self.song(), &self.base, &file, replaces)?);
        (self.file, self.saved, self.is_missing) = (Some(file), Some(self.history.revision()), false);
        Ok(())
    }

    fn built(name: &str, mut edits: Vec<Edit>) -> Self {
        edits.insert(0, Edit::UseKit { kit: backbeat_synth::DEFAULT_KIT.into() });
        edits.push(Edit::UseMixPreset { preset: MixPreset::Room });
        let song = Edit::Batch { edits }.apply(&Song::new(name), catalog());
        Self::unsaved(song.expect("the tests build the new and the demo song"))
    }

    fn unsaved(song: Song) -> Self {
        let history = History::new(song);
        Self {
            saved: Some(history.revision()),
            on_disk: None,
            is_missing: false,
            source: None,
            notices: Vec::new(),
            history,
            file: None,
            base: std::env::current_dir().unwrap_or_default(),
        }
    }
}

/// The fingerprint comes first, so that a change between the two reads is noticed.
fn read(file: &Path) -> Result<(Song, Option<Fingerprint>), SessionError> {
    let on_disk = Fingerprint::of_file(file).ok().flatten();
    Ok((project::load(file)?, on_disk))
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

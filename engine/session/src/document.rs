//! An open song, with its history and its file.

use std::path::{Path, PathBuf};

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
    /// `None` for an imported song, until it is saved.
    saved: Option<Revision>,
    /// The other program's file that it was imported from.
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

    /// An imported song has no file, and counts as unsaved.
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
        let base = file.parent().unwrap_or(&file).into();
        Ok(Self { base, file: Some(file.clone()), ..Self::unsaved(project::load(&file)?) })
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
        self.saved == Some(self.history.revision())
    }

    pub fn apply(&mut self, edit: &Edit, catalog: &Catalog) -> Result<(), EditError> {
        self.history.apply(edit, catalog)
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

    pub fn save(&mut self) -> Result<(), SessionError> {
        self.write(self.file.clone().ok_or(SessionError::NoPath)?)
    }

    /// Takes the project's folder, which is made if need be. Another project there is an error unless `replace`.
    pub fn save_as(&mut self, path: &Path, replace: bool) -> Result<(), SessionError> {
        let file = project::file_path(path);
        if !replace && file.exists() && self.file.as_ref() != Some(&file) {
            return Err(SessionError::ProjectExists(file));
        }
        self.write(file)
    }

    fn write(&mut self, file: PathBuf) -> Result<(), SessionError> {
        self.protect_source(&file)?;
        project::save(self.song(), &self.base, &file)?;
        (self.file, self.saved) = (Some(file), Some(self.history.revision()));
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
            source: None,
            notices: Vec::new(),
            history,
            file: None,
            base: std::env::current_dir().unwrap_or_default(),
        }
    }
}

//! The library's grooves from MIDI files and Hydrogen patterns.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use backbeat_formats::FormatError;
use backbeat_formats::songs::InstalledKits;
use backbeat_formats::songs::groove::{self, Groove};
use backbeat_model::{LibraryPattern, RegionKind};

use super::{Library, search};
use crate::catalog;
use crate::imports::{ImportOptions, ImportSettings};
use crate::protocol::MapChoice;

const HELD_ID: &str = "imported";
/// These keep a folder such as the home folder from filling the memory.
const MOST_FILES: usize = 100_000;
const MOST_NOTES: usize = 5_000_000;

pub(crate) struct GrooveReader {
    options: ImportOptions,
    kits: InstalledKits,
    genres: Vec<String>,
}

impl GrooveReader {
    pub fn new(options: &ImportOptions) -> Self {
        let mut genres: Vec<String> = catalog().library.iter().map(|pattern| pattern.genre.clone()).collect();
        genres.dedup();
        Self { kits: InstalledKits::new(options.kit_folders.clone()), options: options.clone(), genres }
    }

    /// A file that is not of the library is labelled by its own folder only.
    pub fn read_alone(&self, file: &Path, kind: Option<RegionKind>) -> Result<Groove, FormatError> {
        self.read(file, file.parent().unwrap_or(file), kind)
    }

    fn read(&self, file: &Path, root: &Path, kind: Option<RegionKind>) -> Result<Groove, FormatError> {
        groove::Reader { choices: &self.options.midi, kits: &self.kits, genres: &self.genres }
            .read(file, root, kind)
    }
}

#[derive(Default)]
pub(crate) struct ReadFolder {
    pub files: usize,
    pub patterns: Vec<LibraryPattern>,
    pub problems: Vec<String>,
}

/// `progress` is given the files read and the files found, and can cancel. A bad file costs only itself.
pub(crate) fn read_folder(
    folder: &Path,
    options: &ImportOptions,
    mut progress: impl FnMut(usize, usize) -> ControlFlow<()>,
) -> Option<ReadFolder> {
    let (mut read, mut files) = (ReadFolder::default(), Vec::<PathBuf>::new());
    if let Err(cause) = folder.read_dir() {
        read.problems.push(format!("cannot read {}: {cause}", folder.display()));
    }
    for file in groove::files_in(folder) {
        progress(0, files.len()).continue_value()?;
        files.extend(Some(file).filter(|file| groove::is_groove(file)));
        if files.len() > MOST_FILES {
            break;
        }
    }
    let (reader, mut notes) = (GrooveReader::new(options), 0);
    for (done, file) in files.iter().enumerate() {
        progress(done, files.len()).continue_value()?;
        if done == MOST_FILES || notes > MOST_NOTES {
            let cause = format!("a folder gives at most {MOST_FILES} files and {MOST_NOTES} notes");
            read.problems.insert(0, format!("{} and all after it: {cause}", file.display()));
            break;
        }
        match reader.read(file, folder, None) {
            Ok(Groove { pattern, .. }) => {
                notes += pattern.notes.len();
                read.patterns.push(pattern);
            }
            Err(error) => read.problems.push(error.to_string()),
        }
    }
    Some(ReadFolder { files: files.len(), ..read })
}

impl Library {
    /// Reads the remembered folders of grooves, and the library's own, before it returns.
    pub fn with_folders(mut self, settings: &ImportSettings) -> Self {
        let own =
            self.folder.clone().filter(|folder| folder.is_dir()).map(|folder| (folder, MapChoice::default()));
        for (folder, map) in
            own.into_iter().chain(settings.groove_folders.iter().map(|it| (it.path.clone(), it.map)))
        {
            let options = settings.options(map, Vec::new());
            let read = read_folder(&folder, &options, |_, _| ControlFlow::Continue(())).unwrap_or_default();
            self.notices
                .extend(read.problems.iter().map(|problem| format!("Left out of the library: {problem}.")));
            self.set_folder(&folder, read.patterns);
        }
        self
    }

    /// Replaces what the folder gave before.
    pub(crate) fn set_folder(&mut self, folder: &Path, patterns: Vec<LibraryPattern>) {
        let (held, old) = (self.take_held(), self.folder_ids.remove(folder).unwrap_or_default());
        let listed =
            std::mem::take(&mut self.catalog.library).into_iter().zip(std::mem::take(&mut self.words));
        (self.catalog.library, self.words) = listed.filter(|(pattern, _)| !old.contains(&pattern.id)).unzip();
        let mut ids = HashSet::new();
        for pattern in patterns {
            if !self.folder_ids.values().any(|taken| taken.contains(&pattern.id))
                && ids.insert(pattern.id.clone())
            {
                self.words.push(search::words_of(&pattern));
                self.catalog.library.push(LibraryPattern { own: true, ..pattern });
            }
        }
        self.folder_ids.insert(folder.into(), ids);
        self.catalog.library.extend(held);
        self.outlines.take();
    }

    /// Lets edits and previews use a pattern that no search lists.
    pub(crate) fn hold(&mut self, pattern: Option<LibraryPattern>) -> Option<&LibraryPattern> {
        self.take_held();
        self.catalog.library.extend(pattern.map(|pattern| LibraryPattern { id: HELD_ID.into(), ..pattern }));
        self.held()
    }

    pub(crate) fn held(&self) -> Option<&LibraryPattern> {
        self.catalog.library.get(self.words.len())
    }

    fn take_held(&mut self) -> Option<LibraryPattern> {
        self.catalog.library.split_off(self.words.len()).pop()
    }
}

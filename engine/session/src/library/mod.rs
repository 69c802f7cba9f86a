//! The built-in patterns together with the user's own.

mod audition;
mod folders;
mod search;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub(crate) use audition::audition_songs;
use backbeat_formats::library::own;
use backbeat_listening::Outline;
use backbeat_model::{Catalog, LibraryPattern, Song};
pub(crate) use folders::{GrooveReader, read_folder};
use rayon::prelude::*;

use crate::protocol::PatternDetails;
use crate::{SessionError, catalog};

const LONGEST_STEM: usize = 40;

pub struct Library {
    folder: Option<PathBuf>,
    catalog: Catalog,
    /// What a search looks through, for each pattern. Only a held pattern, the catalog's last, has none.
    words: Vec<String>,
    /// What a ranking compares, for each of the same patterns. It is made when first needed after a change.
    outlines: OnceLock<Arc<[Outline]>>,
    /// The file of each of the user's own, by id.
    files: HashMap<String, PathBuf>,
    /// The patterns that each folder of grooves gave.
    folder_ids: HashMap<PathBuf, HashSet<String>>,
    /// Why some of the user's files or patterns are left out.
    pub notices: Vec<String>,
}

impl Library {
    pub fn default_folder() -> Option<PathBuf> {
        dirs::data_dir().map(|folder| folder.join("backbeat/library"))
    }

    /// A file that cannot be read costs only its own patterns.
    pub fn open(folder: Option<PathBuf>) -> Self {
        let (files, notices) = match folder.as_deref().map(own::files_in).transpose() {
            Ok(files) => (files.unwrap_or_default(), Vec::new()),
            Err(error) => (Vec::new(), vec![format!("Your own patterns are left out: {error}.")]),
        };
        let words = catalog().library.iter().map(search::words_of).collect();
        let (outlines, own_files, folder_ids) = Default::default();
        let mut library = Self {
            folder,
            catalog: catalog().clone(),
            words,
            outlines,
            files: own_files,
            folder_ids,
            notices,
        };
        let mut ids: HashSet<String> = catalog().library.iter().map(|pattern| pattern.id.clone()).collect();
        let loaded: Vec<_> = files.par_iter().map(|file| own::load(file)).collect();
        for (file, patterns) in files.iter().zip(loaded) {
            let patterns = patterns.unwrap_or_else(|error| {
                library.notices.push(format!("A file of your library is left out: {error}."));
                Vec::new()
            });
            for pattern in patterns {
                if ids.insert(pattern.id.clone()) {
                    library.add(pattern, file);
                } else {
                    let (file, id) = (file.display(), pattern.id);
                    library
                        .notices
                        .push(format!("{file}: \"{id}\" is left out, as another pattern has that id."));
                }
            }
        }
        library
    }

    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub(crate) fn outlines(&self) -> &Arc<[Outline]> {
        self.outlines
            .get_or_init(|| self.catalog.library[..self.words.len()].iter().map(Outline::of).collect())
    }

    /// Never replaces a pattern: one of the same name gets another id.
    pub(crate) fn save(&mut self, song: &Song, details: PatternDetails) -> Result<(), SessionError> {
        let refuse = |cause: &str| SessionError::Refused(cause.into());
        let folder =
            self.folder.as_ref().ok_or_else(|| refuse("there is no home folder to keep a library in"))?;
        let PatternDetails { pattern_id, name, kind, genre, tags } = details;
        let name = Some(name.trim())
            .filter(|name| !name.is_empty())
            .ok_or_else(|| refuse("a pattern needs a name"))?;

        let words = name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut stem = ["own"].into_iter().chain(words).collect::<Vec<_>>().join("-").to_lowercase();
        stem.truncate(LONGEST_STEM);
        let file_of = |id: &str| folder.join(format!("{id}.json"));
        let mut ids = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}-{number}")));
        let id =
            ids.find(|id| self.catalog.pattern(id).is_none() && !file_of(id).exists()).unwrap_or_default();

        let mut pattern = song.library_pattern(&pattern_id, LibraryPattern::new(&id, name, kind))?;
        pattern.tags = tags.iter().map(|tag| tag.trim().to_owned()).filter(|tag| !tag.is_empty()).collect();
        if !genre.trim().is_empty() {
            // In the spelling that the filter already lists.
            let known =
                self.catalog.library.iter().find(|other| other.genre.eq_ignore_ascii_case(genre.trim()));
            pattern.genre = known.map_or(genre.trim(), |other| &other.genre).into();
        }
        let file = file_of(&id);
        own::save(&pattern, &file)?;
        self.add(pattern, &file);
        Ok(())
    }

    pub(crate) fn remove(&mut self, id: &str) -> Result<(), SessionError> {
        let refuse = |cause| Err(SessionError::Refused(cause));
        if let Some((folder, _)) = self.folder_ids.iter().find(|(_, ids)| ids.contains(id)) {
            return refuse(format!("that groove is a file in {}; delete it there", folder.display()));
        }
        let Some(file) = self.files.get(id) else {
            return refuse(format!("\"{id}\" is not one of your own patterns"));
        };
        if !own::is_saved_pattern(file) {
            return refuse(format!("\"{id}\" is written in {}; delete it there", file.display()));
        }
        if let Err(cause) = std::fs::remove_file(file) {
            return refuse(format!("cannot delete {}: {cause}", file.display()));
        }
        self.files.remove(id);
        if let Some(index) = self.catalog.library.iter().position(|pattern| pattern.id == id) {
            self.catalog.library.remove(index);
            self.words.remove(index);
            self.outlines.take();
        }
        Ok(())
    }

    fn add(&mut self, pattern: LibraryPattern, file: &Path) {
        self.files.insert(pattern.id.clone(), file.into());
        let words = search::words_of(&pattern);
        self.catalog.library.insert(self.words.len(), LibraryPattern { own: true, ..pattern });
        self.words.push(words);
        self.outlines.take();
    }
}

//! Finding the samples of Hydrogen's instruments, wherever their kit has gone since.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::KIT_FILE;
use crate::audio;
use crate::kit::files::{self, Files};
use crate::paths::{self, folder_of};
use crate::xml::Element;

pub(super) struct Locator<'a> {
    folder: &'a Path,
    /// What the whole list says its kit is called.
    kit_name: Option<&'a str>,
    find_kit: &'a dyn Fn(&str) -> Option<PathBuf>,
    kits: HashMap<String, Option<PathBuf>>,
    /// The folder of each sample that was found.
    homes: Vec<PathBuf>,
    pub files: Files,
}

impl<'a> Locator<'a> {
    pub fn new(
        folder: &'a Path,
        kit_name: Option<&'a str>,
        find_kit: &'a dyn Fn(&str) -> Option<PathBuf>,
    ) -> Self {
        Self { folder, kit_name, find_kit, kits: HashMap::new(), homes: Vec::new(), files: Files::default() }
    }

    pub fn locate(&mut self, instrument: &Element, written: &str) -> Arc<str> {
        let kit_path = instrument.text_of("drumkitPath");
        let mut folders: Vec<PathBuf> = kit_path.iter().map(|path| self.folder.join(path)).collect();
        folders.push(self.folder.into());
        let found = folders.iter().find_map(|folder| paths::find(folder, written)).or_else(|| {
            let names = [
                written.rsplit(['/', '\\']).nth(1),
                instrument.text_of("drumkit"),
                kit_path.map(|path| files::file_name(path.trim_end_matches(['/', '\\']))),
                self.kit_name,
            ];
            let mut moved: Vec<PathBuf> = names.into_iter().flatten().filter_map(|it| self.kit(it)).collect();
            moved.extend(folders.iter().cloned());
            // Kits have been republished with the same samples in another format.
            let converted = audio::EXTENSIONS.iter().map(|it| format!("{}.{it}", files::stem(written)));
            let mut spellings =
                [written.into(), files::file_name(written).into()].into_iter().chain(converted);
            spellings.find_map(|name: String| moved.iter().find_map(|folder| paths::find(folder, &name)))
        });
        let Some(file) = found.map(|file| files::absolute(&file)) else {
            return self.files.locate(&folders[0], written);
        };
        self.homes.push(folder_of(&file).into());
        file.to_string_lossy().into()
    }

    fn kit(&mut self, name: &str) -> Option<PathBuf> {
        self.kits.entry(name.into()).or_insert_with(|| (self.find_kit)(name)).clone()
    }

    /// The kit in which most samples were found.
    pub fn kit_folder(&mut self) -> Option<PathBuf> {
        self.homes.sort();
        let most = self.homes.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?;
        most.first().filter(|folder| folder.join(KIT_FILE).is_file()).cloned()
    }
}

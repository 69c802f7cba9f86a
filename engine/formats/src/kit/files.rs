//! The sample files that a kit names.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use crate::{audio, paths};

/// Spells samples' paths absolutely, and remembers those that are not there.
#[derive(Debug, Default)]
pub(super) struct Files {
    known: HashMap<PathBuf, Arc<str>>,
    missing: BTreeSet<PathBuf>,
}

impl Files {
    /// The file that `written` means, seen from `folder`, or else where it should be.
    pub fn locate(&mut self, folder: &Path, written: &str) -> Arc<str> {
        let known = self.known.entry(folder.join(written)).or_insert_with(|| {
            let file = paths::find(folder, written).map(|file| absolute(&file)).unwrap_or_else(|| {
                let due = absolute(&folder.join(written.replace('\\', "/")));
                self.missing.insert(due.clone());
                due
            });
            file.to_string_lossy().into()
        });
        known.clone()
    }

    pub fn into_missing(self) -> Vec<PathBuf> {
        self.missing.into_iter().collect()
    }
}

/// Without `.` or `..`, so that one file has one spelling. Links are kept, unless `..` leads out of one.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        if part == Component::ParentDir {
            if plain.is_symlink() {
                plain = plain.canonicalize().unwrap_or(plain);
            }
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}

/// The last part of a path from any system.
pub(super) fn file_name(written: &str) -> &str {
    written.rsplit(['/', '\\']).next().unwrap_or(written)
}

pub(super) fn stem(written: &str) -> &str {
    let name = file_name(written);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Other programs accept values that a song does not.
pub(super) fn bounded(value: f64, range: &RangeInclusive<f32>) -> f32 {
    if value.is_nan() { 0.0 } else { (value as f32).clamp(*range.start(), *range.end()) }
}

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

pub(crate) fn is_audio(path: &Path) -> bool {
    has_extension(path, audio::EXTENSIONS)
}

/// macOS leaves a hidden companion, with the same extension, beside each file.
pub(super) fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX")
}

/// What is not hidden in a folder, in order. Nothing, if it cannot be read.
pub(super) fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut entries: Vec<PathBuf> = entries.filter(|path| !is_hidden(path)).collect();
    entries.sort();
    entries
}

/// A file's name without its extension, or a folder's whole.
pub(super) fn title(path: &Path) -> String {
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    name.unwrap_or_default().to_string_lossy().into()
}

/// A name that is safe for a file of our own on any disk.
pub(super) fn safe_name(name: &str) -> String {
    const LONGEST: usize = 48;
    let safe =
        |letter: char| if letter.is_control() || "/\\:*?\"<>|".contains(letter) { '_' } else { letter };
    let name: String = name.chars().take(LONGEST).map(safe).collect();
    Some(name.trim_matches(['.', ' '])).filter(|name| !name.is_empty()).unwrap_or("kit").into()
}

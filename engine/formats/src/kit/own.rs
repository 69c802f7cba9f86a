//! The user's own kits: a folder with `kit.json`, and copies of the samples.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use backbeat_model::{Instrument, SampleSource};
use serde::{Deserialize, Serialize};

use super::Content;
use super::files::{self, Files};
use crate::paths::{self, folder_of};
use crate::{FormatError, atomic, input, project};

pub(super) const KIT_FILE: &str = "kit.json";
const SAMPLES: &str = "samples";
const MOST_MIB: u64 = 256;

#[derive(Serialize, Deserialize)]
struct Saved {
    name: String,
    /// As in a project.
    instruments: Vec<Instrument>,
}

fn paths_mut(instruments: &mut [Instrument]) -> impl Iterator<Item = &mut Arc<str>> {
    let layers = instruments.iter_mut().flat_map(|instrument| &mut instrument.layers);
    layers.flat_map(|layer| &mut layer.sample_paths).flat_map(SampleSource::files_mut)
}

pub(super) fn name(file: &Path) -> Result<String, FormatError> {
    project::read_versioned(file, MOST_MIB).map(|saved: Saved| saved.name)
}

pub(super) fn read(file: &Path) -> Result<Content, FormatError> {
    let Saved { name, mut instruments } = project::read_versioned(file, MOST_MIB)?;
    let mut files = Files::default();
    paths_mut(&mut instruments).for_each(|path| *path = files.locate(folder_of(file), path));
    Ok(Content { name: Some(name), instruments, missing: files.into_missing(), ignored: Vec::new() })
}

/// The folder below `home` of the saved kit with this name, or else a free one for it; and whether it is there.
pub fn folder_for(name: &str, home: &Path) -> (PathBuf, bool) {
    let is_namesake = |it: &PathBuf| {
        self::name(&it.join(KIT_FILE)).is_ok_and(|it| it.to_lowercase() == name.to_lowercase())
    };
    match files::entries(home).into_iter().find(is_namesake) {
        Some(folder) => (folder, true),
        None => {
            (spellings(home, &files::safe_name(name), "").find(|it| !it.exists()).unwrap_or_default(), false)
        }
    }
}

/// "Kick.wav", "Kick 2.wav" and so on.
fn spellings(folder: &Path, stem: &str, ending: &str) -> impl Iterator<Item = PathBuf> {
    let counts = [String::new()].into_iter().chain((2u32..).map(|count| format!(" {count}")));
    counts.map(move |count| folder.join(format!("{stem}{count}{ending}")))
}

/// Saves a kit whole or not at all; `false` if `progress` stopped it. Its paths start from `base`.
/// The samples of a kit that it replaces are left in place, since songs may play them.
pub fn save(
    name: &str,
    instruments: Vec<Instrument>,
    base: &Path,
    folder: &Path,
    progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<bool, FormatError> {
    project::refuse_newer(&folder.join(KIT_FILE))?;
    let mut made = Vec::new();
    let outcome = write(Saved { name: name.into(), instruments }, base, folder, &mut made, progress);
    if !matches!(outcome, Ok(true)) {
        made.iter().for_each(|copy| drop(fs::remove_file(copy)));
        // Only an empty folder goes.
        [&folder.join(SAMPLES), folder].into_iter().for_each(|it| drop(fs::remove_dir(it)));
    }
    outcome
}

fn write(
    mut saved: Saved,
    base: &Path,
    folder: &Path,
    made: &mut Vec<PathBuf>,
    mut progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<bool, FormatError> {
    let written: BTreeSet<Arc<str>> = paths_mut(&mut saved.instruments).map(|path| path.clone()).collect();
    let mut copies = BTreeMap::new();
    for (done, path) in written.iter().enumerate() {
        if progress(done as f32 / written.len() as f32).is_break() {
            return Ok(false);
        }
        let missing = || {
            FormatError::in_file(base.join(&**path).display(), "the sample does not exist; locate it first")
        };
        let copy = copy_into(&folder.join(SAMPLES), &paths::find(base, path).ok_or_else(missing)?, made)?;
        copies.insert(path, format!("{SAMPLES}/{}", copy.file_name().unwrap_or_default().display()));
    }
    paths_mut(&mut saved.instruments).for_each(|path| *path = copies[path].as_str().into());
    let file = folder.join(KIT_FILE);
    let json = project::versioned_json(&saved, &file).map_err(|cause| FormatError::writing(&file, cause))?;
    atomic::write(&file, &json).map(|()| true)
}

/// A file of that name is used if it is the same, and else never touched.
fn copy_into(folder: &Path, sample: &Path, made: &mut Vec<PathBuf>) -> Result<PathBuf, FormatError> {
    let ending = sample.extension().map(|it| format!(".{}", it.display())).unwrap_or_default();
    let stem = files::title(sample);
    let copy = spellings(folder, &stem, &ending)
        .find(|copy| !copy.exists() || are_same(sample, copy))
        .unwrap_or_default();
    if !copy.exists() {
        let mut original = input::open(sample, u64::from(u32::MAX))?;
        let mut write = || {
            fs::create_dir_all(folder)?;
            let mut file = File::create_new(&copy)?;
            made.push(copy.clone());
            io::copy(&mut original, &mut file).and_then(|_| file.sync_data())
        };
        write().map_err(|cause| FormatError::writing(&copy, cause))?;
    }
    Ok(copy)
}

fn are_same(one: &Path, other: &Path) -> bool {
    let length = |file: &Path| file.metadata().map(|it| it.len()).ok();
    one == other
        || length(one) == length(other) && fs::read(one).is_ok_and(|it| fs::read(other).ok() == Some(it))
}

//! Copying a song's samples into its project. No file that is already there is ever changed.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::{Links, counted, unless_cancelled};
use crate::SessionError;
use crate::sounds::refuse;

const FOLDER: &str = "samples";
const CHUNK_BYTES: u64 = 1 << 20;

/// Unless they are kept, they are removed again.
pub(super) struct Copies {
    pub links: Links,
    folder: PathBuf,
    made_folder: bool,
    made: Vec<PathBuf>,
    /// The folder's entries by their names in lower case, since some disks do not tell cases apart.
    entries: HashMap<String, OsString>,
}

/// `files` that are not in the folder of the `project` file go to its `samples/`.
pub(super) fn copy_into(
    project: &Path,
    base: &Path,
    files: &Links,
    is_cancelled: &AtomicBool,
    report: impl Fn(f32),
) -> Result<Copies, SessionError> {
    let real = |path: &Path| Path::new(".").join(path).canonicalize().map_err(|cause| refuse(path, cause));
    let home = real(project.parent().unwrap_or(project))?;
    let is_base = real(base).is_ok_and(|base| base == home);

    let mut copies = Copies::new(home.join(FOLDER));
    let mut places: HashMap<PathBuf, PathBuf> = HashMap::new();
    let total: u64 = files.values().map(|file| size(file)).sum();
    let (mut done, mut reported) = (0, 0.0);
    for (written, file) in files {
        let mut advance = |bytes: u64| {
            let fraction = (done + bytes) as f32 / total.max(1) as f32;
            if fraction - reported >= 0.01 {
                reported = fraction;
                report(fraction);
            }
            unless_cancelled(is_cancelled)
        };
        advance(0)?;
        let source = real(file)?;
        let place = match places.get(&source) {
            Some(place) => place.clone(),
            None if source.starts_with(&home) => source.clone(),
            None => copies.add(file, &mut advance)?,
        };
        // A relative path needs no folder's name to be UTF-8.
        let spelled = place.strip_prefix(&home).ok().filter(|_| is_base).unwrap_or(&place);
        if spelled != Path::new(written) {
            copies.links.insert(written.clone(), spelled.into());
        }
        places.insert(source, place);
        done += size(file);
    }
    Ok(copies)
}

impl Copies {
    fn new(folder: PathBuf) -> Self {
        let names = fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
        let entries = names.map(|name| (name.to_string_lossy().to_lowercase(), name)).collect();
        Self { links: Links::new(), folder, made_folder: false, made: Vec::new(), entries }
    }

    /// Says what was done.
    pub fn keep(mut self) -> String {
        self.made_folder = false;
        match std::mem::take(&mut self.made).len() {
            0 => "No sample had to be copied.".into(),
            count => format!("Copied {} to {}.", counted(count), self.folder.display()),
        }
    }

    /// Where the folder has `file`: under its own name, or with a number if another file has that.
    fn add(
        &mut self,
        file: &Path,
        advance: &mut impl FnMut(u64) -> Result<(), SessionError>,
    ) -> Result<PathBuf, SessionError> {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let extension = file.extension().map(|it| format!(".{}", it.to_string_lossy())).unwrap_or_default();
        let (mut name, mut number) = (format!("{stem}{extension}"), 1);
        while let Some(taken) = self.entries.get(&name.to_lowercase()) {
            let other = self.folder.join(taken);
            if have_same_bytes(file, &other).unwrap_or(false) {
                return Ok(other);
            }
            advance(0)?;
            number += 1;
            name = format!("{stem} ({number}){extension}");
        }

        let target = self.folder.join(&name);
        let (reading, writing) = (|cause| refuse(file, cause), |cause| refuse(&target, cause));
        if !self.folder.is_dir() {
            fs::create_dir(&self.folder).map_err(|cause| refuse(&self.folder, cause))?;
            self.made_folder = true;
        }
        let (from, mut to) =
            (File::open(file).map_err(reading)?, File::create_new(&target).map_err(writing)?);
        self.made.push(target.clone());
        self.entries.insert(name.to_lowercase(), name.into());
        let mut copied = 0;
        while let Some(chunk) = next_chunk(&from).map_err(reading)? {
            to.write_all(&chunk).map_err(writing)?;
            copied += chunk.len() as u64;
            advance(copied)?;
        }
        // The song is about to be saved as depending on it.
        to.sync_all().map_err(writing)?;
        Ok(target)
    }
}

impl Drop for Copies {
    fn drop(&mut self) {
        self.made.iter().for_each(|file| _ = fs::remove_file(file));
        if self.made_folder {
            let _ = fs::remove_dir(&self.folder);
        }
    }
}

fn size(file: &Path) -> u64 {
    file.metadata().map_or(0, |metadata| metadata.len())
}

fn next_chunk(file: &File) -> io::Result<Option<Vec<u8>>> {
    let mut chunk = Vec::new();
    Ok((file.take(CHUNK_BYTES).read_to_end(&mut chunk)? > 0).then_some(chunk))
}

/// A link is no copy, as it would not travel with the project.
fn have_same_bytes(file: &Path, copy: &Path) -> io::Result<bool> {
    if !copy.symlink_metadata()?.is_file() || size(file) != size(copy) {
        return Ok(false);
    }
    let (file, copy) = (File::open(file)?, File::open(copy)?);
    loop {
        match (next_chunk(&file)?, next_chunk(&copy)?) {
            (None, None) => return Ok(true),
            (ours, theirs) if ours != theirs => return Ok(false),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;

    #[test]
    fn cancelling_part_way_leaves_nothing_behind() {
        let (home, kit) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let files: Links = ["a.wav", "b.wav"].map(|name| (name.into(), kit.path().join(name))).into();
        files.values().for_each(|file| fs::write(file, [0; 100]).unwrap());
        let is_cancelled = AtomicBool::new(false);
        let cancel_in_second = |fraction| is_cancelled.store(fraction > 0.5, Relaxed);
        let outcome =
            copy_into(&home.path().join("project.json"), kit.path(), &files, &is_cancelled, cancel_in_second);
        assert!(matches!(outcome, Err(SessionError::Cancelled)));
        assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
    }
}

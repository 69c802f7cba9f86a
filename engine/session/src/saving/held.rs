//! Files in the recovery folder. Each is locked by the program that writes it, so the kernel tells when that has died.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io::{self, Read, Write};
use std::os::unix::fs::{DirBuilderExt, FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::document::folder_of;

const DRAFT: &str = "part";

/// It stays on disk when this is dropped.
pub(super) struct Held {
    pub path: PathBuf,
    pub length: u64,
    file: File,
}

impl Held {
    /// Under a new name. Like `replace`, it appears whole and locked.
    pub fn create(folder: &Path, extension: &str, content: &[u8]) -> io::Result<Self> {
        let draft = draft(folder, content)?;
        let path = draft.path().with_extension(extension);
        Ok(Self::placed(draft.persist_noclobber(&path)?, path, content))
    }

    pub fn replace(&mut self, content: &[u8]) -> io::Result<()> {
        let file = draft(folder_of(&self.path), content)?.persist(&self.path)?;
        *self = Self::placed(file, self.path.clone(), content);
        Ok(())
    }

    /// What a failure leaves behind is written over by the next try.
    pub fn append(&mut self, content: &[u8]) -> io::Result<()> {
        self.file.write_all_at(content, self.length)?;
        self.file.sync_data()?;
        self.length += content.len() as u64;
        Ok(())
    }

    pub fn is_deleted(&self) -> bool {
        is_deleted(&self.file)
    }

    pub fn remove(self) {
        let _ = fs::remove_file(&self.path);
    }

    fn placed(file: File, path: PathBuf, content: &[u8]) -> Self {
        // Some file systems cannot sync a folder.
        let _ = File::open(folder_of(&path)).and_then(|folder| folder.sync_all());
        Self { path, length: content.len() as u64, file }
    }
}

fn draft(folder: &Path, content: &[u8]) -> io::Result<NamedTempFile> {
    DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let suffix = format!(".{DRAFT}");
    let mut draft = tempfile::Builder::new().prefix("").rand_bytes(12).suffix(&suffix).tempfile_in(folder)?;
    // Where there are no locks, a running program's song is offered too, which loses nothing.
    let _ = draft.as_file().lock();
    draft.as_file_mut().write_all(content)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

fn is_deleted(file: &File) -> bool {
    file.metadata().is_ok_and(|it| it.nlink() == 0)
}

/// A file of some program's, as it was found.
pub(super) struct Found {
    pub path: PathBuf,
    /// The program has ended.
    pub is_left: bool,
    file: File,
}

impl Found {
    pub fn all(folder: &Path, extension: &'static str) -> impl Iterator<Item = Self> + use<> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let files =
            entries.filter(|entry| entry.file_type().is_ok_and(|it| it.is_file())).map(|it| it.path());
        files.filter(move |path| path.extension().is_some_and(|it| it == extension)).filter_map(|path| {
            let file = File::open(&path).ok()?;
            let is_locked = matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
            // A file that was replaced a moment ago is not locked either.
            Some(Self { is_left: !is_locked && !is_deleted(&file), path, file })
        })
    }

    pub fn read(&self) -> io::Result<Vec<u8>> {
        let mut content = Vec::new();
        (&self.file).read_to_end(&mut content)?;
        Ok(content)
    }

    pub fn metadata(&self) -> io::Result<fs::Metadata> {
        self.file.metadata()
    }
}

/// An empty one may be about to be locked.
pub(super) fn remove_left_drafts(folder: &Path) {
    for draft in
        Found::all(folder, DRAFT).filter(|it| it.is_left && it.metadata().is_ok_and(|it| it.len() > 0))
    {
        let _ = fs::remove_file(draft.path);
    }
}

//! Writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::FormatError;
use crate::input::require_plain_file;
use crate::paths::folder_of;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Replaces the file at `path`, or the one that it links to, keeping its permissions.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FormatError> {
    let written = Draft::begin(path).and_then(|draft| {
        draft.file().write_all(bytes)?;
        draft.commit()
    });
    written.map_err(|cause| FormatError::writing(path, cause))
}

/// A hidden file beside its target. It takes the target's place when committed, and goes when dropped.
pub(crate) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    pub(crate) fn begin(path: &Path) -> io::Result<Self> {
        let kept_permissions = match fs::metadata(path) {
            Ok(old) if old.is_file() && old.permissions().readonly() => {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
            }
            Ok(old) => require_plain_file(&old).map(|()| Some(old.permissions()))?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = follow_links(path);
        let file = hidden_beside(&target, |path| File::create_new(path))?;
        if let Some(permissions) = kept_permissions {
            keep_permissions(file.as_file(), permissions)?;
        }
        Ok(Self { file, target })
    }

    pub(crate) fn file(&self) -> &File {
        self.file.as_file()
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.file.persist(&self.target)?;
        // The file is in place by now, and some file systems cannot sync a folder.
        let _ = File::open(folder_of(&self.target)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

/// Commits every draft. If one fails, each target is put back as it was.
pub(crate) fn commit_all(drafts: Vec<Draft>) -> Result<(), FormatError> {
    let (mut replaced, count) = (Vec::new(), drafts.len());
    for draft in drafts {
        let target = draft.target.clone();
        let is_last = replaced.len() + 1 == count;
        let committed = if is_last {
            draft.commit()
        } else {
            Replaced::keep(&target).map(|old| replaced.push(old)).and_then(|()| draft.commit())
        };
        if let Err(cause) = committed {
            replaced.into_iter().rev().for_each(Replaced::restore);
            return Err(FormatError::writing(&target, cause));
        }
    }
    Ok(())
}

/// What was at a path, under a hidden name until it is dropped.
struct Replaced {
    target: PathBuf,
    old: Option<TempPath>,
}

impl Replaced {
    fn keep(target: &Path) -> io::Result<Self> {
        let old = match fs::metadata(target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            metadata => {
                require_plain_file(&metadata?)?;
                // FAT has no links.
                let set_aside =
                    |path: &Path| fs::hard_link(target, path).or_else(|_| fs::rename(target, path));
                Some(hidden_beside(target, set_aside)?.into_temp_path())
            }
        };
        Ok(Self { target: target.into(), old })
    }

    fn restore(self) {
        match self.old {
            Some(old) if fs::rename(&old, &self.target).is_err() => drop(old.keep()),
            Some(_) => {}
            None => drop(fs::remove_file(&self.target)),
        }
    }
}

fn hidden_beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".backbeat-").suffix(".part").make_in(folder_of(target), make)
}

/// FAT and some shares refuse any change of mode, so none is asked for needlessly.
fn keep_permissions(file: &File, permissions: Permissions) -> io::Result<()> {
    if file.metadata()?.permissions().mode() == permissions.mode() {
        return Ok(());
    }
    file.set_permissions(permissions)
}

/// Unlike `canonicalize`, also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(folder_of(path).join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1).last().unwrap_or_default()
}

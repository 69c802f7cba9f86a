//! Writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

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
        let file = tempfile::Builder::new()
            .prefix(".backbeat-")
            .suffix(".part")
            .make_in(folder_of(&target), |path| File::create_new(path))?;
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

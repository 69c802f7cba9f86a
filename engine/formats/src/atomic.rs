//! Writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use tempfile::{NamedTempFile, TempPath};

use crate::FormatError;
use crate::input::require_plain_file;
use crate::paths::folder_of;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;
const DRAFT_PREFIX: &str = ".backbeat-";
const DRAFT_SUFFIX: &str = ".part";
/// A draft that no one has touched for so long is from a program that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(86_400);

/// Replaces the file at `path`, or the one that it links to, keeping its permissions.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FormatError> {
    let written = Draft::begin(path).and_then(|draft| {
        draft.file().write_all(bytes)?;
        draft.commit()
    });
    written.map_err(|cause| FormatError::writing(path, cause))
}

/// Gives `copy` what `path` holds, and its time. A link takes no room, and is safe as a file is replaced, not changed.
pub(crate) fn duplicate(path: &Path, copy: &Path) -> io::Result<()> {
    fs::hard_link(follow_links(path), copy).or_else(|_| {
        let (mut original, draft) = (File::open(path)?, Draft::begin(copy)?);
        io::copy(&mut original, &mut draft.file())?;
        let _ = original.metadata().and_then(|it| draft.file().set_modified(it.modified()?));
        draft.commit()
    })
}

pub(crate) fn remove_abandoned_drafts(folder: &Path) {
    let is_abandoned = |entry: &fs::DirEntry| {
        let name = entry.file_name();
        let is_draft =
            name.to_str().is_some_and(|it| it.starts_with(DRAFT_PREFIX) && it.ends_with(DRAFT_SUFFIX));
        let touched =
            |metadata: fs::Metadata| UNIX_EPOCH + Duration::from_secs(metadata.ctime().unsigned_abs());
        is_draft && entry.metadata().is_ok_and(|it| touched(it) + ABANDONED_AFTER < SystemTime::now())
    };
    for draft in fs::read_dir(folder).into_iter().flatten().flatten().filter(is_abandoned) {
        let _ = fs::remove_file(draft.path());
    }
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
    tempfile::Builder::new().prefix(DRAFT_PREFIX).suffix(DRAFT_SUFFIX).make_in(folder_of(target), make)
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

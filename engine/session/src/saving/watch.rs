//! Notices what other programs do with the open song's file.

use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use backbeat_formats::project::Fingerprint;

use super::held::{Found, Held};
use crate::protocol::FileState;

const PRESENCE: &str = "open";

/// Changes whenever the file may have: its inode, length and time of change.
type Stamp = (u64, u64, i64, i64);

#[derive(Default)]
pub(super) struct Watch {
    /// So that a file is read only when it has been touched.
    seen: Option<(Stamp, Fingerprint)>,
    /// The project that other instances are told is open here, and the file that tells them.
    presence: Option<(PathBuf, Held)>,
}

impl Watch {
    /// A file that cannot be read counts as unchanged. A save would say what is wrong with it.
    pub fn state(&mut self, file: &Path, known: Option<Fingerprint>) -> FileState {
        let stamp = fs::metadata(file).ok().map(|it| (it.ino(), it.len(), it.ctime(), it.ctime_nsec()));
        let found = match self.seen.filter(|(seen, _)| Some(*seen) == stamp) {
            Some((_, content)) => Ok(Some(content)),
            None => Fingerprint::of_file(file),
        };
        self.seen = stamp.zip(found.as_ref().ok().copied().flatten());
        match found {
            Ok(None) => FileState::Missing,
            Ok(content) if content != known => FileState::Changed,
            _ => FileState::Unchanged,
        }
    }

    /// Also tells the others which project is open here.
    pub fn is_open_elsewhere(&mut self, folder: &Path, file: Option<&Path>) -> bool {
        let file = file.and_then(|file| file.canonicalize().ok());
        if self.presence.as_ref().map(|(open, _)| open) != file.as_ref() {
            self.leave();
            let tell = |file: &PathBuf| Held::create(folder, PRESENCE, file.as_os_str().as_bytes()).ok();
            self.presence = file.clone().zip(file.as_ref().and_then(tell));
        }
        let Some(file) = file else { return false };
        let own = self.presence.as_ref().map(|(_, held)| &held.path);
        let (left, present): (Vec<_>, Vec<_>) =
            Found::all(folder, PRESENCE).filter(|it| Some(&it.path) != own).partition(|it| it.is_left);
        left.iter().for_each(|it| _ = fs::remove_file(&it.path));
        present.iter().any(|it| it.read().is_ok_and(|open| open == file.as_os_str().as_bytes()))
    }

    pub fn leave(&mut self) {
        self.presence.take().into_iter().for_each(|(_, held)| held.remove());
    }
}

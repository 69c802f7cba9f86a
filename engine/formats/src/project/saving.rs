//! Saving over a project without losing what it held.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;
use std::time::Duration;

use backbeat_model::Song;

use super::{Fingerprint, version, versions};
use crate::paths::folder_of;
use crate::{FormatError, atomic};

const TURN_PAUSE: Duration = Duration::from_millis(10);
const TURN_TRIES: usize = 200;

/// What a save may take the place of, besides no file at all.
#[derive(Debug, Clone, Copy)]
pub enum Replaces {
    Anything,
    /// The file as it was last read or written, if it was.
    Known(Option<Fingerprint>),
}

/// As [`super::save`], and keeps the old file as a backup. A newer version's project is never replaced.
pub fn save_over(
    song: &Song,
    base: &Path,
    file: &Path,
    replaces: Replaces,
) -> Result<Fingerprint, FormatError> {
    let failed = |cause| FormatError::writing(file, cause);
    let json = super::to_json(song, base, file).map_err(failed)?;
    let new = Fingerprint::of(&json);
    let _turn = take_turn(folder_of(file));
    atomic::remove_abandoned_drafts(folder_of(file));
    let Some(old) = Fingerprint::of_file(file).map_err(failed)?.filter(|old| *old != new) else {
        return atomic::write(file, &json).map(|()| new);
    };
    let is_known = matches!(replaces, Replaces::Known(known) if known == Some(old));
    if !is_known {
        version::refuse_newer(file)?;
        if matches!(replaces, Replaces::Known(_)) {
            let cause = "it has changed on disk since the song was opened or saved, and is left as it is";
            return Err(failed(io::Error::other(cause)));
        }
    }
    // With no room for a backup, the new work still counts for more than the song's own past.
    let backup = match versions::back_up(file, old) {
        Err(error) if !is_known => return Err(error),
        backup => backup.ok().flatten(),
    };
    atomic::write(file, &json).inspect_err(|_| _ = backup.as_ref().map(fs::remove_file))?;
    versions::thin_backups(file);
    Ok(new)
}

/// Keeps another Backbeat's save from falling between the comparison and the write. It does not wait for ever, since
/// the lock may be held by the very script that runs this one.
fn take_turn(folder: &Path) -> Option<File> {
    let lock = File::open(folder).ok()?;
    for _ in 0..TURN_TRIES {
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(TURN_PAUSE),
            _ => break,
        }
    }
    Some(lock)
}

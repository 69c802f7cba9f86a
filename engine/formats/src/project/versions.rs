//! A project's backups and checkpoints. Each is a project file, whose relative paths start from the project's folder.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use backbeat_model::Song;
use percent_encoding::percent_decode;

use super::{FILE_NAME, Fingerprint};
use crate::paths::folder_of;
use crate::{FormatError, atomic};

const BACKUPS: &str = "backups";
const CHECKPOINTS: &str = "checkpoints";
const ENDING: &str = ".json";
/// Some file system or other refuses each of these in a name.
const ESCAPED: &str = r#"%/\:*?"<>|"#;
/// Letters, of which the widest still fit in a file's name.
const LONGEST_NAME: usize = 50;

const LATEST_KEPT: usize = 10;
/// Of older backups the first of each span is kept: its seconds, and how many such spans.
const SPANS_KEPT: [(u64, usize); 2] = [(3600, 10), (86_400, 20)];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Version {
    pub file: PathBuf,
    /// `None` for a backup.
    pub checkpoint: Option<String>,
    pub saved: SystemTime,
    /// Counts up, whatever the clock does.
    number: u64,
}

/// The checkpoints and then the backups of the project in `file`, each with the latest first.
pub fn list(file: &Path) -> Vec<Version> {
    [of_kind(file, CHECKPOINTS), of_kind(file, BACKUPS)].concat()
}

/// The project's folder, if `file` is one of its backups or checkpoints.
pub fn project_folder(file: &Path) -> Option<&Path> {
    let (kind, name) = (file.parent()?, file.file_name()?.as_bytes());
    let folder = kind.parent().filter(|_| kind.ends_with(BACKUPS) || kind.ends_with(CHECKPOINTS))?;
    let is_of_a_project = |(stem, rest): (&[u8], &[u8])| {
        let project = [stem, ENDING.as_bytes()].concat();
        read_number(rest).is_some()
            && (project == FILE_NAME.as_bytes() || folder.join(OsStr::from_bytes(&project)).is_file())
    };
    (0..name.len()).map(|at| name.split_at(at)).any(is_of_a_project).then_some(folder)
}

/// `base` is the folder that the song's relative paths refer to.
pub fn add_checkpoint(song: &Song, base: &Path, file: &Path, name: &str) -> Result<(), FormatError> {
    if name.is_empty() || name.chars().count() > LONGEST_NAME {
        let cause = format!("a checkpoint's name must have from 1 to {LONGEST_NAME} letters");
        return Err(FormatError::in_file(file.display(), cause));
    }
    let escape = |letter: char| match letter.is_ascii_control() || ESCAPED.contains(letter) {
        true => format!("%{:02X}", u32::from(letter)),
        false => letter.into(),
    };
    let label: String = std::iter::once(" ".into()).chain(name.chars().map(escape)).collect();
    let checkpoint = next_file(file, CHECKPOINTS, &label)?;
    let json = super::to_json(song, base, file).map_err(|cause| FormatError::writing(&checkpoint, cause))?;
    atomic::write(&checkpoint, &json)
}

/// Keeps `file`, which holds `content`. Gives the backup, unless the last one holds the same.
pub(super) fn back_up(file: &Path, content: Fingerprint) -> Result<Option<PathBuf>, FormatError> {
    let last = of_kind(file, BACKUPS).into_iter().next();
    if last.is_some_and(|last| Fingerprint::of_file(&last.file).is_ok_and(|it| it == Some(content))) {
        return Ok(None);
    }
    let backup = next_file(file, BACKUPS, "")?;
    atomic::duplicate(file, &backup).map_err(|cause| FormatError::writing(&backup, cause))?;
    Ok(Some(backup))
}

/// So that a burst of saves does not push out yesterday's song.
pub(super) fn thin_backups(file: &Path) {
    let backups = of_kind(file, BACKUPS);
    let mut kept: HashSet<u64> = backups.iter().take(LATEST_KEPT).map(|it| it.number).collect();
    for (seconds, count) in SPANS_KEPT {
        let span = |it: &Version| it.saved.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs() / seconds;
        let firsts = backups.chunk_by(|a, b| span(a) == span(b)).filter_map(<[Version]>::last);
        kept.extend(firsts.take(count).map(|it| it.number));
    }
    for backup in backups.iter().filter(|it| !kept.contains(&it.number)) {
        let _ = fs::remove_file(&backup.file);
    }
}

fn stem(file: &Path) -> &OsStr {
    file.file_stem().unwrap_or(OsStr::new(FILE_NAME))
}

fn of_kind(file: &Path, kind: &str) -> Vec<Version> {
    let read = |entry: fs::DirEntry| {
        let name = entry.file_name();
        let (number, label) = read_number(name.as_bytes().strip_prefix(stem(file).as_bytes())?)?;
        let checkpoint = label.map(|label| percent_decode(label).decode_utf8_lossy().into_owned());
        let saved = entry.metadata().ok().filter(fs::Metadata::is_file)?.modified().ok()?;
        let is_of_kind = checkpoint.is_some() == (kind == CHECKPOINTS);
        is_of_kind.then(|| Version { file: entry.path(), checkpoint, saved, number })
    };
    let entries = fs::read_dir(folder_of(file).join(kind)).into_iter().flatten().flatten();
    let mut versions: Vec<Version> = entries.filter_map(read).collect();
    versions.sort_by_key(|it| std::cmp::Reverse(it.number));
    versions
}

/// Reads what follows the stem: `.7.json`, or `.7 Name.json`.
fn read_number(rest: &[u8]) -> Option<(u64, Option<&[u8]>)> {
    let mut parts = rest.strip_prefix(b".")?.strip_suffix(ENDING.as_bytes())?.splitn(2, |byte| *byte == b' ');
    let number: u32 = str::from_utf8(parts.next()?).ok()?.parse().ok()?;
    Some((number.into(), parts.next()))
}

fn next_file(file: &Path, kind: &str, label: &str) -> Result<PathBuf, FormatError> {
    let folder = folder_of(file).join(kind);
    fs::create_dir_all(&folder).map_err(|cause| FormatError::writing(&folder, cause))?;
    let number = of_kind(file, kind).first().map_or(1, |last| last.number + 1);
    let mut name = OsString::from(stem(file));
    name.push(format!(".{number}{label}{ENDING}"));
    Ok(folder.join(name))
}

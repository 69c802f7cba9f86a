//! The journal of an unsaved song: the text of its project, then each change to that text.
//!
//! A line is a CRC-32 and a JSON object, so a cut or damaged one is known. Text is kept in place of edit commands,
//! since those depend on the library and the rules of the release that ran them.

use std::ffi::OsString;
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use backbeat_model::Song;
use serde::{Deserialize, Serialize};

use super::{Fingerprint, Versioned, layout, version};
use crate::FormatError;

/// A journal is begun again once its changes outweigh the song, and this.
const LEAST_GROWTH: usize = 1 << 20;

/// Where an unsaved song belongs.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Origin {
    /// Its project, if it has one, and what that held.
    pub file: Option<PathBuf>,
    pub on_disk: Option<Fingerprint>,
    /// What its relative paths start from.
    pub base: PathBuf,
    /// The file that it was imported from.
    pub source: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Start {
    file: Option<AnyPath>,
    on_disk: Option<Fingerprint>,
    base: AnyPath,
    source: Option<AnyPath>,
    text: String,
}

/// In bytes of the text.
#[derive(Serialize, Deserialize)]
struct Splice {
    at: usize,
    remove: usize,
    insert: String,
}

/// JSON cannot hold a path that is not UTF-8 as text.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum AnyPath {
    Text(String),
    Bytes(Vec<u8>),
}

impl From<&Path> for AnyPath {
    fn from(path: &Path) -> Self {
        path.to_str()
            .map_or_else(|| Self::Bytes(path.as_os_str().as_bytes().into()), |it| Self::Text(it.into()))
    }
}

impl From<AnyPath> for PathBuf {
    fn from(path: AnyPath) -> Self {
        match path {
            AnyPath::Text(text) => text.into(),
            AnyPath::Bytes(bytes) => OsString::from_vec(bytes).into(),
        }
    }
}

/// A song as a journal holds it.
pub struct Entry {
    origin: Origin,
    text: String,
}

impl Entry {
    pub fn new(song: &Song, origin: Origin) -> io::Result<Self> {
        let json = layout::to_json(&Versioned { file_format_version: version::CURRENT, content: song })?;
        Ok(Self { origin, text: String::from_utf8(json).map_err(io::Error::other)? })
    }

    /// The whole of a new journal.
    pub fn first_line(&self) -> io::Result<Vec<u8>> {
        let Origin { file, on_disk, base, source } = &self.origin;
        let content = &Start {
            file: file.as_deref().map(Into::into),
            on_disk: *on_disk,
            base: base.as_path().into(),
            source: source.as_deref().map(Into::into),
            text: self.text.clone(),
        };
        line(&Versioned { file_format_version: version::CURRENT, content })
    }

    /// What to append to a journal that ends in `last`. `None` if that is another song's.
    pub fn line_after(&self, last: &Self) -> Option<io::Result<Vec<u8>>> {
        (self.origin == last.origin).then(|| line(&Splice::between(&last.text, &self.text)))
    }

    pub fn is_outgrown_by(&self, journal_bytes: u64) -> bool {
        journal_bytes > (2 * self.text.len() + LEAST_GROWTH) as u64
    }
}

impl Splice {
    fn between(old: &str, new: &str) -> Self {
        let alike = |(a, b): &(u8, u8)| a == b;
        let at = new.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(alike).count());
        let (old, new) = (&old[at..], &new[at..]);
        let tail = old.bytes().rev().zip(new.bytes().rev()).take_while(alike).count();
        let end = new.ceil_char_boundary(new.len() - tail);
        Self { at, remove: old.len() - (new.len() - end), insert: new[..end].into() }
    }

    fn apply(&self, text: &mut String) -> Option<()> {
        let range = self.at..self.at.checked_add(self.remove)?;
        text.get(range.clone())?;
        text.replace_range(range, &self.insert);
        Some(())
    }
}

fn line(record: &impl Serialize) -> io::Result<Vec<u8>> {
    let json = serde_json::to_string(record)?;
    Ok(format!("{:08x} {json}\n", crc32fast::hash(json.as_bytes())).into())
}

fn checked(line: &[u8]) -> Option<&str> {
    let (sum, json) = str::from_utf8(line).ok()?.split_once(' ')?;
    (u32::from_str_radix(sum, 16).ok()? == crc32fast::hash(json.as_bytes())).then_some(json)
}

/// The song as of the last whole line of `journal`, which was read from `file`.
pub fn replay(file: &Path, journal: &[u8]) -> Result<(Song, Origin), FormatError> {
    let refuse = |cause| FormatError::in_file(file.display(), cause);
    let mut lines = journal.split(|byte| *byte == b'\n').map_while(checked);
    let first = lines.next().ok_or_else(|| refuse("its first line is cut short or damaged".into()))?;
    version::check(first).map_err(refuse)?;
    let Start { file: project, on_disk, base, source, mut text } = super::parse(file, first)?;
    lines.map_while(|json| serde_json::from_str::<Splice>(json).ok()?.apply(&mut text)).for_each(drop);
    let origin =
        Origin { file: project.map(Into::into), on_disk, base: base.into(), source: source.map(Into::into) };
    Ok((super::accept(file, super::parse(file, &text)?)?, origin))
}

//! `.h2drumkit`: a kit's folder in a tar archive, which may be compressed.

use std::cell::Cell;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use flate2::CrcReader;
use flate2::bufread::MultiGzDecoder;

use super::KIT_FILE;
use crate::kit::files;
use crate::{FormatError, input, text};

const MOST_MIB: u64 = 8192;
const MOST_ENTRIES: usize = 20_000;
/// Audio shrinks by half or so. An archive that grows by this much, beyond the allowance, is a trap.
const MOST_GROWTH: u64 = 50;
const ALLOWANCE: u64 = 256 << 20;
const DEEPEST: usize = 16;
/// An entry's name and attributes are read into memory whole, however long they claim to be.
const MOST_HEADER_MIB: u64 = 1;

/// Unpacks a kit below `home`, where its samples' paths will last, and gives its `drumkit.xml`.
/// The same archive always gives the same folder, and another never touches it.
pub(in crate::kit) fn unpack(archive: &Path, home: Option<PathBuf>) -> Result<PathBuf, FormatError> {
    let refuse = |cause: String| FormatError::in_file(archive.display(), cause);
    let home = home.ok_or_else(|| refuse("there is no home folder to unpack it in".into()))?;
    let mut file = input::open(archive, MOST_MIB)?;
    let (sum, length) = checksum(&mut file).map_err(|cause| FormatError::reading(archive, cause))?;
    let target =
        files::absolute(&home).join(format!("{}-{sum:08x}", files::safe_name(&files::title(archive))));
    let writing = |cause| FormatError::writing(&target, cause);
    if let Some(kit) = crate::paths::find(&target, KIT_FILE) {
        return Ok(kit);
    }
    fs::create_dir_all(&home).map_err(writing)?;
    let draft = tempfile::Builder::new().prefix(".unpacking-").tempdir_in(&home).map_err(writing)?;
    let unpacked = draft.path().join("kit");
    let room = (ALLOWANCE + MOST_GROWTH * length).min(MOST_MIB << 20);
    let kit = extract(file, &unpacked, room).map_err(refuse)?;
    let kit = kit.ok_or_else(|| refuse(format!("the archive holds no {KIT_FILE}")))?;
    let folder = crate::paths::folder_of(&kit);

    // A broken kit is not installed, and its fault is told as the archive's.
    let inside = kit.strip_prefix(&unpacked).unwrap_or(&kit).display().to_string();
    super::read(&kit)
        .map_err(|error| refuse(error.to_string().replace(&kit.display().to_string(), &inside)))?;
    let kit = target.join(kit.file_name().unwrap_or_default());
    // Another program may have unpacked it meanwhile.
    fs::rename(folder, &target).or_else(|cause| if kit.is_file() { Ok(()) } else { Err(writing(cause)) })?;
    Ok(kit)
}

fn checksum(file: &mut File) -> io::Result<(u32, u64)> {
    let mut reader = CrcReader::new(&mut *file);
    let length = io::copy(&mut reader, &mut io::sink())?;
    let sum = reader.crc().sum();
    file.rewind().map(|()| (sum, length))
}

/// Writes plain files only: a link could lead a later entry out of the folder. Gives the uppermost kit file.
fn extract(file: File, folder: &Path, room: u64) -> Result<Option<PathBuf>, String> {
    let mut reader = BufReader::new(file);
    let is_gzip = reader.fill_buf().is_ok_and(|head| head.starts_with(&[0x1f, 0x8b]));
    let reader: Box<dyn Read> =
        if is_gzip { Box::new(MultiGzDecoder::new(reader)) } else { Box::new(reader) };
    let allowed = Cell::new(MOST_HEADER_MIB << 20);
    let mut archive = tar::Archive::new(Rationed { reader: reader.take(room), allowed: &allowed });
    let (mut kits, mut last, mut left) = (Vec::new(), None, room);
    let damaged = |last: &Option<String>| match last {
        _ if allowed.get() == 0 => format!("an entry's header passes the limit of {MOST_HEADER_MIB} MiB"),
        Some(name) => format!("the archive is damaged or cut short after \"{name}\""),
        None => "this is not a tar or gzip archive, or it is damaged at its start".into(),
    };
    for (count, entry) in archive.entries().map_err(|_| damaged(&last))?.enumerate() {
        let mut entry = entry.map_err(|_| damaged(&last))?;
        let name = text::decode_any(&entry.path_bytes());
        let shown = text::excerpt(&name);
        if count >= MOST_ENTRIES {
            return Err(format!("it has more entries than the limit of {MOST_ENTRIES}"));
        }
        left = left.checked_sub(entry.size()).ok_or_else(|| {
            let limit = format!("the limit for an archive of its size is {} MiB", room >> 20);
            format!("at \"{shown}\" it unpacks to more than a kit can be; {limit}")
        })?;
        allowed.set(entry.size() + (MOST_HEADER_MIB << 20));
        let inside = place(&name).ok_or_else(|| format!("\"{shown}\" would lie outside the kit's folder"))?;
        if inside.components().count() > DEEPEST {
            return Err(format!("\"{shown}\" passes the limit of {DEEPEST} levels of folders"));
        }
        let target = folder.join(inside);
        let kind = entry.header().entry_type();
        let written = if kind.is_file() || kind.is_contiguous() || kind.is_gnu_sparse() {
            let size = entry.size();
            write(&target, &mut entry, size)
        } else if kind.is_hard_link() {
            // tar stores a second name for one file in this way.
            let first = entry.link_name_bytes().and_then(|name| place(&text::decode_any(&name)));
            let first =
                first.ok_or_else(|| format!("\"{shown}\" links to a file outside the kit's folder"))?;
            make_parent(&target).and_then(|()| fs::hard_link(folder.join(first), &target))
        } else {
            continue;
        };
        written.map_err(|cause| format!("\"{shown}\" cannot be unpacked: {cause}"))?;
        if target.file_name().is_some_and(|name| name.eq_ignore_ascii_case(KIT_FILE)) {
            kits.push(target);
        }
        last = Some(shown);
    }
    Ok(kits.into_iter().min_by_key(|kit| kit.components().count()))
}

/// Fails once it has given what is `allowed`.
struct Rationed<'a, R> {
    reader: R,
    allowed: &'a Cell<u64>,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.allowed.get() == 0 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let count = self.reader.by_ref().take(self.allowed.get()).read(buffer)?;
        self.allowed.set(self.allowed.get() - count as u64);
        Ok(count)
    }
}

/// Where an entry goes, unless that is outside.
fn place(name: &str) -> Option<PathBuf> {
    let parts: Vec<&str> = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect();
    let stays = !name.starts_with(['/', '\\']) && !parts.contains(&"..");
    stays.then(|| parts.into_iter().collect())
}

fn make_parent(file: &Path) -> io::Result<()> {
    fs::create_dir_all(crate::paths::folder_of(file))
}

fn write(target: &Path, entry: &mut impl Read, size: u64) -> io::Result<()> {
    make_parent(target)?;
    if io::copy(entry, &mut File::create(target)?)? < size {
        return Err(io::Error::other("the archive is cut short"));
    }
    Ok(())
}

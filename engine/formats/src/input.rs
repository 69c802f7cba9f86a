//! Opening files to read.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::FormatError;

/// Opens a plain file of at most `most_mib` MiB. A pipe or a device could block, or never end.
pub(crate) fn open(path: &Path, most_mib: u64) -> Result<File, FormatError> {
    let checked = fs::metadata(path).and_then(|metadata| {
        require_plain_file(&metadata)?;
        match metadata.len() {
            0 => Err(io::Error::other("the file is empty")),
            bytes => check_length(bytes, most_mib).and_then(|()| File::open(path)),
        }
    });
    checked.map_err(|cause| FormatError::reading(path, cause))
}

/// The whole of a file that [`open`] accepts.
pub(crate) fn read(path: &Path, most_mib: u64) -> Result<Vec<u8>, FormatError> {
    read_stream(open(path, most_mib)?, most_mib).map_err(|cause| FormatError::reading(path, cause))
}

pub(crate) fn read_stream(stream: impl Read, most_mib: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take((most_mib << 20) + 1).read_to_end(&mut bytes)?;
    check_length(bytes.len() as u64, most_mib).map(|()| bytes)
}

pub(crate) fn check_length(bytes: u64, most_mib: u64) -> io::Result<()> {
    if bytes > most_mib << 20 {
        return Err(io::Error::other(format!("it is larger than the limit of {most_mib} MiB")));
    }
    Ok(())
}

pub(crate) fn require_plain_file(metadata: &fs::Metadata) -> io::Result<()> {
    if metadata.is_file() {
        return Ok(());
    }
    let kind = if metadata.is_dir() { "a folder" } else { "a device or a pipe" };
    Err(io::Error::other(format!("it is {kind}, not a file")))
}

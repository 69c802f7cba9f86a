//! Telling whether a project's file still holds what was read or written.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::input::require_plain_file;

/// No project is this large, so a larger file is known by its length and its start.
const MOST_READ: u64 = 256 << 20;

/// Of a file's content, since its time says little after a copy, a sync or a checkout.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint {
    bytes: u64,
    crc32: u32,
}

impl Fingerprint {
    /// `None` if there is no such file.
    pub fn of_file(file: &Path) -> io::Result<Option<Self>> {
        let metadata = match fs::metadata(file) {
            Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                return Ok(None);
            }
            metadata => metadata?,
        };
        require_plain_file(&metadata)?;
        let (mut content, mut buffer) = (File::open(file)?.take(MOST_READ), vec![0; 1 << 16]);
        let mut hasher = crc32fast::Hasher::new();
        loop {
            match content.read(&mut buffer)? {
                0 => return Ok(Some(Self { bytes: metadata.len(), crc32: hasher.finalize() })),
                count => hasher.update(&buffer[..count]),
            }
        }
    }

    pub(super) fn of(content: &[u8]) -> Self {
        let read = &content[..content.len().min(MOST_READ as usize)];
        Self { bytes: content.len() as u64, crc32: crc32fast::hash(read) }
    }
}

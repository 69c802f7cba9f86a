//! Finding the chunks of a WAV or AIFF file, in any order and whatever size the whole claims.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;

use super::Fault;

/// The first chunk follows the kind of file, its size and its form.
const FIRST: u64 = 12;
const HEADER: u64 = 8;
/// More than any real file has. It bounds the search of one that is all zeros.
const MOST_CHUNKS: usize = 100_000;
/// No header field that matters lies further into its chunk.
const MOST_FIELD_BYTES: u64 = 64;

pub(super) struct Chunks<'a> {
    file: &'a mut BufReader<File>,
    length: u64,
    big_endian: bool,
    /// RF64 keeps the size of its data in a chunk of its own.
    pub long_data_size: Option<u64>,
}

impl<'a> Chunks<'a> {
    pub fn new(file: &'a mut BufReader<File>, big_endian: bool) -> io::Result<Self> {
        Ok(Self { length: file.get_ref().metadata()?.len(), file, big_endian, long_data_size: None })
    }

    /// Where the body of the first chunk of this name lies, as far as the file goes.
    pub fn find(&mut self, wanted: &[u8; 4]) -> io::Result<Option<Range<u64>>> {
        let mut at = FIRST;
        for _ in 0..MOST_CHUNKS {
            let Some((name, size)) = self.header_at(at)? else { break };
            let start = at + HEADER;
            let size = match (&name, size) {
                (b"data", 0 | 0xffff_ffff) if self.long_data_size.is_some() => self.long_data_size,
                // A recorder that is cut off, or writes to a pipe, never fills the size in.
                (b"data" | b"SSND", 0) if !self.chunk_begins_at(start)? => None,
                _ => Some(size),
            };
            at = size.map_or(self.length, |size| start.saturating_add(size).min(self.length));
            if name == *wanted {
                return Ok(Some(start..at));
            }
            // Not every writer pads a chunk of odd size.
            if (at - start) % 2 == 1 && (self.chunk_begins_at(at + 1)? || !self.chunk_begins_at(at)?) {
                at += 1;
            }
        }
        Ok(None)
    }

    pub fn require(&mut self, name: &[u8; 4]) -> Result<Range<u64>, Fault> {
        self.find(name)?.ok_or_else(|| {
            let name = name.trim_ascii().escape_ascii();
            Fault(format!("it has no \"{name}\" chunk; the file is cut short or damaged"))
        })
    }

    pub fn fields(&mut self, body: Range<u64>) -> io::Result<Fields> {
        Ok(Fields { bytes: self.start_of(body, MOST_FIELD_BYTES)?, big_endian: self.big_endian })
    }

    pub fn start_of(&mut self, body: Range<u64>, most_bytes: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.seek(SeekFrom::Start(body.start))?;
        self.file.take(most_bytes.min(body.end - body.start)).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn header_at(&mut self, at: u64) -> io::Result<Option<([u8; 4], u64)>> {
        let Fields { bytes, big_endian } = self.fields(at..at + HEADER)?;
        let header = bytes.split_first_chunk().filter(|(_, size)| size.len() == 4);
        Ok(header.map(|(name, size)| (*name, number(size, big_endian))))
    }

    fn chunk_begins_at(&mut self, at: u64) -> io::Result<bool> {
        Ok(self.header_at(at)?.is_some_and(|(name, size)| {
            let is_text = name.iter().all(|byte| byte.is_ascii_graphic() || *byte == b' ');
            is_text && (at + HEADER + size <= self.length || [b"data", b"SSND"].contains(&&name))
        }))
    }
}

/// The start of a chunk's body.
pub(super) struct Fields {
    bytes: Vec<u8>,
    big_endian: bool,
}

impl Fields {
    pub fn bytes(&self, at: usize, width: usize) -> Result<&[u8], Fault> {
        Ok(self.bytes.get(at..at + width).ok_or("its header is cut short")?)
    }

    pub fn number(&self, at: usize, width: usize) -> Result<u64, Fault> {
        Ok(number(self.bytes(at, width)?, self.big_endian))
    }
}

/// Of up to eight bytes.
#[inline]
pub(super) fn number(bytes: &[u8], big_endian: bool) -> u64 {
    let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
    if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

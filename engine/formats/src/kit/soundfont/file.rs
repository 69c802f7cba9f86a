//! A SoundFont's chunks and tables, and its samples.

use std::collections::HashMap;
use std::fs::File;
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use crate::audio::{self, Audio, AudioInfo};
use crate::{FormatError, input, text};

const MOST_MIB: u64 = 4096;
/// Their indexes have 16 bits, so honest tables are far smaller.
const MOST_TABLE_BYTES: u64 = 16 << 20;
const MOST_CHUNKS: usize = 4096;
const COMPRESSED: u16 = 0x10;
const IN_ROM: u16 = 0x8000;

/// Each generator's number and amount.
pub(super) type Generators = Vec<(u16, [u8; 2])>;

#[derive(Debug)]
pub(in crate::kit) struct Preset {
    pub name: String,
    pub bank: u16,
    pub program: u16,
    pub zones: Vec<Generators>,
}

#[derive(Debug)]
pub(in crate::kit) struct Header {
    pub name: String,
    pub frames: Range<u64>,
    pub rate: u32,
    pub root_key: u8,
    pub cents: i8,
    pub kind: u16,
}

impl Header {
    pub fn length(&self) -> u64 {
        self.frames.end.saturating_sub(self.frames.start)
    }
}

/// An open SoundFont 2. Its samples stay on the disk until they are asked for.
#[derive(Debug)]
pub struct Font {
    pub(super) path: PathBuf,
    file: File,
    chunks: HashMap<[u8; 4], Range<u64>>,
    /// In the order of their banks and programs.
    pub(super) presets: Vec<Preset>,
    pub(super) instruments: Vec<Vec<Generators>>,
    pub(super) headers: Vec<Header>,
}

fn word(record: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([record[at], record[at + 1]])
}

fn long(record: &[u8], at: usize) -> u32 {
    u32::from(word(record, at)) | u32::from(word(record, at + 2)) << 16
}

fn name(record: &[u8]) -> String {
    text::decode_any(record[..20].split(|byte| *byte == 0).next().unwrap_or_default()).trim().into()
}

impl Font {
    pub fn open(path: &Path) -> Result<Self, FormatError> {
        let mut font = Self {
            path: path.into(),
            file: input::open(path, MOST_MIB)?,
            chunks: HashMap::new(),
            presets: Vec::new(),
            instruments: Vec::new(),
            headers: Vec::new(),
        };
        font.find_chunks()?;
        font.read_tables()?;
        Ok(font)
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> FormatError {
        FormatError::in_file(self.path.display(), cause)
    }

    fn bytes(&self, range: Range<u64>) -> Result<Vec<u8>, FormatError> {
        let mut bytes = vec![0; (range.end - range.start) as usize];
        let read = self.file.read_exact_at(&mut bytes, range.start);
        read.map(|()| bytes).map_err(|cause| FormatError::reading(&self.path, cause))
    }

    /// Lists are stepped into and their sizes never used, so a wrong one does no harm.
    fn find_chunks(&mut self) -> Result<(), FormatError> {
        let length = self.file.metadata().map_err(|cause| FormatError::reading(&self.path, cause))?.len();
        if !self.bytes(0..12).is_ok_and(|head| head.starts_with(b"RIFF") && head.ends_with(b"sfbk")) {
            return Err(self.fault("byte 0: it does not start as a SoundFont 2 does"));
        }
        let (mut at, mut count) = (12, 0);
        while at + 8 <= length && count < MOST_CHUNKS && !self.chunks.contains_key(&[0; 4]) {
            count += 1;
            let head = self.bytes(at..at + 8)?;
            let (id, size) = ([head[0], head[1], head[2], head[3]], u64::from(long(&head, 4)));
            let end = at + 8 + if &id == b"LIST" { 4 } else { size };
            if end > length && !self.chunks.contains_key(b"shdr") {
                let id = text::excerpt(&String::from_utf8_lossy(&id));
                return Err(self.fault(format!("byte {at}: the file is cut short in its \"{id}\" chunk")));
            }
            self.chunks.entry(id).or_insert(at + 8..end.min(length));
            // An odd size is followed by a pad byte, unless the writer forgot it.
            at = end + u64::from(size % 2 == 1 && self.bytes(end..end + 1).is_ok_and(|pad| pad == [0]));
        }
        Ok(())
    }

    fn table(&self, id: &[u8; 4], record: u64) -> Result<Vec<u8>, FormatError> {
        let shown = String::from_utf8_lossy(id);
        let chunk = self.chunks.get(id).ok_or_else(|| self.fault(format!("it has no \"{shown}\" chunk")))?;
        let size = chunk.end - chunk.start;
        if size == 0 || size > MOST_TABLE_BYTES || !size.is_multiple_of(record) {
            return Err(
                self.fault(format!("byte {}: its \"{shown}\" chunk cannot be {size} bytes", chunk.start))
            );
        }
        self.bytes(chunk.clone())
    }

    /// The zones of each preset or instrument, given where each starts. The last record only ends the one before.
    fn zones(
        &self,
        starts: Vec<u16>,
        bags: &[u8; 4],
        list: &[u8; 4],
    ) -> Result<Vec<Vec<Generators>>, FormatError> {
        let generators: Generators =
            self.table(list, 4)?.chunks(4).map(|it| (word(it, 0), [it[2], it[3]])).collect();
        let firsts: Vec<usize> = self.table(bags, 4)?.chunks(4).map(|it| word(it, 0).into()).collect();
        let zone =
            |bag: u16| Some(generators.get(firsts[usize::from(bag)]..firsts[usize::from(bag) + 1])?.to_vec());
        let are_sound =
            starts.is_sorted() && starts.last().is_some_and(|last| usize::from(*last) < firsts.len());
        let zones =
            are_sound.then(|| starts.windows(2).map(|it| (it[0]..it[1]).map(zone).collect()).collect());
        zones.flatten().ok_or_else(|| {
            let (at, bags) = (self.chunks[bags].start, String::from_utf8_lossy(bags));
            self.fault(format!("byte {at}: the indexes of its \"{bags}\" chunk are out of order or range"))
        })
    }

    fn read_tables(&mut self) -> Result<(), FormatError> {
        let presets = self.table(b"phdr", 38)?;
        let zones = self.zones(presets.chunks(38).map(|it| word(it, 24)).collect(), b"pbag", b"pgen")?;
        let preset =
            |(it, zones)| Preset { name: name(it), program: word(it, 20), bank: word(it, 22), zones };
        self.presets = presets.chunks(38).zip(zones).map(preset).collect();
        self.presets.sort_by_key(|preset| (preset.bank, preset.program));
        let starts = self.table(b"inst", 22)?.chunks(22).map(|it| word(it, 20)).collect();
        self.instruments = self.zones(starts, b"ibag", b"igen")?;
        let header = |it: &[u8]| Header {
            name: name(it),
            frames: long(it, 20).into()..long(it, 24).into(),
            rate: long(it, 36),
            root_key: it[40],
            cents: it[41].cast_signed(),
            kind: word(it, 44),
        };
        self.headers = self.table(b"shdr", 46)?.chunks(46).map(header).collect();
        Ok(())
    }

    /// The header of a sample that can be read.
    pub(in crate::kit) fn header(&self, index: u32) -> Result<&Header, FormatError> {
        let header = self.headers.get(index as usize);
        let header = header.ok_or_else(|| self.fault(format!("it has no sample number {index}")))?;
        let stored = self.chunks.get(b"smpl").map_or(0, |chunk| (chunk.end - chunk.start) / 2);
        let cause = match header {
            _ if header.kind & COMPRESSED != 0 => "is compressed (SoundFont 3); convert the font to .sf2",
            _ if header.kind & IN_ROM != 0 => "is in a sound card's memory, not in the file",
            _ if header.frames.is_empty() || header.frames.end > stored => "lies outside the sample data",
            _ if !audio::RATES.contains(&header.rate) => "has an impossible sample rate",
            _ if header.length() > audio::MOST_FRAMES as u64
                || header.length() / u64::from(header.rate) > 600 =>
            {
                "is too long; the limit is 600 seconds, or less above 96 kHz"
            }
            _ => return Ok(header),
        };
        Err(self.fault(format!("sample {index}, \"{}\", {cause}", header.name)))
    }

    /// What [`Self::audio`] would give.
    pub fn info(&self, sample: u32, right: Option<u32>) -> Result<AudioInfo, FormatError> {
        let header = self.header(sample)?;
        Ok(AudioInfo {
            rate: header.rate,
            channels: 1 + usize::from(right.is_some()),
            frames: header.length() as usize,
        })
    }

    /// A sample, or a left and a right one.
    pub fn audio(&self, sample: u32, right: Option<u32>) -> Result<Audio, FormatError> {
        let (mut left, mut right) = (self.channel(sample)?, right.map(|it| self.channel(it)).transpose()?);
        if let Some(right) = &mut right {
            let frames = left.len().max(right.len());
            [&mut left, right].into_iter().for_each(|side| side.resize(frames, 0.0));
        }
        Ok(Audio { rate: self.header(sample)?.rate, left, right })
    }

    fn channel(&self, sample: u32) -> Result<Vec<f32>, FormatError> {
        let Range { start, end } = self.header(sample)?.frames;
        let data = self.chunks[b"smpl"].start;
        let upper = self.bytes(data + 2 * start..data + 2 * end)?;
        // A font of 24 bits keeps the lowest eight apart.
        let lower = self.chunks.get(b"sm24").filter(|chunk| chunk.start + end <= chunk.end);
        let lower = lower.map(|chunk| self.bytes(chunk.start + start..chunk.start + end)).transpose()?;
        let lower = lower.into_iter().flatten().chain(std::iter::repeat(0));
        let level = |(upper, lower): (&[u8], u8)| i32::from_le_bytes([0, lower, upper[0], upper[1]]) as f32;
        Ok(upper.chunks(2).zip(lower).map(|bytes| level(bytes) / -(i32::MIN as f32)).collect())
    }
}

//! Reading audio files.
//!
//! WAV and AIFF are read here, since their headers bend the rules in more ways than symphonia allows.

mod adpcm;
mod aiff;
mod chunks;
mod coding;
mod compressed;
mod planes;
mod riff;

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::{ControlFlow, Range, RangeInclusive};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use symphonia::core::io::{MediaSource, ReadOnlySource};

use self::coding::Layout;
use self::planes::{Limit, Planes};
use super::Audio;
use crate::{FormatError, input};

/// For file choosers. [`decode`] goes by a file's content.
pub const EXTENSIONS: &[&str] = &["wav", "wave", "flac", "aif", "aiff", "aifc", "ogg", "oga", "mp3"];
/// The rates that a file may have.
pub const RATES: RangeInclusive<u32> = 1_000..=768_000;
/// A sample is held in memory. This is ten minutes at 96 kHz, and no sample may last longer than that.
pub const MOST_FRAMES: usize = MOST_SECONDS * 96_000;
const MOST_SECONDS: usize = 600;
const MOST_MIB: u64 = 4096;

/// What a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AudioInfo {
    pub rate: u32,
    pub channels: usize,
    pub frames: usize,
}

impl AudioInfo {
    /// Whether it is short enough for [`decode`].
    pub fn fits_a_sample(self) -> bool {
        self.rate > 0 && Limit::SAMPLE.check(Self { channels: self.channels.min(2), ..self }).is_ok()
    }
}

/// Reads WAV, FLAC, AIFF, Ogg Vorbis or MP3. Of more than two channels it keeps the first two.
/// A file that was cut short gives the sound that it has.
pub fn decode(path: &Path) -> Result<Audio, FormatError> {
    with_content(path, |content| content.read(Planes::new(2))).map(first_two)
}

/// As [`decode`], for a file of up to twenty minutes. `progress` is given the fraction of it that has been read,
/// and the result is `None` if that cancels.
pub fn decode_recording(
    path: &Path,
    progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
) -> Result<Option<Audio>, FormatError> {
    let mut is_cancelled = false;
    let decoded = with_file(path, |file| {
        // The two handles share one position.
        let (mut twin, bytes) = (file.try_clone()?, file.metadata()?.len());
        Content::of(file)?.read(Planes::of_recording(&mut || {
            is_cancelled = progress(twin.stream_position().unwrap_or(0) as f32 / bytes as f32).is_break();
            !is_cancelled
        }))
    });
    if is_cancelled { Ok(None) } else { decoded.map(first_two).map(Some) }
}

/// As [`probe`], but it counts two channels at most, and refuses what is too long for [`decode_recording`].
pub fn probe_recording(path: &Path) -> Result<AudioInfo, FormatError> {
    let Ok(info) = probe(path) else {
        // It may only have been too long to be measured as a sample.
        let (rate, channels) =
            with_content(path, |content| content.read(Planes::of_recording(&mut || true)))?;
        return Ok(AudioInfo { rate, channels: channels.len(), frames: channels[0].len() });
    };
    let info = AudioInfo { channels: info.channels.min(2), ..info };
    let checked =
        if info.frames == 0 { Err("the file holds no sound".into()) } else { Limit::RECORDING.check(info) };
    checked.map(|()| info).map_err(|Fault(cause)| FormatError::in_file(path.display(), cause))
}

fn first_two((rate, channels): (u32, Vec<Vec<f32>>)) -> Audio {
    let mut channels = channels.into_iter();
    Audio { rate, left: channels.next().unwrap_or_default(), right: channels.next() }
}

/// As [`decode`], but gives the rate and every channel. They are equally long, and there is at least one.
pub fn decode_channels(path: &Path) -> Result<(u32, Vec<Vec<f32>>), FormatError> {
    with_content(path, |content| content.read(Planes::new(usize::MAX)))
}

/// Reads only the header, unless that does not give the length.
pub fn probe(path: &Path) -> Result<AudioInfo, FormatError> {
    with_content(path, |content| match content {
        Content::Plain(_, layout) => Ok(layout.info()),
        Content::Compressed(source) => compressed::probe(source),
    })
}

/// Why a file gives no sound, without its name.
struct Fault(String);

impl From<&str> for Fault {
    fn from(cause: &str) -> Self {
        Self(cause.into())
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                "the file ends before any sound; it is cut short, or is not audio".into()
            }
            _ => Self(error.to_string()),
        }
    }
}

/// What a WAV or AIFF header says of the sound.
enum Header {
    Plain(Layout),
    /// These bytes are an MP3 or Ogg stream.
    Wrapping(Range<u64>),
}

enum Content {
    Plain(BufReader<File>, Layout),
    Compressed(Box<dyn MediaSource>),
}

impl Content {
    fn of(file: File) -> Result<Self, Fault> {
        let (mut file, mut start) = (BufReader::new(file), Vec::new());
        file.by_ref().take(12).read_to_end(&mut start)?;
        let header = match start.split_at_checked(4).map(|(kind, rest)| (kind, rest.get(4..))) {
            Some((b"RIFF" | b"RF64" | b"BW64", Some(b"WAVE"))) => riff::read(&mut file, false)?,
            Some((b"RIFX", Some(b"WAVE"))) => riff::read(&mut file, true)?,
            Some((b"FORM", Some(form @ (b"AIFF" | b"AIFC")))) => aiff::read(&mut file, form == b"AIFC")?,
            _ => {
                file.seek(SeekFrom::Start(0))?;
                return Ok(Self::Compressed(Box::new(file.into_inner())));
            }
        };
        Ok(match header {
            Header::Plain(layout) => Self::Plain(file, layout),
            Header::Wrapping(bytes) => {
                file.seek(SeekFrom::Start(bytes.start))?;
                Self::Compressed(Box::new(ReadOnlySource::new(file.take(bytes.end - bytes.start))))
            }
        })
    }

    fn read(self, mut planes: Planes) -> Result<(u32, Vec<Vec<f32>>), Fault> {
        match self {
            Self::Plain(mut file, layout) => layout.read(&mut file, &mut planes)?,
            Self::Compressed(source) => compressed::read(source, &mut planes)?,
        }
        planes.finish()
    }
}

fn with_content<T>(path: &Path, read: impl FnOnce(Content) -> Result<T, Fault>) -> Result<T, FormatError> {
    with_file(path, |file| read(Content::of(file)?))
}

fn with_file<T>(path: &Path, read: impl FnOnce(File) -> Result<T, Fault>) -> Result<T, FormatError> {
    let file = input::open(path, MOST_MIB)?;
    // The decoders assert things that a damaged file can break.
    catch_unwind(AssertUnwindSafe(|| read(file)))
        .unwrap_or_else(|_| Err("the audio is damaged".into()))
        .map_err(|Fault(cause)| FormatError::in_file(path.display(), cause))
}

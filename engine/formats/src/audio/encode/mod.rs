//! Writing audio files as they are rendered.

mod compressed;
mod quantizer;
mod sink;
mod wav;

use std::io;
use std::path::{Path, PathBuf};

use backbeat_kernels as kernels;
pub use wav::{WavEncoding, WavWriter};

use self::compressed::{Flac, MOST_VORBIS_RATE, MP3_RATES, Mp3, Vorbis};
use self::quantizer::Quantizer;
use self::sink::Sink;
use self::wav::Wav;
use super::{RATES, fill_channels};
use crate::FormatError;
use crate::atomic::{self, Draft};

/// Of a stereo file at 44.1 or 48 kHz. Ogg Vorbis takes it as a quality, and spends only what it needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bitrate {
    Kbps128,
    Kbps192,
    Kbps256,
    Kbps320,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Wav(WavEncoding),
    Flac16,
    Flac24,
    Vorbis(Bitrate),
    Mp3(Bitrate),
}

impl Encoding {
    /// Whether it holds nothing above full scale.
    pub fn clips(self) -> bool {
        self != Self::Wav(WavEncoding::Float32)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AudioSpec {
    pub rate: u32,
    pub mono: bool,
    pub encoding: Encoding,
    /// The seed of the noise that is added at 16 bits. Files that will be summed should each have their own.
    pub dither: Option<u64>,
}

impl AudioSpec {
    fn channels(&self) -> u8 {
        if self.mono { 1 } else { 2 }
    }

    fn quantizer(&self, bits: u16) -> Quantizer {
        Quantizer::new(bits, self.dither.filter(|_| bits == 16))
    }

    fn check(&self) -> io::Result<()> {
        let rate = self.rate;
        Err(io::Error::other(match self.encoding {
            _ if !RATES.contains(&rate) => format!("{rate} Hz is not a usable sample rate"),
            Encoding::Mp3(_) if !MP3_RATES.contains(&rate) => {
                let rates = MP3_RATES.map(|rate| rate.to_string()).join(", ");
                format!("MP3 has no rate of {rate} Hz; choose one of {rates}")
            }
            Encoding::Vorbis(_) if rate > MOST_VORBIS_RATE => {
                format!("Ogg Vorbis has no rate of {rate} Hz; choose one up to {MOST_VORBIS_RATE}")
            }
            _ => return Ok(()),
        }))
    }
}

/// A file in the making. Nothing appears at its path until [`Self::publish`], so a failure keeps an older file.
pub struct AudioFile {
    draft: Draft,
    path: PathBuf,
    spec: AudioSpec,
}

impl AudioFile {
    pub fn reserve(path: &Path, spec: AudioSpec) -> Result<Self, FormatError> {
        let draft = spec.check().and_then(|()| Draft::begin(path));
        Ok(Self { draft: draft.map_err(|cause| FormatError::writing(path, cause))?, path: path.into(), spec })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn encoding(&self) -> Encoding {
        self.spec.encoding
    }

    /// Refuses at once a length that writing would refuse only on reaching it.
    pub fn check_length(&self, frames: usize) -> Result<(), FormatError> {
        let Encoding::Wav(encoding) = self.spec.encoding else { return Ok(()) };
        let values = frames as u64 * u64::from(self.spec.channels());
        encoding.data_bytes(values).map(drop).map_err(|cause| FormatError::writing(&self.path, cause))
    }

    /// Call it once, on the thread that will write.
    pub fn writer(&self) -> Result<AudioWriter, FormatError> {
        let begin = || {
            let (sink, spec) = (Sink::new(self.draft.file().try_clone()?), self.spec);
            let encoder: Box<dyn Encoder> = match spec.encoding {
                Encoding::Wav(encoding) => Box::new(Wav::begin(sink.clone(), spec, encoding)?),
                Encoding::Flac16 => Box::new(Flac::begin(sink.clone(), spec, 16)?),
                Encoding::Flac24 => Box::new(Flac::begin(sink.clone(), spec, 24)?),
                Encoding::Vorbis(bitrate) => Box::new(Vorbis::begin(sink.clone(), spec, bitrate)?),
                Encoding::Mp3(bitrate) => Box::new(Mp3::begin(sink.clone(), spec, bitrate)?),
            };
            let (channels, clips) = (vec![Vec::new(); spec.channels().into()], spec.encoding.clips());
            Ok(AudioWriter { encoder, sink, path: self.path.clone(), channels, clips, peak: 0.0 })
        };
        begin().map_err(|cause| FormatError::writing(&self.path, cause))
    }

    /// Puts files whose writers have finished in their places: all of them, or none.
    pub fn publish(files: Vec<Self>) -> Result<(), FormatError> {
        atomic::commit_all(files.into_iter().map(|file| file.draft).collect())
    }
}

pub struct AudioWriter {
    encoder: Box<dyn Encoder>,
    sink: Sink,
    path: PathBuf,
    channels: Vec<Vec<f32>>,
    clips: bool,
    peak: f32,
}

impl AudioWriter {
    /// Adds frames, mixed down if the file is mono. Both sides must be equally long.
    pub fn write(&mut self, block: [&[f32]; 2], gain: f32) -> Result<(), FormatError> {
        self.append(block, gain).map_err(|cause| FormatError::writing(&self.path, cause))
    }

    /// Gives the greatest magnitude, before any clipping.
    pub fn finish(mut self) -> Result<f32, FormatError> {
        let finished = self.encoder.finish().and_then(|()| self.sink.sync());
        finished.map(|()| self.peak).map_err(|cause| FormatError::writing(&self.path, cause))
    }

    fn append(&mut self, block @ [left, right]: [&[f32]; 2], gain: f32) -> io::Result<()> {
        if left.len() != right.len() {
            return Err(io::Error::other("the left and right sides differ in length"));
        }
        // Vorbis takes an empty block for the end.
        if left.is_empty() {
            return Ok(());
        }
        // Most blocks need no mixing down, gain or clamp, and so no copy. A NaN fails this test.
        if self.channels.len() == 2
            && gain == 1.0
            && let [left @ ..=1.0, right @ ..=1.0] = block.map(kernels::peak)
        {
            self.peak = self.peak.max(left).max(right);
            return self.encoder.write(&block);
        }
        fill_channels(&mut self.channels, block, gain);
        for channel in &mut self.channels {
            let peak = kernels::peak(channel);
            self.peak = self.peak.max(peak);
            if self.clips && peak > 1.0 {
                channel.iter_mut().for_each(|level| *level = level.clamp(-1.0, 1.0));
            }
        }
        self.encoder.write(&self.channels.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }
}

trait Encoder {
    /// The channels are finite, equally long and not empty.
    fn write(&mut self, channels: &[&[f32]]) -> io::Result<()>;
    fn finish(self: Box<Self>) -> io::Result<()>;
}

/// Each frame's values in turn.
fn interleave<S: Copy, T: Copy + Default>(channels: &[impl AsRef<[S]>], convert: impl Fn(S) -> T) -> Vec<T> {
    let mut values = vec![T::default(); channels.iter().map(|it| it.as_ref().len()).sum()];
    kernels::weave(&mut values, channels, convert);
    values
}

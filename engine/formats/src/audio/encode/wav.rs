//! Writing WAV files.

use std::io::{self, Seek, Write};
use std::path::Path;

use super::quantizer::Quantizer;
use super::{AudioFile, AudioSpec, AudioWriter, Encoder, Encoding, Sink, interleave};
use crate::FormatError;

/// A WAV file counts its bytes, header included, in 32 bits.
const MOST_DATA_BYTES: u32 = u32::MAX - 69;
const PCM: u32 = 1;
const FLOAT: u32 = 3;
const EXTENSIBLE: u32 = 0xfffe;
/// What follows the format's number in an extensible header.
const SUBFORMAT_SUFFIX: [u8; 12] = [0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const LEFT_AND_RIGHT: u32 = 3;
const CENTRE: u32 = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WavEncoding {
    Int16,
    Int24,
    /// Never clamped.
    Float32,
}

impl WavEncoding {
    fn bits(self) -> u16 {
        match self {
            Self::Int16 => 16,
            Self::Int24 => 24,
            Self::Float32 => 32,
        }
    }

    pub(super) fn data_bytes(self, values: u64) -> io::Result<u32> {
        let bytes = u32::try_from(values.saturating_mul(u64::from(self.bits() / 8))).ok();
        bytes.filter(|bytes| *bytes <= MOST_DATA_BYTES).ok_or_else(|| {
            io::Error::other("a WAV file holds at most 4 GiB; choose FLAC, a lower rate or fewer bits")
        })
    }
}

pub(super) struct Wav {
    sink: Sink,
    spec: AudioSpec,
    encoding: WavEncoding,
    quantizer: Quantizer,
    values: u64,
}

impl Wav {
    pub fn begin(sink: Sink, spec: AudioSpec, encoding: WavEncoding) -> io::Result<Self> {
        let quantizer = spec.quantizer(encoding.bits().min(24));
        let mut wav = Self { sink, spec, encoding, quantizer, values: 0 };
        wav.write_header(0).map(|()| wav)
    }

    fn write_header(&mut self, data_bytes: u32) -> io::Result<()> {
        let (channels, bits) = (u32::from(self.spec.channels()), u32::from(self.encoding.bits()));
        let (rate, frame_bytes, is_plain) = (self.spec.rate, channels * bits / 8, bits == 16);
        let tag = if is_plain { PCM } else { EXTENSIBLE };
        let mut format = packed(&[
            (tag, 2),
            (channels, 2),
            (rate, 4),
            (rate * frame_bytes, 4),
            (frame_bytes, 2),
            (bits, 2),
        ]);
        if !is_plain {
            let speakers = if self.spec.mono { CENTRE } else { LEFT_AND_RIGHT };
            let subformat = if self.encoding == WavEncoding::Float32 { FLOAT } else { PCM };
            format.extend(packed(&[(22, 2), (bits, 2), (speakers, 4), (subformat, 4)]));
            format.extend(SUBFORMAT_SUFFIX);
        }
        let sizes = [format.len() as u32, data_bytes].map(u32::to_le_bytes);
        let form = [b"WAVEfmt ", &sizes[0][..], &format, b"data", &sizes[1]].concat();
        let riff_bytes = form.len() as u32 + data_bytes.next_multiple_of(2);
        self.sink.write_all(&[b"RIFF", &riff_bytes.to_le_bytes()[..], &form].concat())
    }
}

/// Numbers, each with its width in bytes.
fn packed(fields: &[(u32, usize)]) -> Vec<u8> {
    fields.iter().flat_map(|(value, width)| value.to_le_bytes().into_iter().take(*width)).collect()
}

impl Encoder for Wav {
    fn write(&mut self, channels: &[&[f32]]) -> io::Result<()> {
        self.values += channels.iter().map(|channel| channel.len() as u64).sum::<u64>();
        self.encoding.data_bytes(self.values)?;
        let bytes = match self.encoding {
            WavEncoding::Int16 => interleave(self.quantizer.quantize(channels), lowest::<2>).into_flattened(),
            WavEncoding::Int24 => interleave(self.quantizer.quantize(channels), lowest::<3>).into_flattened(),
            WavEncoding::Float32 => interleave(channels, f32::to_le_bytes).into_flattened(),
        };
        self.sink.write_all(&bytes)
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        let data_bytes = self.encoding.data_bytes(self.values)?;
        self.sink.write_all(&[0][..data_bytes as usize % 2])?;
        self.sink.rewind()?;
        self.write_header(data_bytes)
    }
}

#[inline(always)]
fn lowest<const N: usize>(value: i32) -> [u8; N] {
    std::array::from_fn(|index| value.to_le_bytes()[index])
}

/// One stereo file without dither. Nothing appears at the path until [`Self::finish`].
pub struct WavWriter {
    writer: AudioWriter,
    file: AudioFile,
}

impl WavWriter {
    pub fn create(path: impl AsRef<Path>, rate: u32, encoding: WavEncoding) -> Result<Self, FormatError> {
        let spec = AudioSpec { rate, mono: false, encoding: Encoding::Wav(encoding), dither: None };
        let file = AudioFile::reserve(path.as_ref(), spec)?;
        Ok(Self { writer: file.writer()?, file })
    }

    /// Adds frames. Both sides must be equally long.
    pub fn write(&mut self, left: &[f32], right: &[f32]) -> Result<(), FormatError> {
        self.writer.write([left, right], 1.0)
    }

    pub fn finish(self) -> Result<(), FormatError> {
        self.writer.finish()?;
        AudioFile::publish(vec![self.file])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frame_that_passes_four_gibibytes_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let mut wav = WavWriter::create(folder.path().join("long.wav"), 48_000, WavEncoding::Int24).unwrap();
        let mut nearly_full = Wav::begin(wav.writer.sink.clone(), wav.file.spec, WavEncoding::Int24).unwrap();
        nearly_full.values = u64::from(MOST_DATA_BYTES / 3) - 4;
        wav.writer.encoder = Box::new(nearly_full);
        wav.write(&[0.0; 2], &[0.0; 2]).unwrap();
        let message = wav.write(&[0.0], &[0.0]).unwrap_err().to_string();
        assert!(message.contains("long.wav: a WAV file holds at most 4 GiB"), "{message}");
    }
}

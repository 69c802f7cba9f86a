//! Writing stereo WAV files as they are rendered.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use hound::{SampleFormat, WavSpec};

use super::RATES;
use crate::FormatError;
use crate::atomic::Draft;

/// A WAV file counts its bytes, header included, in 32 bits.
const MOST_SAMPLE_BYTES: u64 = u32::MAX as u64 - 68;
const BUFFER_BYTES: usize = 1 << 18;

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
}

/// Nothing appears at the path until [`Self::finish`], so a failed or cancelled export keeps an older file.
pub struct WavWriter {
    wav: hound::WavWriter<BufWriter<File>>,
    draft: Draft,
    path: PathBuf,
    encoding: WavEncoding,
    bytes_left: u64,
}

impl WavWriter {
    pub fn create(path: impl AsRef<Path>, rate: u32, encoding: WavEncoding) -> Result<Self, FormatError> {
        let path = path.as_ref();
        let sample_format =
            if encoding == WavEncoding::Float32 { SampleFormat::Float } else { SampleFormat::Int };
        let spec =
            WavSpec { channels: 2, sample_rate: rate, bits_per_sample: encoding.bits(), sample_format };
        let begin = || {
            if !RATES.contains(&rate) {
                return Err(io::Error::other(format!("{rate} Hz is not a usable sample rate")));
            }
            let draft = Draft::begin(path)?;
            let out = BufWriter::with_capacity(BUFFER_BYTES, draft.file().try_clone()?);
            let wav = hound::WavWriter::new(out, spec).map_err(io_error)?;
            Ok(Self { wav, draft, path: path.into(), encoding, bytes_left: MOST_SAMPLE_BYTES })
        };
        begin().map_err(|cause| FormatError::writing(path, cause))
    }

    /// Adds frames. Both sides must be equally long.
    pub fn write(&mut self, left: &[f32], right: &[f32]) -> Result<(), FormatError> {
        self.append(left, right).map_err(|cause| FormatError::writing(&self.path, cause))
    }

    pub fn finish(self) -> Result<(), FormatError> {
        let finished = self.wav.finalize().map_err(io_error).and_then(|()| self.draft.commit());
        finished.map_err(|cause| FormatError::writing(&self.path, cause))
    }

    fn append(&mut self, left: &[f32], right: &[f32]) -> io::Result<()> {
        if left.len() != right.len() {
            return Err(io::Error::other("the left and right sides differ in length"));
        }
        let bits = self.encoding.bits();
        let bytes = 2 * left.len() as u64 * u64::from(bits / 8);
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(|| {
            io::Error::other("a WAV file holds at most 4 GiB; choose a lower rate or fewer bits")
        })?;
        let mut values = left.iter().zip(right).flat_map(|(left, right)| [*left, *right]);
        let written = match self.encoding {
            WavEncoding::Float32 => values.try_for_each(|value| self.wav.write_sample(value)),
            _ => values.try_for_each(|value| self.wav.write_sample(quantize(value, bits))),
        };
        written.map_err(io_error)
    }
}

fn quantize(value: f32, bits: u16) -> i32 {
    let full_scale = f64::from(1 << (bits - 1));
    let scaled = (f64::from(value) * full_scale).clamp(-full_scale, full_scale - 1.0);
    // Rounds as `round` does, which is a slow library call on the baseline x86-64.
    (scaled + 0.5_f64.copysign(scaled)) as i32
}

fn io_error(error: hound::Error) -> io::Error {
    match error {
        hound::Error::IoError(error) => error,
        other => io::Error::other(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frame_that_passes_four_gibibytes_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let mut wav = WavWriter::create(folder.path().join("long.wav"), 48_000, WavEncoding::Int24).unwrap();
        wav.bytes_left = 12;
        wav.write(&[0.0; 2], &[0.0; 2]).unwrap();
        let message = wav.write(&[0.0], &[0.0]).unwrap_err().to_string();
        assert!(message.contains("long.wav: a WAV file holds at most 4 GiB"), "{message}");
    }
}

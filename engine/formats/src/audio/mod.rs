//! Audio files in, WAV out, and conversion between rates.

mod decode;
mod resample;
mod wav;

pub use decode::{AudioInfo, EXTENSIONS, MOST_FRAMES, RATES, decode, decode_channels, probe};
pub use resample::resample;
pub use wav::{WavEncoding, WavWriter};

/// A whole sound. Both channels are equally long, and every value is finite.
#[derive(Debug, Clone, PartialEq)]
pub struct Audio {
    pub rate: u32,
    pub left: Vec<f32>,
    /// `None` for mono.
    pub right: Option<Vec<f32>>,
}

//! Audio files in and out, and conversion between rates.

mod decode;
mod encode;
mod resample;
mod spool;

pub use decode::{
    AudioInfo, EXTENSIONS, MOST_FRAMES, RATES, decode, decode_channels, decode_recording, probe,
    probe_recording,
};
pub use encode::{AudioFile, AudioSpec, AudioWriter, Bitrate, Encoding, WavEncoding, WavWriter};
pub use resample::{resample, resample_in_pieces};
pub use spool::Spool;

/// A whole sound. Both channels are equally long, and every value is finite.
#[derive(Debug, Clone, PartialEq)]
pub struct Audio {
    pub rate: u32,
    pub left: Vec<f32>,
    /// `None` for mono.
    pub right: Option<Vec<f32>>,
}

impl Audio {
    pub fn info(&self) -> AudioInfo {
        AudioInfo {
            rate: self.rate,
            channels: 1 + usize::from(self.right.is_some()),
            frames: self.left.len(),
        }
    }
}

/// Fills one channel or two from a stereo block. What is in the centre keeps its level in mono.
pub fn fill_channels(channels: &mut [Vec<f32>], [left, right]: [&[f32]; 2], gain: f32) {
    channels.iter_mut().for_each(Vec::clear);
    match &mut *channels {
        [mono] => mono.extend(left.iter().zip(right).map(|(left, right)| 0.5 * left + 0.5 * right)),
        sides => {
            sides.iter_mut().zip([left, right]).for_each(|(side, values)| side.extend_from_slice(values))
        }
    }
    channels.iter_mut().for_each(|channel| backbeat_kernels::scale_finite(channel, gain));
}

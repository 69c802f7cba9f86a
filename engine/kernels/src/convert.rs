//! Between levels and the integers of audio files.

use crate::dispatch::kernel;

/// Triangular noise of one step each way, which makes the error of rounding independent of the sound. Each value
/// is a hash of its place, so that many can be made at once.
#[derive(Debug, Clone, Copy)]
pub struct Dither {
    place: u32,
}

impl Dither {
    pub fn new(seed: u64) -> Self {
        // The golden ratio keeps neighbouring seeds hours of sound apart.
        Self { place: (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32 }
    }

    /// The noise of the value `ahead` of the next.
    #[inline(always)]
    pub fn noise(self, ahead: usize) -> f32 {
        let mut hash = self.place.wrapping_add(ahead as u32);
        hash = (hash ^ hash >> 16).wrapping_mul(0x7feb_352d);
        hash = (hash ^ hash >> 15).wrapping_mul(0x846c_a68b);
        hash ^= hash >> 16;
        ((hash >> 16) as i32 - (hash & 0xffff) as i32) as f32 / 65536.0
    }
}

/// Rounds levels to integers of up to 24 `bits`, halves away from zero, and clips them. Silence gets no dither.
pub fn quantize(out: &mut [i32], levels: &[f32], bits: u16, dither: Option<&mut Dither>) {
    let full_scale = (1 << (bits.clamp(1, 24) - 1)) as f32;
    let Some(dither) = dither else {
        return kernel!(for (out, level) in out.iter_mut().zip(levels) {
            *out = round_within(level * full_scale, full_scale);
        });
    };
    let noise = *dither;
    dither.place = dither.place.wrapping_add(levels.len() as u32);
    kernel!(for (index, (out, level)) in out.iter_mut().zip(levels).enumerate() {
        let noise = noise.noise(index);
        *out = round_within(level * full_scale + if *level == 0.0 { 0.0 } else { noise }, full_scale);
    })
}

#[inline(always)]
fn round_within(value: f32, full_scale: f32) -> i32 {
    // Written so that a NaN fails the first test.
    let value = if value > -full_scale { value } else { -full_scale };
    let value = if value < full_scale - 1.0 { value } else { full_scale - 1.0 };
    // SAFETY: it is a number within 24 bits. A checked conversion does not vectorise.
    let whole: i32 = unsafe { value.to_int_unchecked() };
    let rest = value - whole as f32;
    whole + i32::from(rest >= 0.5) - i32::from(rest <= -0.5)
}

/// Each frame's values in turn, for one channel or two.
#[inline]
pub fn weave<S: Copy, T>(out: &mut [T], channels: &[impl AsRef<[S]>], convert: impl Fn(S) -> T) {
    match channels {
        [left, right] => {
            let frames = out.as_chunks_mut().0.iter_mut().zip(left.as_ref()).zip(right.as_ref());
            kernel!(frames.for_each(|((out, left), right)| *out = [convert(*left), convert(*right)]))
        }
        [mono, ..] => {
            let frames = out.iter_mut().zip(mono.as_ref());
            kernel!(frames.for_each(|(out, value)| *out = convert(*value)))
        }
        [] => {}
    }
}

/// What comes out infinite or as no number becomes silence.
pub fn scale_finite(audio: &mut [f32], gain: f32) {
    kernel!(for sample in audio {
        let level = *sample * gain;
        *sample = if level.is_finite() { level } else { 0.0 };
    })
}

/// Reads `channel` from frames of `CHANNELS` signed little-endian integers, each of `WIDTH` bytes, at most 4.
pub fn floats_from_le_bytes<const WIDTH: usize, const CHANNELS: usize>(
    out: &mut [f32],
    bytes: &[u8],
    channel: usize,
) {
    let frames = bytes.as_chunks::<WIDTH>().0.as_chunks::<CHANNELS>().0;
    let channel = channel.min(CHANNELS - 1);
    kernel!(for (out, frame) in out.iter_mut().zip(frames) {
        let mut word = [0; 4];
        word[4 - WIDTH..].copy_from_slice(&frame[channel]);
        *out = i32::from_le_bytes(word) as f32 / -(i32::MIN as f32);
    })
}

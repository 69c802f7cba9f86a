//! Converting a sound to another rate.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler, WindowFunction};

use super::Audio;

/// The filter's least length in frames of the lower rate. At 44.1 kHz it is flat to 20 kHz.
const TAPS: usize = 384;
const WINDOW: WindowFunction = WindowFunction::BlackmanHarris2;

/// The same sound at `rate`, with no delay. At its own rate, or if either rate is 0, it is untouched.
pub fn resample(audio: Audio, rate: u32) -> Audio {
    if audio.rate == rate || audio.rate == 0 || rate == 0 {
        return audio;
    }
    let (from, to) = (audio.rate as usize, rate as usize);
    let mut resampler = resampler(from, to);
    let mut convert = |channel: &[f32]| {
        // In single precision a long transform is clean only to about 95 dB, and loud floats overflow it.
        let channel: Vec<f64> = channel.iter().copied().map(f64::from).collect();
        let mut converted = InterleavedSlice::new(&channel, 1, channel.len())
            .ok()
            .and_then(|input| resampler.process_all(&input, channel.len(), None).ok())
            .expect("a slice is one channel of its own length")
            .take_data();
        converted.resize((channel.len() * to).div_ceil(from), 0.0);
        converted.into_iter().map(|value| (value as f32).clamp(f32::MIN, f32::MAX)).collect()
    };
    Audio { rate, left: convert(&audio.left), right: audio.right.as_deref().map(convert) }
}

/// A transform serves even rates whose frames seldom meet: a sinc resampler's delay is not whole frames.
fn resampler(from: usize, to: usize) -> Fft<f64> {
    let common = greatest_common_divisor(from, to);
    let (cycle_in, cycle_out) = (from / common, to / common);
    // The delay is half a block, so an even number of cycles makes it a whole number of frames.
    let cycles = TAPS.div_ceil(cycle_in.min(cycle_out)).next_multiple_of(2);
    Fft::new_custom(from, to, cycles * cycle_in, 1, 1, WINDOW, FixedSync::Both)
        .expect("both rates are above zero")
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

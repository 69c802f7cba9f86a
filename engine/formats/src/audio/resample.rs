//! Converting a sound to another rate.

use std::ops::ControlFlow;

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler, WindowFunction};

use super::Audio;

/// The filter's least length in frames of the lower rate. At 44.1 kHz it is flat to 20 kHz.
const TAPS: usize = 384;
const WINDOW: WindowFunction = WindowFunction::BlackmanHarris2;

const PIECE_SECONDS: usize = 20;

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

/// As [`resample`], for a sound of any length: it needs no further copy of the whole, and fails if there is no
/// memory for the result. `progress` is given the fraction done, and the result is `None` if that cancels.
///
/// Pieces begin on whole seconds, where the frames of both rates meet. Each is converted with a second of its
/// neighbours, which is longer than the filter, so the joins leave no trace.
pub fn resample_in_pieces(
    audio: Audio,
    rate: u32,
    progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
) -> Result<Option<Audio>, String> {
    if audio.rate == rate || audio.rate == 0 || rate == 0 {
        return Ok(Some(audio));
    }
    let (from, to, frames) = (audio.rate as usize, rate as usize, audio.left.len());
    let total = (frames * to).div_ceil(from);
    let room = || {
        let mut channel = Vec::new();
        let refusal = |_| format!("there is not enough memory for it at {rate} Hz");
        channel.try_reserve_exact(total).map(|()| channel).map_err(refusal)
    };
    let mut whole = Audio { rate, left: room()?, right: audio.right.as_ref().map(|_| room()).transpose()? };
    for second in (0..frames.div_ceil(from)).step_by(PIECE_SECONDS) {
        let first = second.saturating_sub(1);
        let cut = |channel: &Vec<f32>| {
            channel[first * from..frames.min((second + PIECE_SECONDS + 1) * from)].to_vec()
        };
        let piece = Audio { rate: audio.rate, left: cut(&audio.left), right: audio.right.as_ref().map(cut) };
        let piece = resample(piece, rate);
        let kept = (second - first) * to..piece.left.len().min((second - first + PIECE_SECONDS) * to);
        whole.left.extend_from_slice(&piece.left[kept.clone()]);
        if let Some((whole, piece)) = whole.right.as_mut().zip(piece.right) {
            whole.extend_from_slice(&piece[kept]);
        }
        if progress(whole.left.len() as f32 / total as f32).is_break() {
            return Ok(None);
        }
    }
    Ok(Some(whole))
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

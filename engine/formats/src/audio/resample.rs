//! Converting a sound to another rate.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Async, Fft, FixedAsync, FixedSync, Resampler, SincInterpolationParameters, WindowFunction};

use super::Audio;

/// The filter's length in frames of the lower rate. At 44.1 kHz it is flat to 20 kHz.
const TAPS: usize = 384;
const WINDOW: WindowFunction = WindowFunction::BlackmanHarris2;
/// Rates whose frames meet less often than this would need a needlessly long transform.
const LONGEST_CYCLE: usize = 2560;

/// The same sound at `rate`, with no delay. At its own rate, or if either rate is 0, it is untouched.
pub fn resample(audio: Audio, rate: u32) -> Audio {
    if audio.rate == rate || audio.rate == 0 || rate == 0 {
        return audio;
    }
    let (from, to) = (audio.rate as usize, rate as usize);
    let mut resampler = resampler(from, to);
    let mut convert = |channel: &[f32]| {
        let mut converted = InterleavedSlice::new(channel, 1, channel.len())
            .ok()
            .and_then(|input| resampler.process_all(&input, channel.len(), None).ok())
            .expect("a slice is one channel of its own length")
            .take_data();
        converted.resize((channel.len() * to).div_ceil(from), 0.0);
        // Values near the greatest float overflow in the filter.
        converted.iter_mut().filter(|value| !value.is_finite()).for_each(|value| *value = 0.0);
        converted
    };
    Audio { rate, left: convert(&audio.left), right: audio.right.as_deref().map(convert) }
}

fn resampler(from: usize, to: usize) -> Box<dyn Resampler<f32>> {
    let common = greatest_common_divisor(from, to);
    let (cycle_in, cycle_out) = (from / common, to / common);
    let made: Result<Box<dyn Resampler<f32>>, _> = if cycle_in.max(cycle_out) <= LONGEST_CYCLE {
        // The delay is half a block, so an even number of cycles makes it a whole number of frames.
        let cycles = TAPS.div_ceil(cycle_in.min(cycle_out)).next_multiple_of(2);
        Fft::new_custom(from, to, cycles * cycle_in, 1, 1, WINDOW, FixedSync::Both)
            .map(|it| Box::new(it) as _)
    } else {
        let taps = (TAPS * from / from.min(to)).min(16 * TAPS).next_multiple_of(8);
        let filter = SincInterpolationParameters::new(taps, WINDOW).oversampling_factor(64);
        Async::new_sinc(to as f64 / from as f64, 1.0, &filter, 1024, 1, FixedAsync::Input)
            .map(|it| Box::new(it) as _)
    };
    made.expect("both rates are above zero")
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

//! The 4-bit codings. Each function adds one channel of one block to `out`.

use audio_codec_algorithms::{AdpcmImaState, decode_adpcm_ima, decode_adpcm_ima_ima4};

pub(super) const IMA4_BYTES: usize = 34;
pub(super) const IMA4_FRAMES: usize = 64;
/// Channels take turns in words of this size. The first of each holds its state.
pub(super) const IMA_WORD: usize = 4;
/// For each channel.
pub(super) const MS_HEADER: usize = 7;
/// The weights of the last two values, and the change of step for each code, in 256ths.
const MS_PREDICTORS: [[i64; 2]; 7] =
    [[256, 0], [512, -256], [0, 0], [192, 64], [240, 0], [460, -208], [392, -232]];
const MS_ADAPTATION: [i64; 9] = [230, 230, 230, 230, 307, 409, 512, 614, 768];

pub(super) fn ima(block: &[u8], channel: usize, channels: usize, out: &mut Vec<f32>) {
    let mut words =
        block.chunks_exact(IMA_WORD * channels).map(|turn| &turn[IMA_WORD * channel..][..IMA_WORD]);
    let Some(&[low, high, step_index, _]) = words.next() else { return };
    let mut state = AdpcmImaState { predictor: i16::from_le_bytes([low, high]), step_index };
    out.push(from_16_bits(state.predictor));
    let codes = words.flatten().flat_map(|byte| [byte & 0xf, byte >> 4]);
    out.extend(codes.map(|code| from_16_bits(decode_adpcm_ima(code, &mut state))));
}

pub(super) fn ima4(block: &[u8], channel: usize, state: &mut AdpcmImaState, out: &mut Vec<f32>) {
    let mut values = [0; IMA4_FRAMES];
    decode_adpcm_ima_ima4(&block.as_chunks().0[channel], state, &mut values);
    out.extend(values.map(from_16_bits));
}

/// It rounds down as sox and libsndfile do. Symphonia rounds towards zero, and drifts from what they wrote.
pub(super) fn microsoft(block: &[u8], channel: usize, channels: usize, out: &mut Vec<f32>) {
    let Some((header, codes)) = block.split_at_checked(MS_HEADER * channels) else { return };
    let (predictors, words) = header.split_at(channels);
    let weights = MS_PREDICTORS.get(usize::from(predictors[channel])).unwrap_or(&MS_PREDICTORS[0]);
    let [mut step, mut last, mut before] =
        [0, 1, 2].map(|field| i64::from(i16::from_le_bytes(words.as_chunks().0[field * channels + channel])));
    out.extend([before, last].map(|value| from_16_bits(value as i16)));

    let signed = codes.iter().flat_map(|byte| [*byte as i8 >> 4, (byte << 4) as i8 >> 4]);
    for code in signed.skip(channel).step_by(channels).take(2 * codes.len() / channels) {
        let value = ((last * weights[0] + before * weights[1]) >> 8) + i64::from(code) * step;
        (before, last) = (last, value.clamp(i16::MIN.into(), i16::MAX.into()));
        step = ((step * MS_ADAPTATION[usize::from(code.unsigned_abs())]) >> 8).clamp(16, i32::MAX.into());
        out.push(from_16_bits(last as i16));
    }
}

pub(super) fn from_16_bits(value: i16) -> f32 {
    f32::from(value) / 32_768.0
}

//! Mixing the voices of one strip, as many at a time as can be.

use backbeat_kernels::{self as kernels, Source};

use super::voice::Voice;
use crate::mixer::BLOCK;

/// The processor reads ahead in only so many places at once.
const MOST_AT_ONCE: usize = 12;

/// Adds the voices to the left side, or to both. They are summed in their order however they are batched, so block
/// size changes no bit.
pub(super) fn render<const SIDES: usize>(
    voices: &[Voice],
    mut out: [&mut [f32]; SIDES],
    scratch: &mut [f32; BLOCK],
) {
    let (frames, mut rest) = (out[0].len(), voices);
    let mut batch = [[Source { samples: &[], gain: 0.0 }; MOST_AT_ONCE]; SIDES];
    while let Some(first) = rest.first() {
        let mut count = 0;
        for voice in rest.iter().take(MOST_AT_ONCE) {
            let Some(sides) = voice.plain(frames) else { break };
            for side in 0..SIDES {
                batch[side][count] = Source { samples: sides[side], gain: voice.gains[side] };
            }
            count += 1;
        }
        match count {
            0 => first.render(&mut out, scratch),
            _ => out.iter_mut().zip(&batch).for_each(|(out, sources)| kernels::mix(out, &sources[..count])),
        }
        rest = &rest[count.max(1)..];
    }
}

//! Mixing the voices of one strip, as many at a time as can be.

use arrayvec::ArrayVec;
use backbeat_kernels::{self as kernels, Source};

use super::voice::Voice;
use crate::mixer::BLOCK;

/// The processor reads ahead in only so many places at once.
const MOST_AT_ONCE: usize = 12;

/// Each side's voices that need no more than a gain.
#[derive(Default)]
struct Batch<'a>([ArrayVec<Source<'a>, MOST_AT_ONCE>; 2]);

impl Batch<'_> {
    fn add_to(&mut self, out: &mut [&mut [f32]]) {
        if !self.0[0].is_empty() {
            out.iter_mut().zip(&self.0).for_each(|(out, sources)| kernels::mix(out, sources));
            self.0.iter_mut().for_each(ArrayVec::clear);
        }
    }
}

/// Fills `out`, which is silent. Voices are summed in their order however they are batched, so block size
/// changes no bit.
pub(super) fn render(voices: &[Voice], mut out: [&mut [f32]; 2], scratch: &mut [f32; BLOCK]) {
    let (frames, is_mono) = (out[0].len(), voices.iter().all(Voice::is_mono));
    let (sides, mut batch) = (&mut out[..if is_mono { 1 } else { 2 }], Batch::default());
    for voice in voices {
        let plain = voice.plain(frames);
        if plain.is_none() || batch.0[0].is_full() {
            batch.add_to(sides);
        }
        match plain {
            Some(sources) => batch.0.iter_mut().zip(sources).for_each(|(side, source)| side.push(source)),
            None => voice.render(sides, scratch),
        }
    }
    batch.add_to(sides);
    if let ([left, right], true) = (out, is_mono) {
        right.copy_from_slice(left);
    }
}

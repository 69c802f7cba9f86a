//! Summing many voices at once.

use crate::dispatch::kernel;

#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub samples: &'a [f32],
    pub gain: f32,
}

/// Adds each source in turn to `out`, as [`crate::add_scaled`] would. The sum stays in registers meanwhile, so a
/// voice costs one load a vector and no store. A source that is shorter than `out` must not be given.
pub fn mix(out: &mut [f32], sources: &[Source]) {
    kernel!({
        let done = add_runs::<64>(out, sources, 0);
        let done = add_runs::<16>(out, sources, done);
        let done = add_runs::<4>(out, sources, done);
        add_runs::<1>(out, sources, done);
    })
}

/// Does as many runs of `N` frames as fit after `done`, and returns where they end.
#[inline(always)]
fn add_runs<const N: usize>(out: &mut [f32], sources: &[Source], mut done: usize) -> usize {
    while let Some(run) = out[done..].first_chunk_mut::<N>() {
        let mut sum = *run;
        for source in sources {
            let Some(samples) = source.samples.get(done..).and_then(<[f32]>::first_chunk::<N>) else {
                continue;
            };
            for frame in 0..N {
                sum[frame] += samples[frame] * source.gain;
            }
        }
        *run = sum;
        done += N;
    }
    done
}

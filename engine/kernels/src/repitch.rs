//! Reading a sample at another speed.

use std::array::from_fn;

use crate::dispatch::kernel;

const RUN: usize = 8;

/// Reads `input`, from its end if `backwards`, at `speed` and from output frame `first` on, through a Catmull-Rom
/// spline. Beyond its ends it is silent.
pub fn repitch(out: &mut [f32], input: &[f32], backwards: bool, first: usize, speed: f64) {
    kernel!(for (nth, run) in out.chunks_mut(RUN).enumerate() {
        let start = (first + nth * RUN) as i64 as f64;
        let places: [f64; RUN] = from_fn(|frame| (start + frame as f64) * speed);
        let (mut taps, mut parts) = ([[0.0; RUN]; 4], [0.0; RUN]);
        for frame in 0..RUN {
            let whole = places[frame] as i64;
            parts[frame] = (places[frame] - whole as f64) as f32;
            for (row, tap) in taps.iter_mut().zip(taps_around(input, backwards, whole as usize)) {
                row[frame] = tap;
            }
        }
        let mut values = [0.0; RUN];
        for frame in 0..RUN {
            let (a, b, c, d, part) =
                (taps[0][frame], taps[1][frame], taps[2][frame], taps[3][frame], parts[frame]);
            let curve = 2.0 * a - 5.0 * b + 4.0 * c - d + part * (3.0 * (b - c) + d - a);
            values[frame] = b + 0.5 * part * (c - a + part * curve);
        }
        match run.first_chunk_mut() {
            Some(whole) => *whole = values,
            None => run.copy_from_slice(&values[..run.len()]),
        }
    })
}

/// The frame before `frame`, itself, and the two after it.
#[inline(always)]
fn taps_around(input: &[f32], backwards: bool, frame: usize) -> [f32; 4] {
    let lowest =
        if backwards { input.len().wrapping_sub(frame).wrapping_sub(3) } else { frame.wrapping_sub(1) };
    let [a, b, c, d] = match input.get(lowest..).and_then(<[f32]>::first_chunk) {
        Some(taps) => *taps,
        None => from_fn(|nth| input.get(lowest.wrapping_add(nth)).copied().unwrap_or(0.0)),
    };
    if backwards { [d, c, b, a] } else { [a, b, c, d] }
}

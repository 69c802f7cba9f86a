//! Reading a sample at another speed.

use std::array::from_fn;

use crate::dispatch::kernel;

const RUN: usize = 16;
/// Adding it rounds to a whole number and leaves that in the lowest bits. Unlike a conversion, it vectorises.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// Reads `input`, from its end if `backwards`, at `speed` and from output frame `first` on, through a Catmull-Rom
/// spline. Beyond its ends it is silent.
pub fn repitch(out: &mut [f32], input: &[f32], backwards: bool, first: usize, speed: f64) {
    kernel!(for (nth, run) in out.chunks_mut(RUN).enumerate() {
        let start = (first + nth * RUN) as i64 as f64;
        let (mut frames, mut parts) = ([0; RUN], [0.0; RUN]);
        for index in 0..RUN {
            let place = (start + index as f64) * speed;
            let nearest = (place + ROUNDER) - ROUNDER;
            let whole = if nearest > place { nearest - 1.0 } else { nearest };
            frames[index] = (whole + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as usize;
            parts[index] = (place - whole) as f32;
        }
        let mut taps = [[0.0; 4]; RUN];
        for (taps, frame) in taps.iter_mut().zip(frames) {
            *taps = taps_around(input, backwards, frame);
        }
        let mut values = [0.0; RUN];
        for index in 0..RUN {
            let ([a, b, c, d], part) = (taps[index], parts[index]);
            let curve = 2.0 * a - 5.0 * b + 4.0 * c - d + part * (3.0 * (b - c) + d - a);
            values[index] = b + 0.5 * part * (c - a + part * curve);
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
        None => at_an_end(input, lowest),
    };
    if backwards { [d, c, b, a] } else { [a, b, c, d] }
}

#[cold]
fn at_an_end(input: &[f32], lowest: usize) -> [f32; 4] {
    from_fn(|nth| input.get(lowest.wrapping_add(nth)).copied().unwrap_or(0.0))
}

//! Reading a sample at another speed.

use std::array::from_fn;

/// Adding it rounds to a whole number and leaves that in the lowest bits. Unlike a conversion, it vectorises.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// Reads `input`, from its end if `backwards`, at `speed` and from output frame `first` on, through a Catmull-Rom
/// spline. Beyond its ends it is silent.
pub fn repitch(out: &mut [f32], input: &[f32], backwards: bool, first: usize, speed: f64) {
    let reading = Reading { input, backwards, first, speed };
    #[cfg(target_arch = "x86_64")]
    {
        if crate::Instructions::Avx512.is_usable() {
            // SAFETY: the processor has these instructions.
            return unsafe { x86::with_avx512(reading, out) };
        }
        if crate::Instructions::Avx2.is_usable() {
            // SAFETY: the processor has these instructions.
            return unsafe { x86::with_avx2(reading, out) };
        }
    }
    // With no shuffles to pick by, a wider window gains nothing.
    reading.fill::<8, 1>(out, |[only], _| [*only; 8]);
}

#[derive(Clone, Copy)]
struct Reading<'a> {
    input: &'a [f32],
    backwards: bool,
    first: usize,
    speed: f64,
}

impl Reading<'_> {
    /// Works in runs of `N` frames. Up to an octave higher, a run reads within a `WINDOW` of twice as many, from
    /// which `pick` takes the values at some places.
    #[inline(always)]
    fn fill<const N: usize, const WINDOW: usize>(
        self,
        out: &mut [f32],
        pick: impl Fn(&[f32; WINDOW], [u32; N]) -> [f32; N],
    ) {
        for (nth, run) in out.chunks_mut(N).enumerate() {
            let start = (self.first + nth * N) as i64 as f64;
            let (mut frames, mut parts) = ([0; N], [0.0; N]);
            for index in 0..N {
                let place = (start + index as f64) * self.speed;
                let nearest = (place + ROUNDER) - ROUNDER;
                let whole = if nearest > place { nearest - 1.0 } else { nearest };
                frames[index] = (whole + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as usize;
                parts[index] = (place - whole) as f32;
            }
            let taps = match self.taps_near(frames, &pick) {
                Some(taps) => taps,
                None => self.taps_anywhere(frames),
            };
            let [a, b, c, d] = if self.backwards { [taps[3], taps[2], taps[1], taps[0]] } else { taps };
            let mut values = [0.0; N];
            for index in 0..N {
                let ([a, b, c, d], part) = ([a[index], b[index], c[index], d[index]], parts[index]);
                let curve = 2.0 * a - 5.0 * b + 4.0 * c - d + part * (3.0 * (b - c) + d - a);
                values[index] = b + 0.5 * part * (c - a + part * curve);
            }
            match run.first_chunk_mut() {
                Some(whole) => *whole = values,
                None => run.copy_from_slice(&values[..run.len()]),
            }
        }
    }

    /// Where the four values around `frame` begin: the one before it, itself, and the two after it.
    #[inline(always)]
    fn lowest(self, frame: usize) -> usize {
        if self.backwards {
            self.input.len().wrapping_sub(frame).wrapping_sub(3)
        } else {
            frame.wrapping_sub(1)
        }
    }

    /// Those four for each frame, if all lie in one window.
    #[inline(always)]
    fn taps_near<const N: usize, const WINDOW: usize>(
        self,
        frames: [usize; N],
        pick: impl Fn(&[f32; WINDOW], [u32; N]) -> [f32; N],
    ) -> Option<[[f32; N]; 4]> {
        let (first, span) = (frames[0], frames[N - 1].wrapping_sub(frames[0]));
        let lowest = self.lowest(if self.backwards { first.wrapping_add(WINDOW - 1) } else { first });
        let near = self.input.get(lowest..)?.get(..WINDOW + 3).filter(|_| span < WINDOW)?;
        let mirror = if self.backwards { WINDOW as u32 - 1 } else { 0 };
        let mut places = [0; N];
        for index in 0..N {
            places[index] = frames[index].wrapping_sub(first) as u32 ^ mirror;
        }
        let mut taps = [[0.0; N]; 4];
        for (nth, tap) in taps.iter_mut().enumerate() {
            *tap = pick(near[nth..].first_chunk()?, places);
        }
        Some(taps)
    }

    #[inline(always)]
    fn taps_anywhere<const N: usize>(self, frames: [usize; N]) -> [[f32; N]; 4] {
        let mut around = [[0.0; 4]; N];
        for (around, frame) in around.iter_mut().zip(frames) {
            let lowest = self.lowest(frame);
            *around = match self.input.get(lowest..).and_then(<[f32]>::first_chunk) {
                Some(around) => *around,
                None => at_an_end(self.input, lowest),
            };
        }
        let mut taps = [[0.0; N]; 4];
        for index in 0..N {
            [taps[0][index], taps[1][index], taps[2][index], taps[3][index]] = around[index];
        }
        taps
    }
}

#[cold]
fn at_an_end(input: &[f32], lowest: usize) -> [f32; 4] {
    from_fn(|nth| input.get(lowest.wrapping_add(nth)).copied().unwrap_or(0.0))
}

/// The compiler does not find the shuffles by itself.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::Reading;

    #[target_feature(enable = "avx512f,avx512bw")]
    pub(super) fn with_avx512(reading: Reading, out: &mut [f32]) {
        reading.fill::<16, 32>(out, |window, places| {
            // SAFETY: these arrays and vectors are of one size, and any bits are valid in each.
            unsafe {
                let [low, high] = transmute::<[f32; 32], [__m512; 2]>(*window);
                let places = transmute::<[u32; 16], __m512i>(places);
                transmute::<__m512, [f32; 16]>(_mm512_permutex2var_ps(low, places, high))
            }
        });
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn with_avx2(reading: Reading, out: &mut [f32]) {
        reading.fill::<8, 16>(out, |window, places| {
            // SAFETY: these arrays and vectors are of one size, and any bits are valid in each.
            unsafe {
                let [low, high] = transmute::<[f32; 16], [__m256; 2]>(*window);
                let places = transmute::<[u32; 8], __m256i>(places);
                let is_high = _mm256_castsi256_ps(_mm256_slli_epi32::<28>(places));
                let (low, high) =
                    (_mm256_permutevar8x32_ps(low, places), _mm256_permutevar8x32_ps(high, places));
                transmute::<__m256, [f32; 8]>(_mm256_blendv_ps(low, high, is_high))
            }
        });
    }
}

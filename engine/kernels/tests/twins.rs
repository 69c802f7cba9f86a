//! Each kernel against a plain loop that does one value at a time, on every set of instructions that is here.

use std::hint::black_box;
use std::sync::Mutex;

use backbeat_kernels::*;
use fastrand::Rng;

/// Lengths around every size of run.
fn on_each(test: impl Fn(&mut Rng, usize)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    for instructions in Instructions::available() {
        instructions.make_widest();
        let mut rng = Rng::with_seed(8);
        (0..200).chain([511, 512, 4099]).for_each(|frames| test(&mut rng, frames));
    }
}

fn noise(rng: &mut Rng, frames: usize) -> Vec<f32> {
    (0..frames).map(|_| 2.4 * rng.f32() - 1.2).collect()
}

/// The compiler may not vectorise this.
fn scalar<T>(frames: usize, value: impl Fn(usize) -> T) -> Vec<T> {
    (0..frames).map(|frame| black_box(value(black_box(frame)))).collect()
}

fn after<T: Clone>(start: &[T], kernel: impl FnOnce(&mut [T])) -> Vec<T> {
    let mut values = start.to_vec();
    kernel(&mut values);
    values
}

#[test]
fn gains_and_fades() {
    on_each(|rng, n| {
        let (a, b, c, gain) = (noise(rng, n), noise(rng, n), noise(rng, n), rng.f32());
        assert_eq!(after(&a, |it| scale(it, gain)), scalar(n, |i| a[i] * gain));
        assert_eq!(after(&a, |it| multiply(it, &b)), scalar(n, |i| a[i] * b[i]));
        assert_eq!(after(&a, |it| add_scaled(it, &b, gain)), scalar(n, |i| a[i] + b[i] * gain));
        assert_eq!(after(&a, |it| crossfade(it, &b, &c)), scalar(n, |i| a[i] * c[i] + b[i] * (1.0 - c[i])));
    });
}

#[test]
fn ramps() {
    on_each(|rng, n| {
        let (a, b) = (noise(rng, n), noise(rng, n));
        let ramp = Ramp { target: rng.f32(), step: rng.f32() / 100.0, frames: rng.usize(..=2 * n) };
        let gains = scalar(n, |i| ramp.target + ramp.step * ramp.frames.saturating_sub(i) as f32);
        assert_eq!(after(&a, |it| fill_ramp(it, ramp)), gains);
        assert_eq!(after(&a, |it| add_ramped(it, &b, ramp)), scalar(n, |i| a[i] + b[i] * gains[i]));
    });
}

#[test]
fn voices_sum_in_their_order() {
    on_each(|rng, n| {
        let start = noise(rng, n);
        let voices: Vec<_> = (0..rng.usize(..12)).map(|nth| (noise(rng, n + nth), rng.f32())).collect();
        let sources: Vec<_> = voices.iter().map(|(samples, gain)| Source { samples, gain: *gain }).collect();
        let due = scalar(n, |i| voices.iter().fold(start[i], |sum, (samples, gain)| sum + samples[i] * gain));
        assert_eq!(after(&start, |it| mix(it, &sources)), due);
    });
}

#[test]
fn peaks_and_what_is_no_number() {
    on_each(|rng, n| {
        let mut a = noise(rng, n);
        assert_eq!(peak(&a), a.iter().fold(0.0, |peak, it| black_box(it.abs().max(peak))));
        for wild in [f32::NEG_INFINITY, f32::NAN].into_iter().take(n) {
            a[rng.usize(..n)] = wild;
            assert!(!peak(&a).is_finite());
            let due = scalar(n, |i| if a[i].is_finite() { a[i] * 0.5 } else { 0.0 });
            assert_eq!(after(&a, |it| scale_finite(it, 0.5)), due);
        }
    });
}

#[test]
fn repitching() {
    on_each(|rng, n| {
        let (input, first, speed) = (noise(rng, n), rng.usize(..8), 0.25 + 3.0 * rng.f64());
        for backwards in [false, true] {
            let heard: Vec<f32> =
                if backwards { input.iter().rev().copied().collect() } else { input.clone() };
            let due = scalar(n, |i| {
                let place = (first + i) as f64 * speed;
                let tap =
                    |nth: usize| heard.get((place as usize + nth).wrapping_sub(1)).map_or(0.0, |it| *it);
                let ([a, b, c, d], t) = ([0, 1, 2, 3].map(tap), place.fract() as f32);
                b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
            });
            assert_eq!(after(&input, |it| repitch(it, &input, backwards, first, speed)), due);
        }
    });
}

#[test]
fn rounding_with_and_without_dither() {
    on_each(|rng, n| {
        let mut levels = noise(rng, n);
        let edges = [0.0, 1.0, -1.0, 0.5 / 32768.0, -0.5 / 32768.0, 0.5_f32.next_down() / 32768.0];
        levels.iter_mut().zip(edges).for_each(|(level, edge)| *level = edge);
        let round = |value: f32, top: f32| value.clamp(-top, top - 1.0).round() as i32;
        for (bits, top) in [(16, 32_768.0), (24, 8_388_608.0)] {
            let due = scalar(n, |i| round(levels[i] * top, top));
            assert_eq!(after(&vec![0; n], |it| quantize(it, &levels, bits, None)), due);
        }
        let (mut dither, cut) = (Dither::new(rng.u64(..)), rng.usize(..=n));
        let noise = |i: usize| if levels[i] == 0.0 { 0.0 } else { dither.noise(i) };
        let due = scalar(n, |i| round(levels[i] * 32_768.0 + noise(i), 32_768.0));
        let in_two_blocks = after(&vec![0; n], |out| {
            quantize(&mut out[..cut], &levels[..cut], 16, Some(&mut dither));
            quantize(&mut out[cut..], &levels[cut..], 16, Some(&mut dither));
        });
        assert_eq!(in_two_blocks, due);
    });
}

#[test]
fn dither_is_triangular_white_and_its_own_for_each_seed() {
    const N: usize = 200_000;
    let [a, b] = [0, 1].map(|seed| scalar(N, |i| f64::from(Dither::new(seed).noise(i))));
    let mean_product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>() / N as f64;
    assert!((mean_product(&a, &a) - 1.0 / 6.0).abs() < 0.002 && a.iter().all(|it| it.abs() < 1.0));
    assert!((a.iter().filter(|it| it.abs() < 0.5).count() as f64 / N as f64 - 0.75).abs() < 0.005);
    for other in [&b[..], &a[1..], &a[2..], &a[256..], &a[65_536..], &vec![0.4; N]] {
        assert!(mean_product(&a, other).abs() < 0.002);
    }
}

#[test]
fn weaving_and_reading_integers() {
    on_each(|rng, n| {
        let sides = [noise(rng, n), noise(rng, n)];
        let woven = after(&vec![0; 2 * n], |it| weave(it, &sides, f32::to_bits));
        assert_eq!(woven, scalar(2 * n, |i| sides[i % 2][i / 2].to_bits()));
        assert_eq!(after(&sides[1], |it| weave(it, &sides[..1], |level: f32| level)), sides[0]);

        let bytes: Vec<u8> = (0..6 * n).map(|_| rng.u8(..)).collect();
        let short = |at: usize| f32::from(i16::from_le_bytes([bytes[at], bytes[at + 1]])) / 32_768.0;
        let long = |at: usize| short(at + 1) + f32::from(bytes[at]) / 8_388_608.0;
        let read =
            |kernel: fn(&mut [f32], &[u8], usize), side| after(&sides[0], |it| kernel(it, &bytes, side));
        assert_eq!(read(floats_from_le_bytes::<2, 1>, 0), scalar(n, |i| short(2 * i)));
        assert_eq!(read(floats_from_le_bytes::<2, 2>, 1), scalar(n, |i| short(4 * i + 2)));
        assert_eq!(read(floats_from_le_bytes::<3, 1>, 0), scalar(n, |i| long(3 * i)));
        assert_eq!(read(floats_from_le_bytes::<3, 2>, 1), scalar(n, |i| long(6 * i + 3)));
    });
}

//! A few numbers that change when a sample does, but not with its last bits.
//!
//! Each is the sum of one span of one channel under a fixed pattern of random signs, over the root of
//! the span's length. It moves by about the root mean square of any change in that span, whether of
//! level, pitch, timbre or time. A hash would also change with the platform's `exp` and `sin`.

use crate::samples::Sample;

/// In frames: the stick, the body, the decay and the tail (to 10 ms, 0.1 s, 0.5 s, 1.5 s and 5 s).
const SPAN_EDGES: [usize; 6] = [0, 480, 4_800, 24_000, 72_000, 240_000];
/// The numbers count millionths of full scale, so this is -90 dBFS.
const TOLERANCE: i64 = 32;

pub fn fingerprint(sample: &Sample) -> Vec<i64> {
    let mut numbers = Vec::new();
    let mut state = 1_u64;
    for channel in sample.channels() {
        assert!(channel.len() <= SPAN_EDGES[5], "the sample is longer than its fingerprint can cover");
        for span in SPAN_EDGES.windows(2) {
            let mut sum = 0.0;
            for frame in span[0]..span[1] {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let value = f64::from(channel.get(frame).copied().unwrap_or(0.0));
                sum += if state >> 63 == 0 { value } else { -value };
            }
            numbers.push((1e6 * sum / ((span[1] - span[0]) as f64).sqrt()).round() as i64);
        }
    }
    numbers
}

pub fn alike(one: &[i64], other: &[i64]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| (a - b).abs() <= TOLERANCE)
}

/// Whether a sample of the Studio kit keeps its fingerprint when both channels go through `change`.
fn survives(role: &str, change: fn(&[f32]) -> Vec<f32>) -> bool {
    let sample: Sample = backbeat_synth::render("studio", 1, role, 0, 0).unwrap().into();
    let [left, right] = sample.channels().map(change);
    alike(&fingerprint(&sample), &fingerprint(&Sample { left, right }))
}

fn map(frames: &[f32], change: impl Fn(usize, f32) -> f32) -> Vec<f32> {
    frames.iter().enumerate().map(|(index, frame)| change(index, *frame)).collect()
}

#[test]
fn last_bits_do_not_change_a_fingerprint() {
    for role in ["kick", "snare", "crash"] {
        assert!(survives(role, |all| map(all, |index, frame| frame + 1e-6 * (index as f32).sin())));
        assert!(survives(role, |all| map(all, |_, frame| f32::from_bits(frame.to_bits() ^ 0b1111))));
        assert!(survives(role, |all| all[..all.len() - 1].to_vec()));
    }
}

#[test]
fn changes_that_can_barely_be_heard_do() {
    for role in ["kick", "snare", "crash"] {
        assert!(!survives(role, |all| map(all, |_, frame| frame * 1.006)), "{role}: 0.05 dB louder");
        assert!(!survives(role, |all| [&[0.0], all].concat()), "{role}: a frame later");
        assert!(!survives(role, |all| all[..all.len() / 2].to_vec()), "{role}: without its tail");
        let sharper = |all: &[f32]| map(all, |index, _| *all.get(index + index / 1730).unwrap_or(&0.0));
        assert!(!survives(role, sharper), "{role}: a cent sharp");
        let clicked = |all: &[f32]| map(all, |index, frame| if index == 9000 { frame + 0.01 } else { frame });
        assert!(!survives(role, clicked), "{role}: a click at -40 dBFS");
    }
}

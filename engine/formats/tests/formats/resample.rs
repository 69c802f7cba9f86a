use backbeat_formats::audio::{Audio, resample};

use crate::{match_db, sine};

/// The last two pairs of rates have almost no common divisor.
const RATES: [(u32, u32); 8] = [
    (44_100, 48_000),
    (48_000, 44_100),
    (96_000, 48_000),
    (44_100, 384_000),
    (192_000, 8_000),
    (11_025, 48_000),
    (22_254, 48_000),
    (48_000, 44_101),
];

fn mono(left: Vec<f32>, from: u32, to: u32) -> Vec<f32> {
    resample(Audio { rate: from, left, right: None }, to).left
}

/// Compares with the ideal tone, so a delay or a change of level fails as noise does.
#[test]
fn a_tone_comes_out_110_db_clean_and_without_delay() {
    for (from, to) in RATES {
        let hertz = 0.34 * f64::from(from.min(to));
        // A second from either end, beyond the reach of the longest filter, the tone is steady.
        let sound = mono(sine(hertz, from, from as usize * 9 / 4), from, to);
        let middle = to as usize..to as usize * 5 / 4;
        let db = match_db(&sound[middle.clone()], &sine(hertz, to, middle.end)[middle]);
        assert!(db >= 110.0, "{from} to {to} Hz is clean to {db:.1} dB");
    }
}

#[test]
fn a_tone_too_high_for_the_new_rate_is_removed() {
    let sound = mono(sine(30_000.0, 96_000, 24_000), 96_000, 48_000);
    let db = match_db(&sound[4_000..8_000], &[0.0; 4_000]);
    assert!(db >= 110.0, "its alias is {db:.1} dB down");
}

#[test]
fn a_sound_keeps_its_length_and_its_first_frame_however_short() {
    for (from, to) in RATES {
        for frames in [1, 100, 5_000] {
            let mut click = vec![0.0; frames];
            click[0] = 1.0;
            let sound = mono(click, from, to);
            assert_eq!(sound.len(), (frames * to as usize).div_ceil(from as usize));
            let loudest = sound.iter().copied().fold(0.0, f32::max);
            assert!(sound[0] == loudest && loudest > 0.0, "{frames} frames from {from} to {to} Hz");
        }
        assert_eq!(mono(Vec::new(), from, to), Vec::<f32>::new());
    }
}

#[test]
fn the_sides_stay_apart_and_a_sound_at_its_own_rate_is_untouched() {
    let audio = Audio { rate: 44_100, left: vec![0.5; 441], right: Some(vec![0.0; 441]) };
    assert_eq!(resample(audio.clone(), 44_100), audio);
    assert_eq!(resample(audio, 48_000).right, Some(vec![0.0; 480]));
}

#[test]
fn the_greatest_floats_give_no_nan() {
    assert!(mono(vec![f32::MAX; 1_000], 44_100, 48_000).iter().all(|value| value.is_finite()));
}

//! The compressor, the multiband compressor and the transient shaper.

use backbeat_model::BuiltIn::{Compressor, Multiband, Transient};

use crate::measure::{assert_near, decibels, peak, response_at};
use crate::rig::*;

/// Reduces -10 dB by 15.
const HARD: [(&str, f32); 3] = [("threshold", -30.0), ("ratio", 4.0), ("knee", 0.0)];

fn steady(decibels: f64, seconds: f64, rate: u32) -> Vec<f32> {
    vec![level(decibels); frames(seconds, rate)]
}

fn hard_with(more: Settings, rate: u32) -> Rig {
    Rig::new(Compressor, rate, &[&HARD, more].concat())
}

/// In dB, over the last 50 ms.
fn final_peak(output: &[f32]) -> f64 {
    decibels(peak(&output[output.len() - frames(0.05, RATE)..]))
}

#[test]
fn the_compressor_follows_its_curve() {
    for (ratio, knee) in [(2.0, 0.0), (4.0, 12.0), (20.0, 24.0)] {
        for input in [-50.0, -28.0, -24.0, -20.0, -6.0, 6.0] {
            let settings =
                [("threshold", -24.0), ("ratio", ratio as f32), ("knee", knee as f32), ("makeup", 3.0)];
            let mut rig = Rig::new(Compressor, RATE, &settings);
            let expected: f64 = match input + 24.0 {
                over if over <= -knee / 2.0 => input,
                over if over >= knee / 2.0 => -24.0 + over / ratio,
                over => input + (1.0 / ratio - 1.0) * f64::powi(over + knee / 2.0, 2) / (2.0 * knee),
            };
            let output = rig.run_mono(sine(1000.0, input, 0.2, RATE));
            assert_near(final_peak(&output), expected + 3.0, 0.05, (ratio, knee, input));
            assert_near(rig.effect.take_reduction()[0], input - expected, 0.05, "the meter");
            assert_eq!(rig.effect.take_reduction(), [0.0; 3]);
        }
    }
}

#[test]
fn attack_and_release_are_time_constants_at_every_rate() {
    let left = (-1f64).exp();
    for rate in RATES {
        let attack = hard_with(&[("attack", 20.0)], rate).run_mono(steady(-10.0, 0.02, rate));
        assert_near(decibels(attack[attack.len() - 1]), -10.0 - 15.0 * (1.0 - left), 0.02, rate);
        let mut rig = hard_with(&[("attack", 0.05), ("release", 80.0)], rate);
        rig.run_mono(steady(-10.0, 0.01, rate));
        let release = rig.run_mono(steady(-40.0, 0.08, rate));
        assert_near(decibels(release[release.len() - 1]), -40.0 - 15.0 * left, 0.02, rate);
    }
}

#[test]
fn the_rms_detector_reads_a_sine_3_db_lower() {
    let output = hard_with(&[("detector", 1.0)], RATE).run_mono(sine(1000.0, -10.0, 0.3, RATE));
    assert_near(final_peak(&output), -25.0 + 3.01 * 0.75, 0.05, "the level");
}

#[test]
fn the_dry_mix_adds_in_phase() {
    let output = hard_with(&[("mix", 25.0)], RATE).run_mono(sine(1000.0, -10.0, 0.2, RATE));
    assert_near(final_peak(&output), decibels(0.75 * level(-10.0) + 0.25 * level(-25.0)), 0.02, "the level");
}

#[test]
fn either_side_of_a_side_chain_ducks_both_unless_it_is_filtered_out() {
    let key = [vec![0.0; frames(0.8, RATE)], sine(100.0, -10.0, 0.8, RATE)];
    // A second-order high-pass takes 3 dB at its corner, and 40 dB a decade below.
    for (corner, reduction) in [(10.0, 15.0), (100.0, 15.0 - 3.01 * 0.75), (1000.0, 0.0)] {
        let mut rig = hard_with(&[("sideChainHighPass", corner), ("release", 200.0)], RATE);
        for side in rig.run_keyed(&both(steady(0.0, 0.8, RATE)), Some(&key)) {
            assert_near(final_peak(&side), -reduction, 0.1, corner);
        }
    }
}

#[test]
fn the_bands_sum_flat() {
    for (rate, (low, high)) in
        RATES.into_iter().zip([(150.0, 12_000.0), (1000.0, 1000.0), (40.0, 3000.0), (90.0, 9000.0)])
    {
        let ratios = ["lowRatio", "midRatio", "highRatio"].map(|id| (id, 1.0));
        let settings = [&ratios[..], &[("lowCrossover", low), ("highCrossover", high)]].concat();
        let response = Rig::new(Multiband, rate, &settings).run_mono(impulse(frames(0.3, rate)));
        for hertz in [20.0, 40.0, 150.0, 500.0, 1000.0, 3000.0, 9000.0, 19_000.0] {
            assert_near(response_at(&response, hertz, rate), 0.0, 0.001, (rate, hertz));
        }
    }
}

#[test]
fn each_band_is_compressed_alone() {
    for (index, (band, hertz)) in [("low", 40.0), ("mid", 1010.0), ("high", 15_100.0)].into_iter().enumerate()
    {
        let ids = ["Threshold", "Ratio", "Gain", "Release"].map(|name| format!("{band}{name}"));
        let mut settings: Vec<_> = ids.iter().map(String::as_str).zip([-30.0, 4.0, 2.0, 300.0]).collect();
        settings.extend([("lowCrossover", 230.0), ("highCrossover", 4400.0)]);
        let mut rig = Rig::new(Multiband, RATE, &settings);
        rig.run_mono(sine(hertz, -10.0, 1.0, RATE));
        rig.effect.take_reduction();
        assert_near(final_peak(&rig.run_mono(sine(hertz, -10.0, 0.1, RATE))), -23.0, 0.3, band);
        for (other, reduction) in rig.effect.take_reduction().into_iter().enumerate() {
            assert_near(reduction, if other == index { 15.0 } else { 0.0 }, 0.2, (band, other));
        }
    }
}

#[test]
fn the_attack_gain_dies_away_over_its_length_at_any_level() {
    for (rate, input) in RATES.into_iter().zip([0.0, -12.0, -24.0, -40.0]) {
        for attack in [-12.0, 9.0] {
            let mut rig = Rig::new(Transient, rate, &[("attack", attack as f32), ("length", 20.0)]);
            let output = rig.run_mono(steady(input, 0.11, rate));
            for seconds in [0.001, 0.02, 0.1] {
                let expected = input + attack * f64::exp(-seconds / 0.02);
                assert_near(decibels(output[frames(seconds, rate)]), expected, 0.1, (rate, attack, seconds));
            }
        }
    }
}

#[test]
fn sustain_changes_the_decay_and_not_the_hit() {
    let hit: Vec<f32> = (0..12_000).map(|frame| level(f64::from(frame) * -0.004)).collect();
    for sustain in [-12.0, 12.0] {
        let output = Rig::new(Transient, RATE, &[("sustain", sustain as f32)]).run_mono(hit.clone());
        assert_near(decibels(output[400] / hit[400]), 0.0, 0.01, "the hit");
        assert_near(decibels(output[11_999] / hit[11_999]), sustain, 0.5, "the decay");
    }
}

#[test]
fn a_steady_bass_note_is_not_shaped() {
    let input = sine(45.0, -6.0, 0.5, RATE);
    let output = Rig::new(Transient, RATE, &[("attack", 18.0), ("sustain", -18.0)]).run_mono(input.clone());
    let error: Vec<f32> = input.iter().zip(&output).skip(12_000).map(|(a, b)| a - b).collect();
    assert!(decibels(peak(&error)) < -80.0, "{}", decibels(peak(&error)));
}

#[test]
fn sustain_does_not_raise_the_start_of_the_next_hit() {
    let input = [steady(0.0, 0.01, RATE), steady(-40.0, 0.2, RATE), steady(0.0, 0.01, RATE)].concat();
    assert_eq!(peak(&Rig::new(Transient, RATE, &[("sustain", 18.0)]).run_mono(input)[10_000..]), 1.0);
}

use backbeat_model::BuiltIn::Limiter;

use crate::measure::{assert_near, decibels, peak, reference, transform};
use crate::rig::*;

#[test]
fn below_the_ceiling_it_only_delays_by_its_latency() {
    for rate in RATES {
        let (mut rig, input) = (Rig::new(Limiter, rate, &[("ceiling", 0.0)]), sine(900.0, -0.2, 0.02, rate));
        let late = rig.effect.latency();
        assert!(
            rig.run_mono(input.clone()) == [&vec![0.0; late], &input[..input.len() - late]].concat(),
            "{rate}"
        );
        assert_eq!(rig.effect.take_reduction(), [0.0; 3]);
    }
}

#[test]
fn ffmpeg_finds_no_true_peak_over_the_ceiling() {
    for (rate, gain, release) in
        [(8000, 12.0, 80.0), (44_100, 24.0, 5.0), (48_000, 9.0, 80.0), (96_000, 18.0, 20.0)]
    {
        let mut rig = Rig::new(Limiter, rate, &[("gain", gain), ("release", release), ("ceiling", -1.0)]);
        for input in [drums(1.0, rate), noise(frames(0.5, rate), 1)] {
            assert_near(reference(&rig.run(&input), rate).true_peak, -1.1, 0.1, rate);
        }
    }
}

#[test]
fn it_sees_a_peak_that_no_sample_shows() {
    let between = [1.0, 1.0, -1.0, -1.0].repeat(12_000);
    let output = Rig::new(Limiter, RATE, &[("ceiling", 0.0)]).run_mono(between);
    assert_near(decibels(peak(&output[40_000..])), -3.06, 0.02, "the samples");
}

#[test]
fn a_lone_spike_is_caught_and_the_gain_recovers_in_its_time() {
    let mut input = vec![0.1; 9600];
    input[2000] = 10.0;
    let mut rig = Rig::new(Limiter, RATE, &[("ceiling", 0.0), ("release", 50.0)]);
    let output = rig.run_mono(input);
    assert!(peak(&output) <= 1.0);
    assert_near(rig.effect.take_reduction()[0], 20.05, 0.01, "the meter");
    assert_near(
        (0.1 - output[4000 + 2400]) / (0.1 - output[4000]),
        (-1f64).exp(),
        0.001,
        "a time constant on",
    );
}

#[test]
fn it_does_not_distort_a_bass_note() {
    let output =
        Rig::new(Limiter, RATE, &[("gain", 12.0), ("release", 5.0)]).run_mono(sine(50.0, 0.0, 0.3, RATE));
    let bins = transform(&output[9600..]);
    assert!(bins[6..2400].iter().all(|bin| decibels(bin.norm() / bins[5].norm()) < -100.0));
}

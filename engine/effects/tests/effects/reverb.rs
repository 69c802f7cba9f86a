use backbeat_model::BuiltIn::Reverb;

use crate::measure::{assert_near, band_of, energy, peak};
use crate::rig::*;

const TYPES: [f32; 2] = [0.0, 1.0];

fn wet(settings: Settings, rate: u32) -> Rig {
    let open = [("mix", 100.0), ("lowCut", 20.0), ("highCut", 20_000.0), ("damping", 20_000.0)];
    Rig::new(Reverb, rate, &[&open, settings].concat())
}

fn response(settings: Settings, seconds: f64, rate: u32) -> Audio {
    wet(settings, rate).run(&both(impulse(frames(seconds, rate))))
}

/// The time to fall by 60 dB, from the fall of the remaining energy between -10 and -40 dB.
fn decay_time(response: &Audio, hertz: f64, rate: u32) -> f64 {
    let [left, right] = response.each_ref().map(|side| band_of(side, hertz, rate));
    let total = energy(&left) + energy(&right);
    let frames_above = |part: f64| {
        let remaining = left.iter().zip(&right).scan(total, |rest, (left, right)| {
            *rest -= energy(&[*left, *right]);
            Some(*rest)
        });
        remaining.take_while(|rest| *rest > total * part).count() as f64
    };
    2.0 * (frames_above(1e-4) - frames_above(1e-1)) / f64::from(rate)
}

#[test]
fn the_decay_is_the_time_to_fall_by_60_db() {
    let cases = [(8000, 8.0, 50.0), (44_100, 0.4, 10.0), (48_000, 2.0, 100.0), (192_000, 0.6, 40.0)];
    for (kind, (rate, decay, size)) in TYPES.into_iter().flat_map(|kind| cases.map(|case| (kind, case))) {
        let response = response(&[("type", kind), ("decay", decay as f32), ("size", size)], decay, rate);
        assert_near(decay_time(&response, 1500.0, rate), decay, decay * 0.07, (kind, rate, size));
    }
}

#[test]
fn the_highs_and_the_bass_have_their_own_decays() {
    for (kind, bass) in TYPES.into_iter().zip([2.0, 0.5]) {
        let settings =
            [("type", kind), ("decay", 2.0), ("damping", 4000.0), ("bassDecay", bass as f32 * 100.0)];
        let response = response(&settings, 4.0, 22_050);
        assert_near(decay_time(&response, 4000.0, 22_050), 1.0, 0.15, "at the damping frequency");
        assert_near(decay_time(&response, 60.0, 22_050), 2.0 * bass, 0.4 * bass, "in the bass");
    }
}

#[test]
fn the_pre_delay_only_shifts_it() {
    let onset = |pre_delay| {
        response(&[("preDelay", pre_delay)], 0.3, RATE)[0].iter().position(|sample| *sample != 0.0).unwrap()
    };
    assert_eq!(onset(250.0) - onset(0.0), 12_000);
}

#[test]
fn it_is_as_loud_at_any_decay_and_size_and_its_sides_are_unrelated() {
    for (kind, (decay, size)) in TYPES.into_iter().flat_map(|kind| [(kind, (0.3, 80.0)), (kind, (2.0, 20.0))])
    {
        let settings = [("type", kind), ("decay", decay), ("size", size)];
        let dry = energy(&band_of(&[vec![0.0; 4000], impulse(4000)].concat(), 3000.0, RATE));
        let [left, right] = response(&settings, 1.0, RATE).map(|side| band_of(&side, 3000.0, RATE));
        for side in [&left, &right] {
            assert_near(10.0 * (energy(side) / dry).log10(), -3.0, 1.5, (kind, decay));
        }
        let product: f32 = left.iter().zip(&right).map(|(left, right)| left * right).sum();
        assert_near(f64::from(product) / energy(&left), 0.0, 0.2, "the correlation");
    }
    let [left, right] = response(&[("width", 0.0)], 0.1, RATE);
    assert!(left == right);
}

/// In noise, 32% of the samples are beyond the standard deviation. Among separate echoes, far fewer are.
#[test]
fn the_tail_is_soon_as_dense_as_noise() {
    for (kind, dense_from) in TYPES.into_iter().zip([0.05, 0.02]) {
        let [left, _] = response(&[("type", kind), ("decay", 2.0)], 0.3, RATE);
        for window in left[frames(dense_from, RATE)..].chunks_exact(960) {
            let deviation = (energy(window) / 960.0).sqrt() as f32;
            let beyond = window.iter().filter(|sample| sample.abs() > deviation).count();
            assert_near(beyond as f64 / 960.0, 0.32, 0.06, kind);
        }
    }
}

#[test]
fn the_longest_tail_still_dies_while_the_size_is_thrown_about() {
    let mut rig = wet(&[("decay", 10.0), ("bassDecay", 200.0), ("size", 0.0)], 8000);
    let start = peak(&rig.run(&noise(8000, 1))[0]);
    let mut end = start;
    for turn in 0..400u16 {
        rig.glide("size", f32::from(turn * 37 % 101), 100);
        end = peak(&rig.run_mono(vec![0.0; 200]));
    }
    assert!(end < start * 0.03, "{start} to {end}");
}

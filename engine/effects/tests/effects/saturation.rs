use backbeat_model::BuiltIn::Saturation;

use crate::measure::{assert_near, decibels, peak, response_at, transform};
use crate::rig::*;

/// The level of each multiple of 10 Hz in dBFS, once a sine has settled.
fn spectrum(settings: Settings, hertz: f64, input: f64) -> Vec<f64> {
    let output = Rig::new(Saturation, RATE, settings).run_mono(sine(hertz, input, 0.5, RATE));
    transform(&output[19_200..])[..2000].iter().map(|bin| decibels(bin.norm() / 2400.0)).collect()
}

#[test]
fn the_harmonics_are_those_of_the_curve() {
    let soft = |x: f32| x / x.hypot(1.0);
    let curves: [&dyn Fn(f32) -> f32; 3] = [&soft, &|x| soft(x + 0.35), &|x| x.clamp(-1.0, 1.0)];
    for (character, curve) in (0u8..).zip(curves) {
        let found = spectrum(&[("character", character.into()), ("drive", 18.0)], 200.0, -6.0);
        let makeup = 0.5 / (curve(level(18.0) / 4.0) - curve(-level(18.0) / 4.0));
        let ideal: Vec<f32> = sine(200.0, 12.0, 0.1, RATE).into_iter().map(|x| curve(x) * makeup).collect();
        let ideal = transform(&ideal);
        for bin in [20, 40, 60, 80, 100] {
            let expected = decibels(ideal[bin].norm() / 2400.0).max(-100.0);
            assert_near(found[bin].max(-100.0), expected, 0.05, (character, bin));
        }
        assert!(found[0] < -80.0, "it leaves an offset of {} dB", found[0]);
    }
}

#[test]
fn aliases_stay_far_down() {
    for (character, most) in [(0.0, -85.0), (1.0, -85.0), (2.0, -70.0)] {
        let levels = spectrum(&[("character", character), ("drive", 18.0)], 4730.0, -6.0);
        let others = levels.iter().enumerate().skip(2).filter(|(bin, _)| bin % 473 != 0);
        let worst = others.map(|(_, level)| level - levels[473]).fold(f64::MIN, f64::max);
        assert!(worst < most, "{character}: {worst}");
    }
}

#[test]
fn quiet_sound_passes_flat_at_any_mix_and_within_a_few_frames() {
    for (rate, mix) in [(44_100, 0.0), (44_100, 50.0), (44_100, 100.0), (192_000, 50.0)] {
        let mut rig = Rig::new(Saturation, rate, &[("character", 2.0), ("drive", 0.0), ("mix", mix)]);
        let response = rig.run_mono(impulse(2000).iter().map(|sample| sample * 0.1).collect());
        for hertz in [20.0, 1000.0, 10_000.0, 19_000.0] {
            assert_near(response_at(&response, hertz, rate), -20.0, 0.02, (rate, mix, hertz));
        }
        let delay: f32 =
            (0u16..).zip(&response).map(|(frame, sample)| f32::from(frame) * sample * 10.0).sum();
        assert!(delay < 4.0, "{delay} frames");
    }
}

#[test]
fn the_pivot_keeps_its_level_at_any_drive() {
    for (character, drive) in [(0.0, 0.0), (0.0, 36.0), (2.0, 6.0), (2.0, 30.0)] {
        let mut rig =
            Rig::new(Saturation, RATE, &[("character", character), ("drive", drive), ("output", -2.0)]);
        assert_near(
            decibels(peak(&rig.run_mono(sine(50.0, -12.04, 0.1, RATE)))),
            -14.04,
            0.05,
            (character, drive),
        );
    }
}

#[test]
fn tone_tilts_about_1_khz() {
    let settings = [("character", 2.0), ("drive", 0.0), ("tone", 12.0)];
    for (hertz, gain) in [(20.0, -6.0), (1000.0, 0.0), (19_000.0, 6.0)] {
        assert_near(spectrum(&settings, hertz, -20.0)[hertz as usize / 10], gain - 20.0, 0.1, hertz);
    }
}

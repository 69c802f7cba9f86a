//! What `Processor` promises, for every effect.

use assert_no_alloc::assert_no_alloc;
use backbeat_model::{BuiltIn, Parameter, Scale};
use fastrand::Rng;

use crate::measure::{decibels, peak};
use crate::rig::*;

/// Often an end of the range, where trouble is.
fn any_value(parameter: &Parameter, random: &mut Rng) -> f32 {
    let fraction = (random.f64() * 2.0 - 0.5).clamp(0.0, 1.0);
    let scale = if parameter.scale == Scale::Steps { Scale::Linear } else { parameter.scale };
    scale.between(parameter.min, parameter.max, fraction)
}

/// Plays noise while parameters and the tempo are thrown about.
fn automated(rig: &mut Rig, kind: BuiltIn, moves: usize, seed: u64) -> Vec<f32> {
    let (mut random, mut output) = (Rng::with_seed(seed), Vec::new());
    for _ in 0..moves {
        let parameter = random.choice(&kind.info().parameters).unwrap();
        rig.glide(&parameter.id, any_value(parameter, &mut random), random.usize(0..200));
        assert_no_alloc(|| rig.effect.set_tempo(10.0 + 989.0 * random.f32()));
        output.extend(rig.run(&noise(random.usize(1..150), random.u64(..))).concat());
    }
    output
}

/// Settings at which every part of an effect is at work.
fn busy(kind: BuiltIn, rate: u32) -> Rig {
    let settings: Settings = match kind {
        BuiltIn::Eq => {
            &[("highPassSlope", 2.0), ("lowPassSlope", 1.0), ("lowShelfGain", 4.0), ("bell1Gain", -6.0)]
        }
        BuiltIn::Transient => &[("attack", 6.0), ("sustain", -6.0)],
        BuiltIn::Width => &[("monoBass", 1.0)],
        BuiltIn::Limiter => &[("gain", 15.0)],
        _ => &[],
    };
    Rig::new(kind, rate, settings)
}

#[test]
fn defaults_and_presets_are_within_their_ranges() {
    for info in BuiltIn::ALL.map(BuiltIn::info) {
        assert!(info.presets.len() >= 3, "{}", info.name);
        let defaults = info.parameters.iter().map(|it| (&it.id, &it.default));
        for (id, value) in defaults.chain(info.presets.iter().flat_map(|it| &it.parameters)) {
            assert_eq!(info.parameter(id).expect(id).limit(*value), *value, "{} {id}", info.name);
        }
    }
}

#[test]
fn the_size_of_the_blocks_changes_no_bit() {
    for kind in BuiltIn::ALL {
        let [one, other] = [1, 2].map(|seed| {
            let mut rig = Rig::new(kind, RATE, &[]);
            rig.blocks = Rng::with_seed(seed);
            automated(&mut rig, kind, 200, 3)
        });
        assert!(one == other, "{kind:?}");
    }
}

#[test]
fn a_reset_leaves_no_trace() {
    for kind in BuiltIn::ALL {
        let [new, used] = [0, 300].map(|moves| {
            let mut rig = Rig::new(kind, 8000, &[]);
            automated(&mut rig, kind, moves, 4);
            let mut random = Rng::with_seed(5);
            for parameter in &kind.info().parameters {
                rig.glide(&parameter.id, any_value(parameter, &mut random), moves);
            }
            assert_no_alloc(|| rig.effect.reset());
            automated(&mut rig, kind, 200, 6)
        });
        assert!(new == used, "{kind:?}");
    }
}

#[test]
fn wild_automation_is_stable_at_every_rate() {
    for (kind, rate) in BuiltIn::ALL.into_iter().flat_map(|kind| RATES.map(|rate| (kind, rate))) {
        let output = automated(&mut Rig::new(kind, rate, &[]), kind, 500, rate.into());
        // Six bands and the output can each add 24 dB.
        let most = if kind == BuiltIn::Eq { 1e8 } else { 300.0 };
        assert!(output.iter().all(|sample| sample.abs() < most), "{kind:?} at {rate}: {}", peak(&output));
    }
}

#[test]
fn a_sample_that_is_no_number_does_not_stay() {
    for kind in BuiltIn::ALL {
        let mut input = noise(5000, 1);
        input[0][10..13].copy_from_slice(&[f32::NAN, f32::INFINITY, f32::MIN]);
        let output = busy(kind, RATE).run_keyed(&input, Some(&input));
        assert!(output.concat().iter().all(|sample| sample.is_finite()), "{kind:?}");
    }
}

/// A click is broad, and a low tone is not: the third difference of the output shows the one without the other.
#[test]
fn no_parameter_clicks() {
    for kind in BuiltIn::ALL {
        // Heavy distortion has edges of its own.
        let level = if kind == BuiltIn::Saturation { -40.0 } else { -14.0 };
        let tone = [sine(110.0, level, 0.4, RATE), sine(70.0, level - 6.0, 0.4, RATE)];
        let [before, after] =
            [0..12_100, 12_100..19_200].map(|part| tone.each_ref().map(|it| it[part.clone()].to_vec()));
        for parameter in &kind.info().parameters {
            let mut rig = busy(kind, RATE);
            rig.effect.set_tempo(600.0);
            rig.glide(&parameter.id, parameter.min, 0);
            let mut output = rig.run(&before)[0].split_off(12_000);
            rig.glide(&parameter.id, parameter.max, if parameter.scale == Scale::Steps { 0 } else { 4800 });
            output.extend(&rig.run(&after)[0]);
            let jolts: Vec<f32> = output.windows(4).map(|it| it[3] - 3.0 * (it[2] - it[1]) - it[0]).collect();
            let jolt = decibels(peak(&jolts) / peak(&output));
            assert!(jolt < -50.0, "{kind:?} {}: {jolt}", parameter.id);
        }
    }
}

#[test]
fn after_its_memory_an_effect_is_as_good_as_reset() {
    for kind in BuiltIn::ALL {
        let (mut rig, hits) = (busy(kind, 8000), drums(0.1, 8000));
        let first = rig.run(&hits);
        let silence = both(vec![0.0; rig.effect.memory()]);
        while peak(&rig.run(&silence).concat()) > 1e-7 {}
        // The reverb's resonances have moved on, so its tail is not compared.
        let length = if kind == BuiltIn::Reverb { 100 } else { 800 };
        let again = rig.run(&hits);
        let error: Vec<f32> = first[0].iter().zip(&again[0]).take(length).map(|(a, b)| a - b).collect();
        assert!(peak(&error) < 1e-3, "{kind:?}: {}", peak(&error));
    }
}

#[test]
fn only_the_limiter_is_late() {
    for kind in BuiltIn::ALL {
        assert_eq!(Rig::new(kind, RATE, &[]).effect.latency() > 0, kind == BuiltIn::Limiter);
    }
}

#[test]
fn neutral_settings_change_no_bit() {
    let neutral: [(BuiltIn, Settings); 7] = [
        (BuiltIn::Eq, &[]),
        (BuiltIn::Compressor, &[("ratio", 1.0)]),
        (BuiltIn::Compressor, &[("mix", 0.0)]),
        (BuiltIn::Transient, &[]),
        (BuiltIn::Reverb, &[("mix", 0.0)]),
        (BuiltIn::Delay, &[("mix", 0.0)]),
        (BuiltIn::Width, &[]),
    ];
    let input = drums(0.3, RATE);
    for (kind, settings) in neutral {
        assert!(Rig::new(kind, RATE, settings).run(&input) == input, "{kind:?}");
    }
}

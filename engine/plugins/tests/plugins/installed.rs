//! Needs mda-lv2, x42-plugins, dragonfly-reverb-lv2 and avldrums.lv2.

use std::sync::LazyLock;

use backbeat_model::{SampleRate, Scale};
use backbeat_plugins::Plugins;

use super::*;

const NO_DELAY: &str = "lv2:http://gareus.org/oss/lv2/nodelay";
const CONVOLVER: &str = "lv2:http://gareus.org/oss/lv2/zeroconvolv#MonoToStereo";
const RATE: SampleRate = SampleRate::DEFAULT;

static PLUGINS: LazyLock<Plugins> = LazyLock::new(Plugins::scan);

#[test]
fn effects_and_instruments_are_listed_by_name() {
    let list = PLUGINS.list();
    let find =
        |name: &str| list.iter().find(|it| it.name == name).map(|it| (&*it.category, it.is_instrument));
    assert_eq!(find("Dragonfly Room Reverb"), Some(("Reverb", false)));
    assert_eq!(find("Black Pearl Drumkit"), Some(("Instrument", true)));
    assert_eq!(find("x42-Autotune"), Some(("Pitch Shifter", false)));
    assert_eq!(find("MIDI Thru"), None);
    assert!(list.is_sorted_by_key(|entry| entry.name.to_lowercase()));
}

#[test]
fn units_choices_and_presets_are_read() {
    let equaliser = PLUGINS.describe("lv2:http://gareus.org/oss/lv2/fil4#stereo").unwrap();
    let frequency = equaliser.parameter("freq1").unwrap();
    assert_eq!((frequency.unit.as_str(), frequency.scale), ("Hz", Scale::Logarithmic));
    assert_eq!(equaliser.parameter("gain1").unwrap().unit, "dB");
    assert_eq!(equaliser.parameter("enable"), None);

    let mode = PLUGINS.describe(NO_DELAY).unwrap().parameters.remove(1);
    assert_eq!((mode.choices.len(), &mode.choices[1]), (4, &(1.0, "Delay and report latency".into())));

    let leslie = PLUGINS.describe("lv2:http://drobilla.net/plugins/mda/Leslie").unwrap();
    assert!(leslie.presets.len() > 1);
    assert!(leslie.presets.iter().all(|preset| !preset.parameters.is_empty() && preset.state.is_none()));
}

#[test]
fn latency_is_known_at_load_and_follows_the_plugin() {
    let mut delay = PLUGINS.load(&effect(NO_DELAY, &[("delay", 777.0)]), RATE).unwrap();
    assert_eq!(delay.latency(), 777);
    let output = through(&mut *delay, impulse([1.0, 0.5], 2000));
    assert_eq!(output.map(|side| peak(&side)), [(777, 1.0), (777, 0.5)]);

    delay.glide(0, 100.0, 480);
    through(&mut *delay, steady([0.0; 2], 600));
    assert_eq!(delay.latency(), 100);
    assert_eq!(peak(&through(&mut *delay, impulse([1.0; 2], 2000))[0]), (100, 1.0));
}

#[test]
fn a_reverb_rings_on() {
    let mut reverb = PLUGINS.load(&effect("lv2:urn:dragonfly:room", &[]), RATE).unwrap();
    let output = through(&mut *reverb, impulse([1.0; 2], 9600));
    assert!(output.iter().all(|side| peak(&side[4800..]).1 > 1e-5));
}

#[test]
fn a_presets_state_is_restored_and_a_mono_input_takes_both_sides() {
    let presets = PLUGINS.describe(CONVOLVER).unwrap().presets;
    let unit_impulse = presets.into_iter().find(|preset| preset.name.starts_with("No-OP")).unwrap();
    let stateful = Effect { state: unit_impulse.state, ..effect(CONVOLVER, &[]) };
    let mut convolver = PLUGINS.load(&stateful, RATE).unwrap();
    for side in through(&mut *convolver, impulse([0.25, 0.75], 4000)) {
        let (frame, level) = peak(&side);
        assert!(frame == convolver.latency() && (level - 0.5).abs() < 1e-3, "{level} at frame {frame}");
    }

    let error = PLUGINS.load(&Effect { state: stateful.state, ..effect(NO_DELAY, &[]) }, RATE).err().unwrap();
    assert!(error.contains("belongs to another plugin"), "{error}");
}

#[test]
fn a_damaged_state_is_refused() {
    for text in ["nonsense", "\0", "<urn:a> <urn:b> <urn:c> .", "@prefix a: <"] {
        let damaged = Effect { state: Some(text.into()), ..effect(CONVOLVER, &[]) };
        assert!(PLUGINS.load(&damaged, RATE).err().unwrap().contains("saved state is damaged"));
    }
}

#[test]
fn a_drum_kit_sounds_its_first_hit_on_both_sides() {
    for kit in ["BlackPearl", "BlackPearlMulti"] {
        let mut drums = PLUGINS
            .load(&effect(&format!("lv2:http://gareus.org/oss/lv2/avldrums#{kit}"), &[]), RATE)
            .unwrap();
        assert_no_alloc(|| drums.strike(38, 1.0));
        let output = through(&mut *drums, steady([0.0; 2], 2400));
        assert!(output.iter().all(|side| peak(side).1 > 0.02), "{kit}");
    }
}

#[test]
#[ignore = "runs whatever is installed"]
fn every_installed_plugin_runs_with_each_of_its_presets() {
    let list = PLUGINS.list();
    for entry in &list {
        let info = PLUGINS.describe(&entry.address).unwrap();
        println!("{}: {} parameters, {} presets", entry.name, info.parameters.len(), info.presets.len());
        assert!(info.parameters.iter().all(|it| (it.min..=it.max).contains(&it.default)), "{info:?}");
        let plain = effect(&entry.address, &[]);
        let presets = info.presets.into_iter();
        let preset_effects =
            presets.map(|it| Effect { parameters: it.parameters, state: it.state, ..plain.clone() });
        for effect in preset_effects.chain([plain.clone()]) {
            let mut plugin = PLUGINS.load(&effect, RATE).unwrap();
            plugin.set_tempo(100.0);
            plugin.strike(38, 0.8);
            let output = through(&mut *plugin, impulse([0.5; 2], 9600));
            assert!(output.iter().flatten().all(|sample| sample.is_finite()), "{}", entry.name);
        }
    }
    println!("{} plugins", list.len());
}

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use backbeat_model::{SampleRate, Scale};
use backbeat_plugins::Plugins;

use super::*;

const PROBE: &str = "lv2:urn:test:probe";
const RATE: SampleRate = SampleRate::DEFAULT;

// The values of the probe's `show`.
const SIDE_CHAIN: f32 = 1.0;
const NOT_A_NUMBER: f32 = 2.0;
const EVENT_TEMPO: f32 = 3.0;
const NOTES_HELD: f32 = 4.0;
const WORKED_HERE: f32 = 5.0;
const LEVEL: f32 = 15.0;
const CUTOFF: f32 = 16.0;
const SECRET: f32 = 18.0;
const ENABLED: f32 = 19.0;
const PORT_TEMPO: f32 = 20.0;
const FREE_WHEELING: f32 = 21.0;

static PLUGINS: LazyLock<Plugins> = LazyLock::new(|| {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/plugins");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("plug ins é");
    for (bundle, manifest) in [("probe.lv2", include_str!("probe.ttl")), ("damaged.lv2", "<urn:a> a [[ .")] {
        fs::create_dir_all(folder.join(bundle)).unwrap();
        fs::write(folder.join(bundle).join("manifest.ttl"), manifest).unwrap();
    }
    let mut compiler = Command::new("cc");
    compiler
        .args(["-shared", "-fPIC", "-o"])
        .arg(folder.join("probe.lv2/probe.so"))
        .arg(sources.join("probe.c"));
    assert!(compiler.status().unwrap().success());
    Plugins::scan_folders(&[folder, "no/such/folder".into()])
});

fn showing(show: f32) -> Box<dyn Processor> {
    PLUGINS.load(&effect(PROBE, &[("show", show)]), RATE).unwrap()
}

fn shown(processor: &mut dyn Processor) -> f32 {
    through(processor, steady([0.0; 2], 1))[0][0]
}

#[test]
fn what_cannot_be_hosted_is_left_out_and_says_why() {
    let names: Vec<String> = PLUGINS.list().into_iter().map(|entry| entry.name).collect();
    assert_eq!(names, ["Drum", "Lost", "Probe"]);
    for (address, reason) in [
        ("lv2:urn:test:needy", "needs http://lv2plug.in/ns/ext/buf-size#fixedBlockLength"),
        ("lv2:urn:test:strange", "its port \"video\""),
        ("lv2:urn:test:deaf", "no audio output"),
        ("lv2:urn:test:nameless", "damaged or incomplete"),
        ("lv2:urn:test:absent", "is not installed"),
        ("lv2:\0", "is not installed"),
        ("vst:probe", "format is not supported"),
    ] {
        let error = PLUGINS.describe(address).unwrap_err();
        assert!(error.contains(address) && error.contains(reason), "{error}");
        assert_eq!(PLUGINS.load(&effect(address, &[]), RATE).err(), Some(error));
    }
}

#[test]
fn a_plugin_that_does_not_start_says_why() {
    let lost = PLUGINS.load(&effect("lv2:urn:test:lost", &[]), RATE).err().unwrap();
    assert!(lost.contains("did not start") && lost.contains("lost.so"), "{lost}");
    let slow = PLUGINS.load(&effect(PROBE, &[]), 8000.try_into().unwrap()).err().unwrap();
    assert!(slow.contains("8000 Hz"), "{slow}");
}

#[test]
fn a_scan_prints_nothing() {
    const NAME: &str = "probe::a_scan_prints_nothing";
    if std::env::var_os("LV2_PATH").is_some_and(|path| path == "bundles") {
        return assert_eq!(Plugins::scan().list(), []);
    }
    let home = tempfile::tempdir().unwrap();
    fs::create_dir_all(home.path().join("bundles/damaged.lv2")).unwrap();
    fs::write(home.path().join("bundles/damaged.lv2/manifest.ttl"), "<urn:a> a [[ .").unwrap();
    let mut again = Command::new(std::env::current_exe().unwrap());
    let output =
        again.args(["--exact", NAME]).env("LV2_PATH", "bundles").current_dir(&home).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
}

#[test]
fn ports_become_parameters() {
    let info = PLUGINS.describe(PROBE).unwrap();
    assert_eq!((info.category.as_str(), info.has_side_chain, info.is_instrument), ("Other", true, false));
    let parameters =
        info.parameters.iter().map(|it| (&*it.name, &*it.unit, [it.min, it.default, it.max], it.scale));
    assert_eq!(
        parameters.collect::<Vec<_>>(),
        [
            ("Show", "", [0.0, 0.0, 30.0], Scale::Steps),
            ("Level", "lux", [0.0, 0.0, 1000.0], Scale::Linear),
            ("Cutoff", "Hz", [6000.0, 12_000.0, 24_000.0], Scale::Logarithmic),
            ("switch", "", [0.0, 1.0, 1.0], Scale::Steps),
        ]
    );
    assert_eq!(info.parameters[3].choices, [(0.0, "Off".into()), (1.0, "On".into())]);
}

#[test]
fn designated_and_hidden_ports_are_set_by_the_host() {
    assert_eq!([ENABLED, SECRET, FREE_WHEELING].map(|show| shown(&mut *showing(show))), [1.0, 3.0, 0.0]);
    let mut offline = PLUGINS.load_offline(&effect(PROBE, &[("show", FREE_WHEELING)]), RATE).unwrap();
    assert_eq!(shown(&mut *offline), 1.0);
}

#[test]
fn a_frequency_stays_within_what_the_rate_allows() {
    let high = effect(PROBE, &[("show", CUTOFF), ("cutoff", 20_000.0)]);
    assert_eq!(shown(&mut *PLUGINS.load(&high, 24_000.try_into().unwrap()).unwrap()), 12_000.0);
}

#[test]
fn a_preset_carries_hidden_ports_in_its_state() {
    let preset = PLUGINS.describe(PROBE).unwrap().presets.remove(0);
    assert_eq!((preset.name.as_str(), preset.parameters), ("Secretive", [("level".into(), 2.5)].into()));
    for (show, expected) in [(SECRET, 7.0), (LEVEL, 9.0)] {
        let changed =
            Effect { state: preset.state.clone(), ..effect(PROBE, &[("show", show), ("level", 9.0)]) };
        assert_eq!(shown(&mut *PLUGINS.load(&changed, RATE).unwrap()), expected);
    }
}

#[test]
fn each_side_has_its_own_instance_and_side_chain() {
    assert_eq!(through(&mut *showing(0.0), steady([0.25, -0.5], 900)), steady([0.25, -0.5], 900));

    let mut listener = showing(SIDE_CHAIN);
    let [mut left, mut right] = steady([1.0; 2], 2);
    listener.process([&mut left, &mut right], Some([&[0.1, 0.2], &[0.3, 0.4]]));
    assert_eq!([left, right], [[0.1, 0.2], [0.3, 0.4]]);
    assert_eq!(through(&mut *listener, steady([1.0; 2], 2)), steady([0.0; 2], 2));
}

#[test]
fn nothing_non_finite_gets_out() {
    assert_eq!(through(&mut *showing(NOT_A_NUMBER), steady([1.0; 2], 600)), steady([0.0; 2], 600));
}

#[test]
fn a_glide_moves_in_short_steps_and_arrives_on_time() {
    let mut probe = showing(LEVEL);
    assert_no_alloc(|| probe.glide(1, 1000.0, 1000));
    let [levels, _] = through(&mut *probe, steady([0.0; 2], 1100));
    for (frame, level) in levels.into_iter().enumerate() {
        let expected = if frame < 999 { frame as f32..=frame as f32 + 32.1 } else { 1000.0..=1000.0 };
        assert!(expected.contains(&level), "{level} at frame {frame}");
    }
    probe.glide(1, 5.0, 0);
    probe.glide(1, f32::NAN, 0);
    probe.glide(99, 1.0, 0);
    assert_eq!(shown(&mut *probe), 5.0);
}

#[test]
fn the_tempo_arrives_by_port_and_by_event() {
    for show in [PORT_TEMPO, EVENT_TEMPO] {
        let mut probe = showing(show);
        assert_no_alloc(|| probe.set_tempo(93.5));
        assert_eq!(shown(&mut *probe), 93.5);
    }
}

#[test]
fn every_note_is_released() {
    let mut drum = PLUGINS.load(&effect("lv2:urn:test:drum", &[("show", NOTES_HELD)]), RATE).unwrap();
    assert_no_alloc(|| [36, 38, 36, 200].into_iter().for_each(|note| drum.strike(note, 0.001)));
    let [held, _] = through(&mut *drum, steady([0.0; 2], 12_001));
    assert_eq!([held[0], held[11_999], held[12_000]], [2.0, 2.0, 0.0]);

    drum.strike(42, 1.0);
    assert_eq!(shown(&mut *drum), 1.0);
    assert_no_alloc(|| drum.reset());
    assert_eq!(shown(&mut *drum), 0.0);
}

#[test]
fn work_is_done_before_load_returns_and_then_off_the_audio_thread() {
    let mut live = showing(WORKED_HERE);
    assert_eq!(shown(&mut *live), 1.0);
    let answered = (0..10_000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(1));
        shown(&mut *live) == -1.0
    });
    assert!(answered);

    let mut offline = PLUGINS.load_offline(&effect(PROBE, &[]), RATE).unwrap();
    offline.glide(0, WORKED_HERE, 0);
    assert_eq!([shown(&mut *offline), shown(&mut *offline)], [0.0, 1.0]);
}

//! What the first release stored opens whole, and sounds as it did. Nothing in `tests/version-1` is ever edited.
//!
//! When the format gains a field, store a further file that uses it, and add that to the check of its kind.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use backbeat_formats::library::own;
use backbeat_formats::{audio, kit, project};
use backbeat_model::{BuiltIn, EffectKind, Parameter, SampleRate, Song};
use backbeat_playback::Compiler;
use backbeat_session::imports::ImportSettings;
use backbeat_session::protocol::*;
use backbeat_testkit::{on_jack, songs, wait_for};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::View;

/// Other processors' vector instructions and mathematics round otherwise, by far less than this.
const TOLERANCE_DB: f64 = 0.05;
const FLOOR_DB: f64 = -80.0;

fn stored(name: &str) -> PathBuf {
    let (stem, ending) = name.split_once('.').unwrap();
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/version-1/{stem}-version-1.{ending}"))
}

fn json_in(file: &Path) -> Value {
    fs::read_to_string(file).unwrap().parse().unwrap()
}

fn song() -> Song {
    project::load(&stored("project.json")).unwrap()
}

/// The fields that are empty, false or 0 wherever they occur. `Debug` shows those too that a file leaves out.
fn unused_fields(value: &impl Debug) -> Vec<String> {
    let (text, mut owners, mut used) = (format!("{value:#?}"), Vec::new(), BTreeMap::<_, bool>::new());
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    for (at, line) in lines.iter().enumerate() {
        if let Some((field, value)) = line.split_once(": ").filter(|_| !line.starts_with('"')) {
            let value = if value.ends_with('(') { lines[at + 1] } else { value };
            let is_plain = ["None,", "false,", "0,", "0.0,", "[],", "{},", "\"\","].contains(&value);
            *used.entry(format!("{}.{field}", owners.last().unwrap_or(&""))).or_default() |= !is_plain;
        }
        match line.strip_suffix('{') {
            Some(opening) => owners.push(opening.split_whitespace().last().unwrap_or("")),
            None if line.starts_with('}') => drop(owners.pop()),
            None => {}
        }
    }
    used.into_iter().filter(|(_, is_used)| !is_used).map(|(field, _)| field).collect()
}

#[test]
fn the_project_uses_every_field_and_every_parameter_of_every_effect() {
    let song = song();
    // A track keeps its count of hits behind a lock.
    assert_eq!(unused_fields(&song), ["Mutex.poisoned"]);
    for effect in BuiltIn::ALL {
        let uses: Vec<_> = song.effects().filter(|it| it.kind == EffectKind::BuiltIn(effect)).collect();
        for Parameter { id, .. } in &effect.info().parameters {
            assert!(uses.iter().any(|it| it.parameters.contains_key(id)), "{effect:?} {id}");
        }
    }
}

#[test]
fn the_project_is_saved_again_with_nothing_lost() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("project.json");
    project::save(&song(), folder.path(), &file).unwrap();
    assert_eq!(json_in(&file), json_in(&stored("project.json")));
}

/// Each is a tick, a frame at 48 kHz, an instrument and a velocity.
#[test]
fn the_project_has_the_same_hits() {
    let (song, mut hits) = (song(), Vec::new());
    let due: Vec<(i64, i64, u32, f32)> = serde_json::from_value(json_in(&stored("events.json"))).unwrap();
    Compiler::default().compile(&song).for_each_hit(|hit| hits.push(*hit));
    assert_eq!(hits.len(), due.len());
    for (hit, (tick, frame, instrument, velocity)) in hits.iter().zip(due) {
        let own_frame = song.tempo_map.frame_at(hit.tick, SampleRate::DEFAULT).0;
        assert_eq!((hit.tick.0, own_frame, hit.instrument.0), (tick, frame, instrument));
        assert!((hit.velocity - velocity).abs() < 1e-6, "{hit:?}");
    }
}

/// For each window: the left's and then the right's level in dB, in four bands that one-pole filters part.
fn levels(file: &Path, window: usize) -> Vec<Vec<f64>> {
    let sound = audio::decode(file).unwrap();
    let mut energies = vec![vec![0.0; 8]; sound.left.len().div_ceil(window)];
    for (side, samples) in [sound.left, sound.right.unwrap()].iter().enumerate() {
        let mut lows = [0.0; 3];
        for (frame, sample) in samples.iter().map(|it| f64::from(*it)).enumerate() {
            lows.iter_mut().zip([0.02, 0.1, 0.4]).for_each(|(low, speed)| *low += speed * (sample - *low));
            let bands = [lows[0], lows[1] - lows[0], lows[2] - lows[1], sample - lows[2]];
            energies[frame / window][4 * side..].iter_mut().zip(bands).for_each(|(sum, it)| *sum += it * it);
        }
    }
    let decibels = |energy: &f64| (10.0 * (energy / window as f64).log10()).max(FLOOR_DB);
    energies.iter().map(|bands| bands.iter().map(decibels).collect()).collect()
}

/// The mix by quarters of a second, and each drum's and each bus's stem by two seconds.
#[test]
fn the_project_sounds_the_same() {
    let folder = tempdir().unwrap();
    let request =
        json!({ "path": folder.path().join("Mix.wav"), "bits": 32, "stems": { "folder": folder.path() } });
    let request: ExportRequest = serde_json::from_value(request).unwrap();
    let report = request
        .run(&song(), stored("project.json").parent().unwrap(), |_| ControlFlow::Continue(()))
        .unwrap();
    let due: BTreeMap<String, Vec<Vec<f64>>> =
        serde_json::from_value(json_in(&stored("sound.json"))).unwrap();
    assert_eq!(1 + report.stems.len(), due.len());
    for (name, due) in due {
        let heard = levels(&folder.path().join(&name), if name == "Mix.wav" { 12_000 } else { 96_000 });
        // A tail may end a little sooner or later, where it is far under the floor.
        let at =
            |levels: &[Vec<f64>], window: usize| levels.get(window).cloned().unwrap_or(vec![FLOOR_DB; 8]);
        for window in 0..heard.len().max(due.len()) {
            let (heard, due) = (at(&heard, window), at(&due, window));
            let is_same = heard.iter().zip(&due).all(|(heard, due)| (heard - due).abs() < TOLERANCE_DB);
            assert!(is_same, "{name}, window {window}: {heard:.2?} is not {due:.2?}");
        }
    }
}

#[test]
fn a_kit_is_read_whole() {
    let file = stored("kit.json");
    let read = kit::read(&file, &kit::Choices::default()).unwrap();
    let relative = serde_json::to_string(&read.kit.instruments)
        .unwrap()
        .replace(&format!("{}/", file.parent().unwrap().display()), "");
    assert_eq!((read.kit.name.as_str(), read.missing.len()), ("Größe", 0));
    assert_eq!(relative.parse::<Value>().unwrap(), json_in(&file)["instruments"]);
    // The mix belongs to a song, and is not saved with a kit.
    let sounds: Vec<_> = read.kit.instruments.iter().map(|it| (&it.shape, &it.layers)).collect();
    assert_eq!(unused_fields(&sounds), [""; 0]);
}

#[test]
fn a_library_is_read_whole() {
    let (folder, pattern) = (tempdir().unwrap(), own::load(&stored("pattern.json")).unwrap().remove(0));
    own::save(&pattern, &folder.path().join("again.json")).unwrap();
    assert_eq!(json_in(&folder.path().join("again.json")), json_in(&stored("pattern.json")));
    // Where it was found says that.
    assert_eq!(unused_fields(&pattern), ["LibraryPattern.own"]);

    let written = serde_json::to_string(&own::load(&stored("notation.txt")).unwrap()).unwrap();
    assert_eq!(written.parse::<Value>().unwrap(), json_in(&stored("notation.json")));
}

#[test]
fn settings_are_read_whole() {
    on_jack(|rig| {
        let (file, due) = (rig.home().join("settings.json"), json_in(&stored("settings.json")));
        fs::copy(stored("settings.json"), &file).unwrap();
        let view = View::open(rig.home(), &songs::clicks(960, 1));
        let live = wait_for("the stage", || {
            view.latest(|it| if let Event::Live(it) = it { Some(it.clone()) } else { None })
        });
        assert_eq!(
            [json!(view.settings()), json!(live.settings)],
            [due["settings"].clone(), due["live"].clone()]
        );
        view.set(|settings| settings.theme = Theme::System);
        assert_ne!(json_in(&file), due);
        view.set(|settings| settings.theme = Theme::Light);
        assert_eq!(json_in(&file), due);

        // Three switches are on unless a file turns them off, port 0 is any port, and kit folders are stored apart.
        let imports: ImportSettings = serde_json::from_value(due["imports"].clone()).unwrap();
        let plain = "ImportSettings.kit_folders LiveSettings.through_fill MidiInSettings.aftertouch_chokes \
                     MidiInSettings.hat_pedal OscSettings.port";
        assert_eq!(unused_fields(&(view.settings(), live.settings, imports)).join(" "), plain);
    });
}

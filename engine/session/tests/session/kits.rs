//! Loading, reviewing, restoring and saving kits.

use std::fs;
use std::path::Path;

use backbeat_model::{Instrument, InstrumentId};
use backbeat_session::protocol::{Event, KitsStatus, SoundState};
use backbeat_testkit::songs::{clicks, write_wav};
use backbeat_testkit::{on_jack, wait_for};
use serde_json::{Value, json};

use crate::View;

/// The status once the work has ended.
#[track_caller]
fn act(view: &View, action: Value) -> KitsStatus {
    view.send(json!({ "type": "kit", "action": action }));
    let status = |event: &Event| if let Event::Kits(it) = event { Some(it.clone()) } else { None };
    wait_for("the kit's work", || view.latest(status).filter(|it| it.work.is_none() && !it.scanning))
}

fn kick(view: &View) -> Instrument {
    view.saved_song().instrument(InstrumentId(1)).unwrap().clone()
}

fn files(drum: &Instrument) -> Vec<String> {
    drum.sources().map(ToString::to_string).collect()
}

fn samples(folder: &Path, names: &[&str]) {
    fs::create_dir_all(folder).unwrap();
    names.iter().for_each(|name| write_wav(&folder.join(name), &[0.25; 16]));
}

#[test]
fn a_folder_is_corrected_loaded_restored_from_and_saved() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let (view, shots) = (View::open(rig.home(), &clicks(960, 1)), rig.home().join("shots"));
        samples(&shots, &["boing.wav", "snare.wav"]);

        let guessed = act(&view, json!({ "type": "load", "path": shots })).question.unwrap().guessed;
        assert_eq!(view.project().undo, None);
        let mut kit = serde_json::to_value(guessed.unwrap()).unwrap();
        kit["instruments"][1]["role"] = "kick".into();
        let status = act(&view, json!({ "type": "confirm", "kit": kit }));
        assert_eq!((status.question, status.report.unwrap().drums), (None, 2));
        assert_eq!(files(&kick(&view)), ["shots/boing.wav"]);

        view.edit(json!({ "type": "setSamples", "instrumentId": 1, "samplePaths": ["click.wav"] }));
        act(&view, json!({ "type": "restore", "instrumentId": 1 }));
        assert_eq!(files(&kick(&view)), ["shots/boing.wav"]);

        let save = json!({ "type": "save", "name": " Mine " });
        let listed = act(&view, save.clone()).installed.iter().find(|kit| kit.is_own).unwrap().clone();
        assert!(view.attempt(json!({ "type": "kit", "action": save })).unwrap_err().contains("already have"));
        fs::remove_dir_all(&shots).unwrap();
        assert_eq!(act(&view, json!({ "type": "load", "path": listed.id })).report.unwrap().missing_count, 0);
        assert_eq!(view.saved_song().kit_name.as_deref(), Some("Mine"));
        assert!(view.await_kit().iter().all(|sound| sound.state == SoundState::Ready));
    });
}

#[test]
fn a_large_kit_is_asked_about_and_a_broken_one_changes_nothing() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let (view, kits) = (View::open(rig.home(), &clicks(960, 1)), rig.home().join("kits"));
        samples(&kits, &[]);
        write_wav(&kits.join("0.wav"), &[0.0; 480_000]);
        let regions = (1..=300).map(|take| {
            fs::hard_link(kits.join("0.wav"), kits.join(format!("{take}.wav"))).unwrap();
            format!("<region> key=36 seq_length=300 seq_position={take} sample={take}.wav\n")
        });
        fs::write(kits.join("Large.sfz"), regions.collect::<String>()).unwrap();
        fs::write(kits.join("Broken.sfz"), "\n<region> key=none").unwrap();

        let status = act(&view, json!({ "type": "addFolder", "path": kits }));
        let large = status.installed.iter().find(|kit| kit.name == "Large").unwrap();
        let question = act(&view, json!({ "type": "load", "path": large.id })).question.unwrap();
        assert_eq!((question.bytes, question.is_large), (300 * 480_000 * 4, true));
        assert_eq!(act(&view, json!({ "type": "cancel" })).question, None);
        assert!(view.attempt(json!({ "type": "kit", "action": { "type": "confirm" } })).is_err());

        act(&view, json!({ "type": "load", "path": kits.join("Broken.sfz") }));
        view.await_notice("Broken.sfz: line 2");
        assert_eq!(view.project().undo, None);
        let status = act(&view, json!({ "type": "removeFolder", "path": kits }));
        assert!(status.folders.is_empty() && status.installed.iter().all(|kit| kit.name != "Large"));
    });
}

#[test]
fn the_master_makes_room_for_a_recorded_kit_unless_the_user_has_set_it() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let (view, sfz) = (View::open(rig.home(), &clicks(960, 1)), rig.home().join("Loud.sfz"));
        fs::write(&sfz, "<region> key=36 sample=click.wav").unwrap();
        let decibels = || (20.0 * view.saved_song().mixer.master.gain.log10()).round();
        let built_in = json!({ "type": "use", "kit": "boom" });
        let recorded = json!({ "type": "load", "path": sfz });
        let after = |action: &Value| (act(&view, action.clone()), decibels()).1;

        assert_eq!(
            [&built_in, &recorded, &recorded, &built_in, &recorded].map(after),
            [0., -6., -6., 0., -6.]
        );
        view.await_notice("−6 dB");
        view.send(json!({ "type": "undo" }));
        assert_eq!((view.saved_song().kit.as_deref(), decibels()), (Some("boom"), 0.0));

        let fader = json!({ "type": "gain", "strip": "master" });
        view.edit(
            json!({ "type": "mix", "change": { "type": "setControl", "control": fader, "value": 0.1 } }),
        );
        assert_eq!([&recorded, &built_in].map(after), [-20.0; 2]);
    });
}

//! Shaping, adding, relinking and collecting samples.

use std::fs;
use std::path::Path;

use backbeat_model::{Instrument, InstrumentId, SampleSource};
use backbeat_session::protocol::{Event, SamplesStatus, SoundState};
use backbeat_testkit::songs::{CLICK, clicks, edited, write_wav};
use backbeat_testkit::{on_jack, wait_for, wait_until};
use serde_json::{Value, json};

use crate::View;

/// Its length tells it from the others.
fn write_sample(file: &Path, frames: usize) {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    write_wav(file, &vec![0.5; frames]);
}

/// In `home/song`, with these as the kick's samples.
fn open(home: &Path, samples: Value) -> View {
    let edit = json!([{ "type": "setSamples", "instrumentId": 1, "samplePaths": samples }]);
    fs::create_dir_all(home.join("song")).unwrap();
    View::open(&home.join("song"), &edited(&clicks(960, 1), edit))
}

fn act(view: &View, action: Value) -> Result<(), String> {
    view.attempt(json!({ "type": "samples", "action": action }))
}

fn change_kick(view: &View, change: Value) {
    view.edit(json!({ "type": "changeSound", "instrumentId": 1, "change": change }));
}

#[track_caller]
fn await_status(view: &View, holds: impl Fn(&SamplesStatus) -> bool) -> SamplesStatus {
    let status = |event: &Event| if let Event::Samples(it) = event { Some(it.clone()) } else { None };
    wait_for("the samples' status", || view.latest(status).filter(&holds))
}

#[track_caller]
fn finish(view: &View, action: Value, notice: &str) {
    act(view, action).unwrap();
    view.await_notice(notice);
    await_status(view, |status| status.task.is_none());
    view.events.lock().unwrap().retain(|event| !matches!(event, Event::Notice(_)));
}

fn saved_kick(view: &View) -> Instrument {
    view.saved_song().instruments[0].clone()
}

/// With `home` left out.
fn saved_files(view: &View, home: &Path) -> Vec<String> {
    let home = format!("{}/", home.display());
    saved_kick(view).sources().flat_map(SampleSource::files).map(|file| file.replace(&home, "~/")).collect()
}

fn loading_events(view: &View) -> usize {
    let loads = |event: &&Event| matches!(event, Event::Kit(it) if it.sounds[0].state == SoundState::Loading);
    view.events.lock().unwrap().iter().filter(loads).count()
}

#[test]
fn layers_and_shapes_change_without_loading_again() {
    on_jack(|rig| {
        let (soft, hard) = (rig.home().join("soft.wav"), rig.home().join("hard.wav"));
        write_sample(&soft, 480);
        write_sample(&hard, 960);
        let view = open(rig.home(), json!([soft]));
        let milliseconds =
            || view.session.waveform(InstrumentId(1), 4).map(|it| (it.seconds.0 * 1e3).round());
        act(&view, json!({ "type": "addToLayer", "instrumentId": 1, "paths": [hard] })).unwrap();
        wait_until("the new layer", || milliseconds() == Some(20.0));
        view.await_kit();
        let (loads, before) = (loading_events(&view), await_status(&view, |it| it.loading.is_none()));

        fs::remove_file(&soft).unwrap();
        let layers = json!([{ "samplePaths": [soft], "takes": [{ "startMs": 2 }] }]);
        change_kick(&view, json!({ "type": "setShape", "shape": { "tune": 3 } }));
        change_kick(&view, json!({ "type": "setLayers", "layers": layers }));
        let after = await_status(&view, |status| status.waveforms[0] != before.waveforms[0]);
        assert_eq!((milliseconds(), loading_events(&view), after.missing), (Some(8.0), loads, vec![]));
        assert_eq!(after.waveforms[1], before.waveforms[1]);

        let error =
            act(&view, json!({ "type": "addToLayer", "instrumentId": 1, "layer": 1, "paths": [hard] }));
        assert!(error.unwrap_err().contains("no such layer"));
        act(&view, json!({ "type": "addToLayer", "instrumentId": 1, "layer": 0, "paths": [hard] })).unwrap();
        assert_eq!(saved_files(&view, rig.home()), ["~/soft.wav", "~/hard.wav"]);
    });
}

#[test]
fn a_preview_is_heard_and_is_no_edit() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(960, 1));
        let await_level = |level: f32| {
            wait_until("the level", || {
                view.events.lock().unwrap().retain(|event| !matches!(event, Event::Runtime(_)));
                view.send(json!({ "type": "previewHit", "instrumentId": 1, "velocity": 0.25 }));
                let heard = |event: &Event| match event {
                    Event::Runtime(state) => Some(state.levels[0]).filter(|it| *it > 0.0),
                    _ => None,
                };
                let heard = wait_for("the hit", || view.latest(heard));
                view.await_state("silence", |state| state.levels[0] == 0.0);
                heard == level * CLICK
            });
        };
        let untracked = json!({ "type": "setShape", "shape": { "velocityTracking": 0 } });
        act(&view, json!({ "type": "preview", "instrumentId": 1, "change": untracked })).unwrap();
        await_level(1.0);
        act(&view, json!({ "type": "preview", "instrumentId": 1 })).unwrap();
        await_level(0.25);
        assert_eq!(view.project().undo, None);
        change_kick(&view, untracked);
        await_level(1.0);
    });
}

#[test]
fn locating_one_file_relinks_its_neighbours_in_one_step() {
    on_jack(|rig| {
        let moved = rig.home().join("moved");
        for name in ["Kick/1.wav", "Kick/2.WAV", "Snare/1.wav", "Kick/shaker.wav"] {
            write_sample(&moved.join(name), 10);
        }
        let old = [
            "C:\\kit\\kick\\1.wav",
            "C:\\kit\\kick\\2.wav",
            "C:\\kit\\snare\\1.wav",
            "C:\\kit\\tom\\1.wav",
            "/far/shaker.wav",
        ];
        let view = open(rig.home(), json!(old));
        assert_eq!(await_status(&view, |_| true).missing.len(), 5);

        let locate = |found: &Path| json!({ "type": "locate", "missing": old[0], "found": found });
        assert!(
            act(&view, locate(&rig.home().join("song/project.json"))).unwrap_err().contains("project.json")
        );
        finish(&view, locate(&moved.join("Kick/1.wav")), "Relinked 4 files; 1 still missing");
        assert_eq!(
            saved_files(&view, rig.home()),
            [
                "~/moved/Kick/1.wav",
                "~/moved/Kick/2.WAV",
                "~/moved/Snare/1.wav",
                old[3],
                "~/moved/Kick/shaker.wav"
            ]
        );
        await_status(&view, |status| status.missing == [old[3]]);
        view.send(json!({ "type": "undo" }));
        assert_eq!(saved_files(&view, rig.home()), old);
    });
}

#[test]
fn a_search_takes_the_likeliest_file_and_never_guesses() {
    on_jack(|rig| {
        let disk = rig.home().join("disk");
        for name in ["deep/kick/1.wav", "deep/hat/1.wav", "a/twin.wav", "b/twin.wav", "Only.wav"] {
            write_sample(&disk.join(name), 10);
        }
        std::os::unix::fs::symlink(&disk, disk.join("loop")).unwrap();
        let view =
            open(rig.home(), json!(["kick/1.wav", "snare/1.wav", "twin.wav", "mix:0,500,500,x/only.wav"]));
        finish(&view, json!({ "type": "search", "folder": disk }), "Relinked 2 files; 2 still missing");
        let expected = ["~/disk/deep/kick/1.wav", "snare/1.wav", "twin.wav", "~/disk/Only.wav"];
        assert_eq!(saved_files(&view, rig.home()), expected);
        finish(&view, json!({ "type": "search", "folder": disk }), "not clear which file is which");
    });
}

#[test]
fn a_file_that_comes_back_is_loaded_by_itself() {
    on_jack(|rig| {
        let view = open(rig.home(), json!(["drive/kick.wav"]));
        write_sample(&rig.home().join("unplugged/kick.wav"), 10);
        fs::rename(rig.home().join("unplugged"), rig.home().join("song/drive")).unwrap();
        wait_until("the kick", || view.await_kit()[0].state == SoundState::Ready);
    });
}

#[test]
fn a_collected_song_needs_only_its_own_folder() {
    on_jack(|rig| {
        let (home, kit) = (rig.home(), rig.home().join("kit"));
        for (name, frames) in [("a/hit.wav", 10), ("b/Hit.wav", 20), ("c/hit.wav", 10), ("room.wav", 30)] {
            write_sample(&kit.join(name), frames);
        }
        write_sample(&home.join("song/samples/room.wav"), 40);
        std::os::unix::fs::symlink(kit.join("room.wav"), home.join("song/link.wav")).unwrap();
        let room = format!("mix:0,500,500,{}/room.wav", kit.display());
        let samples = json!([
            kit.join("a/hit.wav"),
            kit.join("b/Hit.wav"),
            "../kit/c/hit.wav",
            room,
            "link.wav",
            "click.wav",
            "gone.wav"
        ]);
        let view = open(home, samples);
        let before = saved_files(&view, home);

        finish(&view, json!({ "type": "collect" }), "not collected: 1 file, such as gone.wav");
        assert!(!view.project().unsaved);
        let collected = ["hit.wav", "Hit (2).wav", "hit.wav", "room (2).wav", "room (2).wav"]
            .map(|it| format!("samples/{it}"));
        let files = saved_files(&view, home);
        assert_eq!(files[5..], ["click.wav", "gone.wav"]);
        let bytes = |file: &String| fs::read(home.join("song").join(file.replace('~', ".."))).unwrap();
        assert_eq!(files[..5], collected);
        assert!(files[..5].iter().zip(&before).all(|(copy, original)| bytes(copy) == bytes(original)));

        view.send(json!({ "type": "undo" }));
        assert_eq!(saved_files(&view, home), before);
        finish(&view, json!({ "type": "collect" }), "No sample had to be copied");
        assert_eq!(saved_files(&view, home), files);

        view.send(json!({ "type": "saveAs", "path": home.join("copy"), "replace": false }));
        finish(&view, json!({ "type": "collect" }), "Copied 4 files");
        fs::remove_dir_all(&kit).and(fs::remove_dir_all(home.join("song"))).unwrap();
        fs::rename(home.join("copy"), home.join("carried")).unwrap();
        view.send(json!({ "type": "open", "path": home.join("carried") }));
        let files = saved_files(&view, home);
        assert!(
            files[..6]
                .iter()
                .all(|file| file.starts_with("samples/") && home.join("carried").join(file).is_file())
        );
    });
}

#[test]
fn a_collection_that_fails_changes_nothing() {
    on_jack(|rig| {
        let home = rig.home();
        let long = format!("{}.wav", "x".repeat(251));
        let names = ["a.wav".into(), format!("b/{long}"), format!("c/{long}")];
        names.iter().zip(1..).for_each(|(name, frames)| write_sample(&home.join(name), frames));
        let view = open(home, json!(names.map(|name| home.join(name))));
        finish(&view, json!({ "type": "collect" }), "The samples were not collected");
        assert_eq!((view.project().undo, home.join("song/samples").exists()), (None, false));

        view.send(json!({ "type": "newSong", "demo": false }));
        assert!(act(&view, json!({ "type": "collect" })).unwrap_err().contains("not been saved"));
    });
}

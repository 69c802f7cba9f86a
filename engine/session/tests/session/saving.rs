//! Recovery, backups, checkpoints, and other programs' hands on the song's file.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use backbeat_session::Document;
use backbeat_session::protocol::{Event, FileState, LeftSong};
use backbeat_testkit::songs::{self, clicks, edited};
use backbeat_testkit::{on_jack, wait_for, wait_until};
use serde_json::json;

use crate::View;

fn rename(view: &View, name: &str) {
    view.edit(json!({ "type": "renameSong", "name": name }));
}

fn name_on_disk(home: &Path) -> String {
    Document::open(home).unwrap().song().name.clone()
}

fn left_songs(view: &View) -> Vec<LeftSong> {
    view.save_action(json!({ "type": "look" }));
    view.saving().left_unsaved
}

fn first_song(home: &Path) -> View {
    View::open(home, &clicks(960, 1)).with_journal(home)
}

/// The next start, on a new song.
fn restart(home: &Path) -> View {
    View::on(home, Document::new("Untitled")).with_journal(home)
}

#[test]
fn unsaved_changes_are_offered_back_and_stay_unsaved() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        rename(&view, "Späti <b>");
        let other = restart(home);
        wait_until("the journal", || fs::read_dir(home.join("recovery")).is_ok_and(|it| it.count() > 1));
        assert_eq!(left_songs(&other), [], "a running program's song is its own");
        assert!(view.project().unsaved);
        drop(view);

        let [left] = &left_songs(&other)[..] else { panic!("not offered") };
        assert_eq!((&*left.name, left.path.as_deref()), ("Späti <b>", home.join("project.json").to_str()));
        other.save_action(json!({ "type": "recover", "id": left.id }));
        assert!(other.project().unsaved && left_songs(&other).is_empty());
        assert_eq!((other.name(), name_on_disk(home)), ("Späti <b>".into(), "".into()));
        other.send(json!({ "type": "undo" }));
        assert!(other.name().is_empty() && !other.project().unsaved);
        other.send(json!({ "type": "redo" }));
        drop(other);

        let view = restart(home);
        view.save_action(json!({ "type": "recover", "id": left_songs(&view)[0].id }));
        assert_eq!(view.saved_song().name, "Späti <b>");
        drop(view);
        assert_eq!(left_songs(&restart(home)), []);
    });
}

#[test]
fn a_song_that_was_never_saved_is_recovered_or_discarded() {
    on_jack(|rig| {
        let home = rig.home();
        for name in ["One", "Two"] {
            rename(&restart(home), name);
        }
        let abandoned = restart(home);
        rename(&abandoned, "Unwanted");
        abandoned.save_action(json!({ "type": "abandon" }));
        drop(abandoned);

        let view = restart(home);
        let left = left_songs(&view);
        let listed: Vec<_> = left.iter().map(|it| (&*it.name, it.path.is_some())).collect();
        assert_eq!(listed, [("Two", false), ("One", false)]);
        view.save_action(json!({ "type": "discard", "id": left[0].id }));
        view.save_action(json!({ "type": "recover", "id": left[1].id }));
        assert!(view.project().unsaved && view.project().path.is_none() && left_songs(&view).is_empty());
        view.send(json!({ "type": "saveAs", "path": home.join("one"), "replace": false }));
        assert_eq!(&view.saved_song(), Document::new("One").song());
    });
}

#[test]
fn a_journal_that_cannot_be_read_is_shown_and_kept() {
    on_jack(|rig| {
        let (view, journal) = (restart(rig.home()), rig.home().join("recovery/x.journal"));
        fs::create_dir_all(journal.parent().unwrap()).unwrap();
        fs::write(&journal, "0a1b").unwrap();
        assert!(left_songs(&view)[0].problem.as_ref().unwrap().contains("cut short"));
        let recover =
            |id| view.attempt(json!({ "type": "saving", "action": { "type": "recover", "id": id } }));
        assert!(recover("x").unwrap_err().contains("x.journal") && journal.exists());
        assert!(recover("../settings").is_err());
    });
}

#[test]
fn a_change_on_disk_is_noticed_and_never_lost() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        let save_theirs = |name| {
            songs::save(&edited(&clicks(960, 1), json!([{ "type": "renameSong", "name": name }])), home);
            wait_until("the change", || view.saving().file == FileState::Changed);
        };
        rename(&view, "Mine");
        save_theirs("Theirs");
        assert!(view.attempt(json!({ "type": "save" })).unwrap_err().contains("changed on disk"));
        assert!(view.attempt(json!({ "type": "saveAs", "path": home, "replace": false })).is_err());
        assert_eq!(name_on_disk(home), "Theirs");

        view.save_action(json!({ "type": "reload" }));
        assert_eq!((view.name(), view.project().unsaved), ("Theirs".into(), false));
        assert_eq!(view.saving().file, FileState::Unchanged);
        view.send(json!({ "type": "undo" }));
        assert_eq!((view.name(), view.project().unsaved), ("Mine".into(), true));

        save_theirs("Theirs again");
        view.save_action(json!({ "type": "overwrite" }));
        assert_eq!((name_on_disk(home), view.saving().file), ("Mine".into(), FileState::Unchanged));
        view.save_action(json!({ "type": "restore", "id": view.saving().versions[0].id }));
        assert_eq!(view.name(), "Theirs again");
    });
}

#[test]
fn recovery_does_not_write_over_what_was_saved_since() {
    on_jack(|rig| {
        let home = rig.home();
        rename(&first_song(home), "Mine");
        songs::save(&clicks(480, 2), home);
        let view = restart(home);
        view.save_action(json!({ "type": "recover", "id": left_songs(&view)[0].id }));
        assert_eq!((view.name(), view.saving().file), ("Mine".into(), FileState::Changed));
        assert!(view.attempt(json!({ "type": "save" })).is_err());
    });
}

#[test]
fn a_song_whose_file_has_gone_counts_as_unsaved() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        fs::remove_file(home.join("project.json")).unwrap();
        wait_until("the loss", || view.saving().file == FileState::Missing && view.project().unsaved);
        drop(view);

        let view = restart(home);
        view.save_action(json!({ "type": "recover", "id": left_songs(&view)[0].id }));
        assert_eq!(view.saved_song(), clicks(960, 1));
        assert!(view.saving().file == FileState::Unchanged && !view.project().unsaved);
    });
}

#[test]
fn two_instances_on_one_song_are_both_told() {
    on_jack(|rig| {
        let (home, first) = (rig.home(), first_song(rig.home()));
        let second = restart(home);
        assert!(left_songs(&first).is_empty() && !first.saving().open_elsewhere);
        std::os::unix::fs::symlink(home, home.join("link")).unwrap();
        second.send(json!({ "type": "open", "path": home.join("link") }));
        assert!(second.saving().open_elsewhere);
        wait_until("the first to hear", || first.saving().open_elsewhere);

        rename(&first, "First");
        rename(&second, "Second");
        second.send(json!({ "type": "save" }));
        assert!(first.attempt(json!({ "type": "save" })).unwrap_err().contains("changed on disk"));
        drop(second);
        wait_until("the second to leave", || !first.saving().open_elsewhere);
    });
}

#[test]
fn a_checkpoint_is_restored_as_one_undo_step_with_its_samples() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        // Its samples now lie outside its folder, and its paths start from the old one.
        view.send(json!({ "type": "saveAs", "path": home.join("moved"), "replace": false }));
        rename(&view, "Before");
        let name = "../50% «ready»: yes?";
        view.save_action(json!({ "type": "addCheckpoint", "name": name }));
        assert!(view.project().unsaved);
        rename(&view, "After");

        let [checkpoint] = &view.saving().versions[..] else { panic!("not listed") };
        assert_eq!(checkpoint.checkpoint.as_deref(), Some(name));
        view.save_action(json!({ "type": "restore", "id": checkpoint.id }));
        assert_eq!((view.name(), view.project().undo), ("Before".into(), Some("Restore checkpoint".into())));
        let sample =
            view.saved_song().instruments[0].sources().flat_map(|it| it.files()).next().map(String::from);
        assert_eq!(sample.as_deref(), home.join("click.wav").to_str());
        view.send(json!({ "type": "undo" }));
        assert_eq!(view.name(), "After");

        let remove = |id| {
            view.attempt(json!({ "type": "saving", "action": { "type": "removeCheckpoint", "id": id } }))
        };
        assert!(remove("../project.json").is_err() && remove("project.1.json").is_err());
        remove(&checkpoint.id).unwrap();
        assert!(view.saving().versions.iter().map(|it| &it.id).eq(["project.1.json"]));
    });
}

#[test]
fn a_broken_project_leads_to_its_backups_which_open() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        rename(&view, "Later");
        view.send(json!({ "type": "save" }));
        fs::write(home.join("project.json"), "{").unwrap();
        assert!(view.attempt(json!({ "type": "open", "path": home })).is_err());
        view.await_notice("backups");

        let backup = Document::open(&home.join("backups/project.1.json")).unwrap();
        assert_eq!((backup.song(), backup.base(), backup.file()), (&clicks(960, 1), home, None));
        assert!(!backup.is_saved());
    });
}

#[test]
fn a_thread_that_panics_is_reported_and_the_song_survives() {
    on_jack(|rig| {
        let (home, view) = (rig.home(), first_song(rig.home()));
        let snare = |path| json!({ "type": "setSamples", "instrumentId": 2, "samplePaths": [path] });
        let edit = |edit| json!({ "type": "edit", "edit": edit });
        let export = json!({ "type": "export", "path": home.join("out.wav"), "rate": 48_000, "bits": 24 });
        let load_kit = json!({ "type": "kit", "action": { "type": "load", "path": home.join("none.sfz") } });
        for (thread, command, words) in [
            ("runtime", json!({ "type": "locate", "tick": 960 }), "while steering playback"),
            ("loader", edit(snare("gone.wav")), "while loading the kit"),
            ("kit", load_kit, "while reading a kit"),
            ("export", export, "while exporting"),
        ] {
            // Subscribers run on the thread that has the news, so this is a real panic inside its work.
            let (events, has_struck) = (view.events.clone(), AtomicBool::new(false));
            view.session.subscribe(move |event| {
                let strikes =
                    std::thread::current().name() == Some(thread) && !has_struck.swap(true, Relaxed);
                assert!(!strikes, "a fault on purpose");
                events.lock().unwrap().push(event);
            });
            view.send(command);
            view.await_notice(words);
            rename(&view, thread);
            assert_eq!(view.saved_song().name, thread);
        }
        view.edit(snare("click.wav"));
        let is_back = |event: &Event| matches!(event, Event::Kit(it) if it.sounds.iter().all(|it| it.problem.is_none()));
        view.events.lock().unwrap().clear();
        view.edit(json!({ "type": "addInstrument", "role": "clap" }));
        wait_for("the loader to go on", || view.latest(|event| is_back(event).then_some(())));
        view.send(json!({ "type": "play" }));
        view.await_state("playing", |state| state.playing);
    });
}

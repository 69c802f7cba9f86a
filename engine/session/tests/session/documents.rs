//! Saving, opening, samples and export.

use backbeat_formats::audio;
use backbeat_model::InstrumentId;
use backbeat_session::protocol::{Event, ExportProgress, SoundState};
use backbeat_testkit::songs::{clicks, edited, write_wav};
use backbeat_testkit::{on_jack, onsets, wait_for};
use serde_json::json;

use crate::View;

fn export(view: &View, path: &std::path::Path, then: impl FnOnce()) -> ExportProgress {
    view.events.lock().unwrap().retain(|event| !matches!(event, Event::Export(_)));
    view.send(json!({ "type": "export", "path": path, "rate": 48_000, "bits": 24 }));
    then();
    wait_for("the export", || {
        view.latest(|event| match event {
            Event::Export(ExportProgress::Running { .. }) => None,
            Event::Export(outcome) => Some(outcome.clone()),
            _ => None,
        })
    })
}

#[test]
fn the_unsaved_mark_follows_edits_undo_and_saves() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(960, 1));
        let marks = |commands: &[&str]| {
            let mark = |command: &&str| {
                view.send(json!({ "type": command }));
                view.project().unsaved
            };
            commands.iter().map(mark).collect::<Vec<_>>()
        };
        view.edit(json!({ "type": "renameSong", "name": "<b>Mine</b>" }));
        assert_eq!(view.project().undo.as_deref(), Some("Rename song"));
        assert_eq!(marks(&["undo", "redo", "save", "undo", "redo"]), [false, true, false, true, false]);
        assert_eq!(view.saved_song().name, "<b>Mine</b>");
    });
}

#[test]
fn a_failed_open_or_save_costs_nothing() {
    on_jack(|rig| {
        let (view, other) = (View::open(rig.home(), &clicks(960, 1)), rig.home().join("other"));
        std::fs::create_dir(&other).unwrap();
        std::fs::write(other.join("project.json"), "{").unwrap();
        view.edit(json!({ "type": "renameSong", "name": "Kept" }));

        assert!(view.attempt(json!({ "type": "open", "path": other })).unwrap_err().contains("line 1"));
        let save_as =
            |path, replace| view.attempt(json!({ "type": "saveAs", "path": path, "replace": replace }));
        assert!(save_as(other.clone(), false).unwrap_err().contains("already a project"));
        assert!(save_as(rig.home().join("click.wav/song"), false).unwrap_err().contains("cannot write"));
        assert_eq!(std::fs::read(other.join("project.json")).unwrap(), b"{");
        assert!(view.project().unsaved);

        save_as(other.clone(), true).unwrap();
        view.send(json!({ "type": "open", "path": other }));
        assert_eq!(view.saved_song().name, "Kept");
        assert_eq!(view.project().recent_files, [other.join("project.json")]);
        assert!(matches!(export(&view, &other.join("out.wav"), || ()), ExportProgress::Done { .. }));
    });
}

#[test]
fn a_missing_sample_is_marked_and_a_dropped_folder_mends_it() {
    on_jack(|rig| {
        let gone = json!([{ "type": "setSamples", "instrumentId": 1, "samplePaths": ["gone.wav"] }]);
        let view = View::open(rig.home(), &edited(&clicks(960, 1), gone));
        let kick = &view.await_kit()[0];
        assert!(kick.state == SoundState::Missing && kick.problem.as_ref().unwrap().contains("gone.wav"));

        let (folder, out) = (rig.home().join("My kicks"), rig.home().join("out.wav"));
        std::fs::create_dir(&folder).unwrap();
        std::fs::write(folder.join("notes.txt"), "not audio").unwrap();
        write_wav(&folder.join("kick 2.wav"), &[0.5]);
        write_wav(&folder.join("kick 10.wav"), &[0.0, 0.5]);
        let load = |path| view.attempt(json!({ "type": "loadSamples", "instrumentId": 1, "paths": [path] }));
        assert!(load(folder.join("notes.txt")).unwrap_err().contains("notes.txt"));
        assert!(!view.project().unsaved);

        load(folder).unwrap();
        let waveform = wait_for("the waveform", || view.session.waveform(InstrumentId(1), 1));
        assert_eq!(waveform.peaks, [0.5]);
        export(&view, &out, || ());
        assert_eq!(onsets(&audio::decode(&out).unwrap().left), [0, 24_001, 48_000, 72_001]);
    });
}

#[test]
fn an_export_can_be_cancelled_and_tells_of_clipping() {
    on_jack(|rig| {
        let (view, out) = (View::open(rig.home(), &clicks(960, 4000)), rig.home().join("out.wav"));
        assert_eq!(
            export(&view, &out, || view.send(json!({ "type": "cancelExport" }))),
            ExportProgress::Cancelled
        );
        assert!(!out.exists());

        view.edit(json!({ "type": "resizeRegion", "regionId": "clicks", "edge": "end", "tick": 3840 }));
        view.edit(json!({ "type": "updateInstrument", "instrumentId": 1, "gain": 4 }));
        let ExportProgress::Done { notices, .. } = export(&view, &out, || ()) else { panic!("no export") };
        assert!(notices[0].contains("clips by 6.0 dB"), "{notices:?}");
    });
}

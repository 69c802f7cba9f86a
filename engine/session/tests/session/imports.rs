//! Opening, dropping and collecting other programs' files.

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_session::imports::export_midi;
use backbeat_session::protocol::{Event, FileKind, ImportStatus, LibraryQuery, MidiPart};
use backbeat_testkit::songs::clicks;
use backbeat_testkit::{on_jack, wait_for};
use serde_json::{Value, json};

use crate::View;

impl View {
    #[track_caller]
    fn import(&self, action: Value) -> ImportStatus {
        self.send(json!({ "type": "import", "action": action }));
        self.imports_at_rest()
    }

    fn imports_at_rest(&self) -> ImportStatus {
        let status = |event: &Event| if let Event::Import(it) = event { Some(it.clone()) } else { None };
        wait_for("the folders", || self.latest(status).filter(|status| !status.busy))
    }

    fn own_names(&self) -> Vec<String> {
        let page = self.session.search_library(&LibraryQuery { own: true, limit: 9, ..Default::default() });
        page.patterns.into_iter().map(|pattern| pattern.name).collect()
    }
}

/// A kick on every beat.
fn kicks(file: PathBuf, bars: i64) -> PathBuf {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    export_midi(&clicks(960, bars), &MidiPart::Song, &file).unwrap();
    file
}

fn examine(path: &Path) -> Value {
    json!({ "type": "examine", "path": path, "channels": [], "kind": null })
}

#[test]
fn an_imported_song_is_unsaved_and_a_broken_one_leaves_the_open_song() {
    on_jack(|rig| {
        let (view, take) = (View::open(rig.home(), &clicks(960, 1)), kicks(rig.home().join("take.mid"), 3));
        let (bytes, broken) = (fs::read(&take).unwrap(), rig.home().join("broken.mid"));
        fs::write(&broken, &bytes[..40]).unwrap();
        assert!(view.attempt(json!({ "type": "open", "path": broken })).unwrap_err().contains("broken.mid"));
        assert_eq!(view.project().path, Some(rig.home().join("project.json")));

        view.send(json!({ "type": "open", "path": take }));
        assert_eq!((view.project().path, view.project().unsaved), (None, true));
        assert_eq!(view.imports_at_rest().report.unwrap().summary, "3 bars, 1 pattern and 1 drum");
        assert!(view.attempt(json!({ "type": "save" })).is_err());
        assert!(view.attempt(json!({ "type": "saveAs", "path": take, "replace": true })).is_err());
        assert_eq!(fs::read(&take).unwrap(), bytes);
    });
}

#[test]
fn a_held_file_lands_in_one_step_and_is_not_listed() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(960, 1));
        let held = view.import(examine(&kicks(rig.home().join("fill 1.mid"), 1))).examined.unwrap();
        assert_eq!((held.kind, held.is_song, view.own_names().len()), (FileKind::Midi, false, 0));
        let gesture = json!({ "type": "dropPattern", "libraryId": held.groove.unwrap().id, "trackId": "drums", "tick": 5800 });
        view.send(json!({ "type": "gesture", "gesture": gesture, "snap": { "grid": "bar", "free": false, "magnetTicks": 0 } }));

        assert!(view.import(examine(&kicks(rig.home().join("long.mid"), 20))).examined.unwrap().is_song);
        view.import(json!({ "type": "addBars", "trackId": null, "tick": 7700 }));
        let song = view.saved_song();
        let starts = |track: usize| {
            song.tracks[track].regions().iter().map(|it| it.start_tick.0 / 3840).collect::<Vec<_>>()
        };
        assert_eq!((starts(0), starts(1)), (vec![0, 1], (2..22).collect()));
        assert_eq!((song.patterns.len(), song.instruments.len(), view.session.history().done), (3, 2, 2));
    });
}

#[test]
fn a_folder_joins_the_library_is_remembered_and_can_be_removed() {
    on_jack(|rig| {
        let (view, pack) = (View::open(rig.home(), &clicks(960, 1)), rig.home().join("Pack"));
        kicks(pack.join("Rock/Fills/a.mid"), 1);
        kicks(pack.join("Rock/b.mid"), 2);
        fs::write(pack.join("c.mid"), "torn").unwrap();
        assert_eq!(view.import(examine(&pack)).examined.unwrap().kind, FileKind::GrooveFolder);
        let add = |path: &Path| json!({ "type": "addFolder", "path": path, "map": { "ownNotes": true } });
        let folder = view.import(add(&pack)).folders.remove(0);
        assert_eq!((folder.files, folder.grooves, folder.fills), (3, 1, 1));
        assert!(folder.problems[0].contains("c.mid"));
        assert!(view.attempt(json!({ "type": "import", "action": add(&pack.join("Rock")) })).is_err());

        view.import(json!({ "type": "setOwnNotes", "notes": [{ "note": 36, "role": "clap" }] }));
        drop(view);
        let view = View::open(rig.home(), &clicks(960, 1));
        view.imports_at_rest();
        assert_eq!(view.own_names(), ["a", "b"]);
        let found = view.session.search_library(&LibraryQuery {
            text: "pack fill".into(),
            limit: 1,
            ..Default::default()
        });
        assert_eq!(found.patterns[0].notes[0].role.id(), "clap");

        assert!(view.import(json!({ "type": "removeFolder", "path": pack })).folders.is_empty());
        assert!(view.own_names().is_empty() && pack.join("Rock/b.mid").exists());
    });
}

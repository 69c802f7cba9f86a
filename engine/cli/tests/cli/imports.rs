//! Other programs' songs as `SONG`, and `convert`.

use std::fs;
use std::path::Path;

use backbeat_testkit::songs::{self, clicks, edited};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::commands::{refuse, run, succeed};

/// Notes 36, 48 and 5, a beat apart on channel 10, and note 38 on channel 2.
const TAKE: &[u8] = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x14\
    \0\x99\x24\x7f\x60\x99\x30\x40\x60\x99\x05\x40\0\x91\x26\x40\0\xff\x2f\0";

fn notices(folder: &Path, arguments: &str) -> String {
    let output = run(folder, arguments, "");
    assert!(output.status.success(), "{arguments}");
    String::from_utf8_lossy(&output.stderr).into()
}

#[track_caller]
fn column(folder: &Path, arguments: &str, field: &str) -> Value {
    succeed(folder, arguments, "").iter().map(|line| line[field].clone()).collect()
}

fn remember(folder: &Path, imports: Value) {
    fs::create_dir_all(folder.join("backbeat")).unwrap();
    fs::write(folder.join("backbeat/settings.json"), json!({ "imports": imports }).to_string()).unwrap();
}

#[test]
fn flags_choose_the_channels_and_the_note_map() {
    let home = tempdir().unwrap();
    let folder = home.path();
    fs::write(folder.join("take.mid"), TAKE).unwrap();
    remember(
        folder,
        json!({ "map": { "noteMap": "addictiveDrums" }, "ownNotes": [{ "note": 5, "role": "clap" }] }),
    );
    let roles = |flags: &str| column(folder, &format!("events take.mid {flags}"), "role");
    assert_eq!(roles(""), json!(["kick", "tom-high-mid", "other"]));
    assert_eq!(roles("--note-map roland-td --note 5=ride"), json!(["kick", "tom-high", "ride"]));
    assert_eq!(roles("--note-map own"), json!(["kick", "hat-pedal", "clap"]));
    assert_eq!(roles("--channels 1-3,16"), json!(["snare"]));
    let notices = notices(folder, "events take.mid");
    assert!(notices.contains("1 note on channel 2") && notices.contains("no drum for note 5"), "{notices}");
}

#[test]
fn a_midi_file_becomes_a_project_that_sounds_and_goes_back_unchanged() {
    let home = tempdir().unwrap();
    let folder = home.path();
    fs::write(folder.join("take.MID"), TAKE).unwrap();
    succeed(folder, "convert take.MID song", "");
    succeed(folder, "convert song back.mid", "");
    let events = succeed(folder, "events take.MID", "");
    assert_eq!(
        (succeed(folder, "events song", ""), succeed(folder, "events back.mid", "")),
        (events.clone(), events)
    );
    let notices = notices(folder, "render song -o song.wav --rate 8000");
    assert!(!notices.contains("silent"), "{notices}");
}

#[test]
fn a_part_of_a_song_is_written_from_its_own_start() {
    let home = tempdir().unwrap();
    let section = json!([{ "type": "addSection", "name": "Chorus", "startTick": 11_520, "bars": 1 }]);
    songs::save(&edited(&clicks(2560, 4), section), home.path());
    let ticks = |flags: &str| {
        succeed(home.path(), &format!("convert . part.mid {flags}"), "");
        column(home.path(), "events part.mid", "tick")
    };
    assert_eq!(ticks("--bars 2-3"), json!([1280, 3840, 6400]));
    assert_eq!(ticks("--section chorus"), json!([1280]));
    assert_eq!(ticks("--pattern click"), json!([0]));
}

#[test]
fn a_refusal_writes_nothing_and_a_source_is_never_written_over() {
    let home = tempdir().unwrap();
    let folder = home.path();
    fs::write(folder.join("take.mid"), TAKE).unwrap();
    fs::write(folder.join("cut.mid"), &TAKE[..28]).unwrap();
    succeed(folder, "new song", "");
    let project = fs::read(folder.join("song/project.json")).unwrap();
    let refusals = [
        ("apply take.mid", "backbeat-cli convert"),
        ("convert take.mid ./take.mid", "never written over"),
        ("convert take.mid song", "--replace"),
        ("convert cut.mid out", "cut.mid: track 1, byte 28"),
        ("convert gone.mid out", "gone.mid"),
        ("convert song out.h2song", "does not write .h2song"),
        ("convert song out.wav", "render"),
        ("convert song out --bars 1", "must end in .mid"),
        ("convert song out.mid --section Coda", "no section \"Coda\""),
        ("events take.mid --channels 17", "from 1 to 16"),
    ];
    for (arguments, cause) in refusals {
        refuse(folder, arguments, "", cause);
    }
    assert_eq!(folder.read_dir().unwrap().count(), 3);
    assert_eq!(fs::read(folder.join("take.mid")).unwrap(), TAKE);
    assert_eq!(fs::read(folder.join("song/project.json")).unwrap(), project);
}

#[test]
fn the_library_lists_its_folders_of_grooves() {
    let home = tempdir().unwrap();
    let folder = home.path();
    for name in ["packs/Funk/Fills", "backbeat/library/Jazz"] {
        fs::create_dir_all(folder.join(name)).unwrap();
        fs::write(folder.join(name).join("take.mid"), TAKE).unwrap();
    }
    remember(folder, json!({ "grooveFolders": [{ "path": folder.join("packs") }] }));
    let mut listed = succeed(folder, "library --json", "");
    listed.retain(|pattern| pattern["name"] == "take");
    let facts: Vec<_> = listed
        .iter()
        .map(|it| json!([it["genre"], it["tags"], it["notes"].as_array().unwrap().len()]))
        .collect();
    assert_eq!(facts, [json!(["jazz", ["jazz"], 3]), json!(["funk", ["packs", "funk"], 3])]);
    assert_eq!(listed[1]["type"], "fill");
}

use backbeat_formats::FormatError;
use backbeat_formats::project::load;
use backbeat_model::Song;
use tempfile::tempdir;

use crate::project::VERSION_1;
use crate::{assert_refused, put};

fn load_text(json: impl AsRef<[u8]>) -> Result<Song, FormatError> {
    load(&put(tempdir().unwrap().path(), "bad.json", json))
}

#[test]
fn a_newer_version_is_refused_before_anything_else_is_read() {
    let json = r#"{"tempoMap": "spelled anew", "fileFormatVersion": 2}"#;
    assert_refused(load_text(json), &["bad.json", "fileFormatVersion is 2", "newer"]);
}

#[test]
fn a_bad_field_is_named_with_its_cause() {
    let cases = [
        ("\"fileFormatVersion\": 1,", "", "no fileFormatVersion"),
        ("\"fileFormatVersion\": 1", "\"fileFormatVersion\": \"1\"", "it must be the number 1"),
        ("\"bpm\": 133.3", "\"bpm\": 0", "field tempoMap: bpm at tick 7680 is 0"),
        ("\"bpm\": 133.3", "\"bpm\": \"fast\"", "line 7, field tempoMap[1].bpm: invalid type"),
        ("\"denominator\": 8", "\"denominator\": 0", "denominator is 0"),
        ("\"role\": \"kick\"", "\"role\": \"kik\"", "field instruments[0].role: unknown variant `kik`"),
        ("\"lengthTicks\": 30720", "\"lengthTicks\": 4000000000000000", "regions[0].lengthTicks"),
        ("\"startTick\": 100, ", "", "tracks[0].regions[0]: missing field `startTick`"),
        ("\"patternId\": \"four\"", "\"patternId\": \"nowhere\"", "patternId \"nowhere\" names no pattern"),
        ("\"kit\": \"studio\",", "\"kit\": \"studio\"", "line 5: bad JSON at column 3"),
        ("\"la\"\n  }\n}", "\"la\"}}}", "trailing characters"),
    ];
    for (good, bad, phrase) in cases {
        assert_refused(load_text(VERSION_1.replace(good, bad)), &["bad.json: ", phrase]);
    }
}

#[test]
fn a_project_cut_short_anywhere_is_refused_with_a_line() {
    for length in (1..VERSION_1.len() - 1).step_by(7) {
        assert_refused(load_text(&VERSION_1.as_bytes()[..length]), &["bad.json: line "]);
    }
}

#[test]
fn what_is_no_project_is_refused_by_name() {
    let folder = tempdir().unwrap();
    assert_refused(load(&folder.path().join("gone.json")), &["cannot read", "gone.json"]);
    assert_refused(load(folder.path()), &["it is a folder"]);
    assert_refused(load_text(""), &["bad.json", "empty"]);
    assert_refused(load_text("[1, 2]"), &["bad.json", "expected a project"]);
    assert_refused(load_text(b"RIFF\xff\xff"), &["bad.json", "not UTF-8"]);
}

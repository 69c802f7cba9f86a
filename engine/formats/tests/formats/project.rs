use std::fs;
use std::path::Path;

use backbeat_formats::project::{FILE_NAME, file_path, load, save};
use backbeat_model::{RegionKind, StretchMode, strategies};
use proptest::prelude::*;
use tempfile::tempdir;

use crate::{names_in, put, utf16};

/// Every field of the format, and an unknown one wherever those are kept. Later releases must open it.
pub const VERSION_1: &str = include_str!("version-1.json");

#[test]
fn a_project_is_saved_byte_for_byte_as_it_was_loaded_however_it_was_encoded() {
    let windows = utf16(&format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n")), u16::to_le_bytes);
    for bytes in [VERSION_1.into(), windows] {
        let folder = tempdir().unwrap();
        let file = put(folder.path(), FILE_NAME, bytes);
        save(&load(&file).unwrap(), folder.path(), &file).unwrap();
        assert_eq!(fs::read_to_string(file).unwrap(), VERSION_1);
        assert_eq!(names_in(folder.path()), [FILE_NAME]);
    }
}

#[test]
fn optional_fields_have_defaults_that_change_nothing() {
    let json = r#"{"tempoMap": [{"atTick": 0, "bpm": 120}], "loop": null,
        "meterMap": [{"atTick": 0.0, "numerator": 4, "denominator": 4}],
        "instruments": [{"id": 1, "role": "kick", "layers": [{"samplePaths": ["a.wav"]}]}],
        "patterns": [{"id": "p", "lengthTicks": 960, "notes": []}],
        "tracks": [{"id": "t", "regions": [
            {"id": "f", "type": "fill", "startTick": 0, "lengthTicks": 960, "patternId": "p"},
            {"id": "g", "type": "groove", "startTick": 7, "lengthTicks": 960, "patternId": "p"}]}],
        "fileFormatVersion": 1}"#;
    let folder = tempdir().unwrap();
    let song = load(&put(folder.path(), FILE_NAME, json)).unwrap();

    let (kick, layer) = (&song.instruments[0], &song.instruments[0].layers[0]);
    assert_eq!((kick.gain, kick.pan, kick.choke_group, song.midi_note(kick)), (1.0, 0.0, None, Some(36)));
    assert_eq!((layer.min_velocity, layer.max_velocity, layer.gain), (0.0, 1.0, 1.0));
    assert!(!song.loop_range.enabled);
    let regions: Vec<_> = song.regions().map(|(_, it)| (it.kind, it.stretch_mode, it.start_tick.0)).collect();
    assert_eq!(
        regions,
        [(RegionKind::Groove, StretchMode::Repeat, 7), (RegionKind::Fill, StretchMode::VariantSelect, 0)]
    );
}

#[test]
fn whole_numbers_may_have_a_point() {
    let folder = tempdir().unwrap();
    let pointed =
        VERSION_1.replace("\"numerator\": 7", "\"numerator\": 7.0").replace("\"id\": 0", "\"id\": 0.0");
    let [plain, pointed] =
        [VERSION_1, &pointed].map(|json| load(&put(folder.path(), FILE_NAME, json)).unwrap());
    assert_eq!(pointed, plain);
}

#[test]
fn a_song_is_named_by_its_file_or_its_folder() {
    let folder = tempdir().unwrap();
    let (root, odd) = (folder.path(), put(folder.path(), "song.backup", "{}"));
    assert_eq!(file_path(root), root.join(FILE_NAME));
    assert_eq!(file_path(&root.join("Mix v1.2")), root.join("Mix v1.2").join(FILE_NAME));
    assert_eq!(file_path(&root.join("new.json")), root.join("new.json"));
    assert_eq!(file_path(&odd), odd);
    assert!(file_path(Path::new("song")).is_absolute());
}

/// The kick's sample path, `written` in the project `old`, after saving to the folder `to`.
fn path_after_saving(root: &Path, written: &str, to: &str) -> String {
    let json = VERSION_1.replace("\"samples/kick.wav\"", &serde_json::to_string(written).unwrap());
    let song = load(&put(root, "old/project.json", json)).unwrap();
    let file = root.join(to).join(FILE_NAME);
    save(&song, &root.join("old"), &file).unwrap();
    let paths: Vec<String> = load(&file).unwrap().instruments[0].sources().map(ToString::to_string).collect();
    assert_eq!(paths[1], "synth:studio/1/kick/3/0");
    paths[0].replace(root.to_str().unwrap(), "ROOT")
}

#[test]
fn sample_paths_are_relative_inside_the_project_and_absolute_outside() {
    let folder = tempdir().unwrap();
    let root = &folder.path().canonicalize().unwrap();
    let (inside, outside) = (put(root, "old/samples/kick.wav", "x"), put(root, "kits/kick.wav", "x"));
    let cases = [
        (inside.to_str().unwrap(), "old", "samples/kick.wav"),
        (outside.to_str().unwrap(), "old", "ROOT/kits/kick.wav"),
        ("../kits/kick.wav", "old", "../kits/kick.wav"),
        ("samples/kick.wav", "new/deep", "ROOT/old/samples/kick.wav"),
        (r"Samples\KICK.wav", "new", "ROOT/old/samples/kick.wav"),
        ("samples/missing.wav", "new", "ROOT/old/samples/missing.wav"),
        ("../kits/kick.wav", "new", "ROOT/kits/kick.wav"),
        ("../kits/kick.wav", "kits", "kick.wav"),
        ("samples/kick.wav", ".", "old/samples/kick.wav"),
    ];
    for (written, to, due) in cases {
        assert_eq!(path_after_saving(root, written, to), due, "{written} saved to {to}");
    }
}

proptest! {
    #![proptest_config(strategies::config(48))]

    #[test]
    fn any_song_loads_as_it_was_saved(song in strategies::song()) {
        let folder = tempdir().unwrap();
        let file = file_path(folder.path());
        save(&song, folder.path(), &file).unwrap();
        prop_assert_eq!(load(&file).unwrap(), song);
    }
}

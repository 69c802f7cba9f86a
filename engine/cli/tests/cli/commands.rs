//! The commands that need no server.

use std::io::Write;
use std::path::Path;
use std::process::{Output, Stdio};

use backbeat_formats::audio;
use backbeat_testkit::{Running, onsets, songs, wait_until};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::cli;

pub fn run(folder: &Path, arguments: &str, input: &str) -> Output {
    let mut command = cli(folder, arguments);
    command.env("XDG_CONFIG_HOME", folder);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

#[track_caller]
pub fn succeed(folder: &Path, arguments: &str, input: &str) -> Vec<Value> {
    let output = run(folder, arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[track_caller]
pub fn refuse(folder: &Path, arguments: &str, input: &str, cause: &str) {
    let output = run(folder, arguments, input);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(cause), "{arguments}: {message}");
    assert!(output.stdout.is_empty());
}

pub fn files(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        folder.read_dir().unwrap().map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_manuals_example_makes_the_song_that_it_describes() {
    let manual = include_str!("../../../../docs/edit-commands.md");
    let edits = manual.split("<<'END'").nth(1).and_then(|rest| rest.split("END").next()).unwrap();
    let folder = tempdir().unwrap();
    succeed(folder.path(), "new song", "");
    assert_eq!(succeed(folder.path(), "events song", ""), [] as [Value; 0]);
    succeed(folder.path(), "apply song", edits);

    let events = succeed(folder.path(), "events song/project.json --rate 41600", "");
    let tick = |event: &Value| event["tick"].as_i64().unwrap();
    assert!(events.is_sorted_by_key(tick) && events.iter().all(|event| event["frame"] == tick(event) * 25));
    let toms: Vec<_> =
        events.iter().filter(|it| it["role"].as_str().unwrap().starts_with("tom")).map(tick).collect();
    assert!(!toms.is_empty() && toms.iter().all(|tick| (26_880..30_720).contains(tick)), "{toms:?}");
}

#[test]
fn the_demo_is_loud_and_does_not_clip_on_any_kit() {
    let folder = tempdir().unwrap();
    succeed(folder.path(), "new demo --demo", "");
    let peaks = ["Studio", "boom", "PULSE"].map(|kit| {
        succeed(folder.path(), &format!("render demo -o demo.wav --bits 32 --kit {kit}"), "");
        let audio = audio::decode(&folder.path().join("demo.wav")).unwrap();
        audio.left.iter().chain(&audio.right.unwrap()).fold(0.0_f32, |peak, level| peak.max(level.abs()))
    });
    assert!(peaks.iter().all(|peak| (0.4..0.9).contains(peak)), "{peaks:?}");
    assert!(peaks[0] != peaks[1] && peaks[1] != peaks[2]);
}

#[test]
fn a_render_has_the_songs_length_and_ignores_its_loop_and_line_up() {
    let folder = tempdir().unwrap();
    let live_only = json!([
        { "type": "setLoop", "enabled": true, "startTick": 0, "endTick": 960 },
        { "type": "setSync", "startBar": 3, "nudgeMs": 20 },
        { "type": "setMidiOut", "midiOnly": true },
        { "type": "setOutput", "instrumentId": 1, "output": "Kick" },
    ]);
    songs::save(&songs::edited(&songs::clicks(960, 1), live_only), folder.path());
    for bits in [16, 24, 32] {
        succeed(folder.path(), &format!("render . -o out.WAV --bits {bits}"), "");
        let audio = audio::decode(&folder.path().join("out.WAV")).unwrap();
        assert_eq!((onsets(&audio.left), audio.left.len()), (vec![0, 24_000, 48_000, 72_000], 96_000));
    }
}

#[test]
fn only_a_missing_sample_that_would_play_stops_a_render() {
    let folder = tempdir().unwrap();
    let without = |id| {
        let edit = json!([{ "type": "setSamples", "instrumentId": id, "samplePaths": ["gone.wav"] }]);
        songs::save(&songs::edited(&songs::clicks(960, 1), edit), folder.path());
    };
    without(1);
    refuse(folder.path(), "render . -o out.wav", "", "gone.wav");
    assert_eq!(files(folder.path()), ["click.wav", "project.json"]);
    assert_eq!(succeed(folder.path(), "events .", "").len(), 4);

    without(2);
    let output = run(folder.path(), "render . -o out.wav", "");
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("gone.wav"));
}

#[test]
fn an_interrupted_render_leaves_the_old_file() {
    let folder = tempdir().unwrap();
    songs::save(&songs::clicks(960, 4000), folder.path());
    std::fs::write(folder.path().join("out.wav"), "old").unwrap();
    let mut render = Running::quietly(&mut cli(folder.path(), "render . -o out.wav"));
    wait_until("the render to begin", || files(folder.path()).len() == 4);
    render.signal(backbeat_testkit::SIGINT);
    assert_eq!(render.wait().code(), Some(1));
    assert_eq!(files(folder.path()), ["click.wav", "out.wav", "project.json"]);
    assert_eq!(std::fs::read(folder.path().join("out.wav")).unwrap(), b"old");
}

#[test]
fn bad_input_is_refused_by_its_cause_and_changes_nothing() {
    let folder = tempdir().unwrap();
    let file = songs::save(&songs::clicks(960, 1), folder.path());
    let before = std::fs::read(&file).unwrap();
    let good = r#"{"type": "renameSong", "name": "x"}"#;
    for (arguments, input, cause) in [
        ("new .", "", "already a project"),
        ("events nowhere", "", "nowhere"),
        ("events click.wav", "", "click.wav"),
        ("events . --rate 7999", "", "8000"),
        ("render . -o out.wav --bits 8", "", "16, 24 or 32"),
        ("render . -o out.xyz", "", "out.xyz"),
        ("render . -o no/such/out.wav", "", "no/such/out.wav"),
        ("render . -o out.wav --kit Tin", "", "Studio, Boom, Pulse"),
        ("play . --client-name a:b", "", "a:b"),
        ("play . --transport lead", "", "master"),
        (
            "apply .",
            &format!("{good}\n{{\"type\": \"removeTrack\", \"trackId\": \"t9\"}}"),
            "line 2: there is no track",
        ),
        (
            "apply .",
            &format!("{good}\n\n{{\"type\": \"setTempo\", \"atTick\": 0, \"bpm\": []}}"),
            "line 3, field bpm",
        ),
        ("", "", "Usage"),
    ] {
        refuse(folder.path(), arguments, input, cause);
    }
    assert_eq!(std::fs::read(&file).unwrap(), before);
    assert_eq!(files(folder.path()), ["click.wav", "project.json"]);
}

#[test]
fn every_library_pattern_is_listed_and_can_be_added() {
    let folder = tempdir().unwrap();
    let library = succeed(folder.path(), "library --json", "");
    let fields = ["id", "name", "type", "genre", "tags", "meter", "lengthTicks", "notes"];
    assert!(library.iter().all(|pattern| fields.iter().all(|field| !pattern[field].is_null())));
    assert_eq!(
        run(folder.path(), "library", "").stdout.split_inclusive(|it| *it == b'\n').count(),
        library.len()
    );

    let add = |(index, pattern): (usize, &Value)| {
        let start = index * 38_400;
        format!(
            "{}\n",
            json!({ "type": "addFromLibrary", "libraryId": pattern["id"], "trackId": "drums", "startTick": start })
        )
    };
    succeed(folder.path(), "new song", "");
    succeed(folder.path(), "apply song", &library.iter().enumerate().map(add).collect::<String>());
    let mut places: Vec<_> = succeed(folder.path(), "events song", "")
        .iter()
        .map(|it| it["tick"].as_u64().unwrap() / 38_400)
        .collect();
    places.dedup();
    assert_eq!(places.len(), library.len());
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let folder = tempdir().unwrap();
    songs::save(&songs::clicks(10, 100), folder.path());
    let mut child = cli(folder.path(), "events .").stdout(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}

//! Audio tracks in `render` and `play`.

use std::path::Path;

use backbeat_formats::audio::{self, decode};
use backbeat_model::Song;
use backbeat_testkit::songs::{self, CLICK, clicks, edited};
use backbeat_testkit::{Probe, on_jack, onsets};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::commands::{files, refuse, succeed};
use crate::{LEFT, await_sound, play};

const SECOND: usize = 48_000;

fn audio(change: Value) -> Value {
    json!({ "type": "audio", "change": change })
}

fn with_demo(song: &Song, start: f64, length: f64) -> Song {
    let add =
        json!({ "type": "addClip", "path": "demo.wav", "startSeconds": start, "lengthSeconds": length });
    edited(song, json!([audio(add)]))
}

fn write_clicks(file: &Path, frames: usize, at: &[usize]) {
    let mut sound = vec![0.0; frames];
    at.iter().for_each(|frame| sound[*frame] = CLICK);
    songs::write_wav(file, &sound);
}

#[test]
fn render_has_the_audio_tracks_that_the_song_or_the_flag_includes() {
    let folder = tempdir().unwrap();
    let (home, song) = (folder.path(), with_demo(&clicks(3840, 1), 1.0, 2.0));
    songs::save(&song, home);
    write_clicks(&home.join("demo.wav"), 2 * SECOND, &[7, 90_000]);
    let rendered = |options: &str| {
        succeed(home, &format!("render . -o out.wav --bits 32 {options}"), "");
        let left = decode(&home.join("out.wav")).unwrap().left;
        (onsets(&left), left.len())
    };
    let (with, without) = ((vec![0, 48_007, 138_000], 3 * SECOND), (vec![0], 2 * SECOND));
    assert_eq!(rendered("--stems stems"), with);
    assert_eq!(files(&home.join("stems")), ["Kick.wav", "demo.wav"]);
    assert_eq!(onsets(&decode(&home.join("stems/demo.wav")).unwrap().left), [48_007, 138_000]);
    assert_eq!(rendered("--audio-tracks none"), without);
    assert_eq!(rendered("--seamless").1, 4 * SECOND);

    let solo = json!({ "type": "mix", "change": { "type": "updateStrip", "strip": { "audio": "a1" }, "solo": true } });
    let leave_out = audio(json!({ "type": "updateTrack", "trackId": "a1", "inExport": false }));
    succeed(home, "apply .", &format!("{leave_out}\n{solo}\n"));
    assert_eq!(rendered(""), without);
    assert_eq!(rendered("--audio-tracks all").0, [48_007, 138_000]);
}

#[test]
fn render_spares_the_recording_and_names_one_that_is_missing() {
    let folder = tempdir().unwrap();
    let home = folder.path();
    songs::save(&with_demo(&clicks(3840, 1), 0.0, 1.0), home);
    refuse(home, "render . -o out.wav", "", "demo.wav does not exist");
    assert_eq!(files(home), ["click.wav", "project.json"]);
    succeed(home, "render . -o out.wav --audio-tracks none", "");

    write_clicks(&home.join("demo.wav"), SECOND, &[7]);
    let recording = std::fs::read(home.join("demo.wav")).unwrap();
    refuse(home, "render . -o demo.wav --audio-tracks none", "", "never written over");
    succeed(home, "render . -o out.wav --stems .", "");
    assert_eq!(std::fs::read(home.join("demo.wav")).unwrap(), recording);
}

#[test]
fn a_long_file_is_converted_to_another_rate_without_a_seam() {
    let folder = tempdir().unwrap();
    let (home, empty) = (folder.path(), json!([{ "type": "removeRegions", "regionIds": ["clicks"] }]));
    songs::save(&with_demo(&edited(&clicks(960, 1), empty), 0.0, 99.0), home);
    let tone: Vec<f32> =
        (0..41 * SECOND + 123).map(|frame| (frame as f64 / 9.0).sin() as f32 / 2.0).collect();
    songs::write_wav(&home.join("demo.wav"), &tone);
    succeed(home, "render . -o out.wav --bits 32 --rate 11025", "");
    let whole = audio::resample(decode(&home.join("demo.wav")).unwrap(), 11_025).left;
    let heard = decode(&home.join("out.wav")).unwrap().left;
    assert_eq!(heard.len(), whole.len());
    let error = heard.iter().zip(whole).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
    assert!(error < 1e-6, "{error}");
}

#[test]
fn play_reads_a_clip_at_the_transports_frame_with_or_without_a_master() {
    on_jack(|rig| {
        let (_server, empty) = (rig.jackd(), json!([{ "type": "removeRegions", "regionIds": ["clicks"] }]));
        let in_file: Vec<usize> = (0..400).map(|nth| 500 + nth * 5000).collect();
        write_clicks(&rig.home().join("demo.wav"), 50 * SECOND, &in_file);
        let _player = play(rig, &with_demo(&edited(&clicks(960, 1), empty), 0.125, 50.0), "");
        let probe = Probe::listening_to(&[LEFT]);
        await_sound(&probe);
        probe.roll_to(20_000);
        probe.stop();
        probe.lead(&edited(&clicks(960, 1), json!([{ "type": "setTempo", "atTick": 0, "bpm": 171.3 }])));
        probe.locate(1_000_000);
        probe.roll_to(1_020_000);
        probe.stop();
        let rolls = probe.heard().rolls();
        assert_eq!(rolls.len(), 2);
        for roll in rolls {
            let due = in_file.iter().map(|frame| *frame as i64 + 6000).filter(|it| roll.span().contains(it));
            assert_eq!(roll.clicks(0), due.collect::<Vec<_>>());
        }
    });
}

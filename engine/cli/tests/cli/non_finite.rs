//! NaN and infinity in a file, or from gains that overflow, reach no export.

use backbeat_formats::audio;
use backbeat_testkit::songs::{self, clicks, edited};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::commands::{files, succeed};

/// As the file has them: our own decoder would hide what is wrong.
fn raw_levels(file: &std::path::Path) -> Vec<f32> {
    let bytes = std::fs::read(file).unwrap();
    let data = bytes.windows(4).position(|it| it == b"data").unwrap() + 8;
    bytes[data..].as_chunks().0.iter().map(|it| f32::from_le_bytes(*it)).collect()
}

fn mix(change: Value) -> Value {
    json!({ "type": "mix", "change": change })
}

#[test]
fn in_a_sample_or_a_clip_they_are_silence_and_the_effects_go_on() {
    let home = tempdir().unwrap();
    let folder = home.path();
    let clip = json!({ "type": "addClip", "path": "bad.wav", "startSeconds": 0.1, "lengthSeconds": 1 });
    let mut edits =
        vec![json!({ "type": "setSamples", "instrumentId": 1, "samplePaths": ["bad.wav", "click.wav"] })];
    edits.push(json!({ "type": "audio", "change": clip }));
    edits.extend(
        ["eq", "reverb", "limiter"]
            .map(|kind| mix(json!({ "type": "addEffect", "strip": "master", "kind": kind }))),
    );
    songs::save(&edited(&clicks(960, 1), edits.into()), folder);
    let renders = [[f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX], [0.0; 4]].map(|wild| {
        songs::write_wav(&folder.join("bad.wav"), &[[0.25; 4], wild, [0.25; 4]].concat());
        succeed(folder, "render . -o out.wav --bits 32 --rate 44100 --stems stems", "");
        let stems = files(&folder.join("stems")).into_iter().map(|name| folder.join("stems").join(name));
        stems.chain([folder.join("out.wav")]).map(|file| raw_levels(&file)).collect::<Vec<_>>()
    });
    assert!(renders[0].len() == 3 && renders[0].iter().all(|levels| levels.iter().any(|it| *it > 0.01)));
    assert!(renders[0] == renders[1]);
}

#[test]
fn faders_that_overflow_give_files_that_can_be_read() {
    let home = tempdir().unwrap();
    let folder = home.path();
    // Each bus adds 60 dB, so 4 are very loud, and 14 pass the greatest float.
    for buses in [4, 14] {
        let (mut edits, mut strip) = (Vec::new(), json!({ "instrument": 1 }));
        for id in (0..buses).map(|number| format!("b{number}")) {
            edits.push(mix(json!({ "type": "addBus", "id": id, "name": id, "kind": "group" })));
            edits.push(mix(json!({ "type": "route", "strip": strip, "busId": id })));
            strip = json!({ "bus": id });
            edits.push(mix(
                json!({ "type": "setControl", "control": { "type": "gain", "strip": strip }, "value": 1000 }),
            ));
        }
        songs::save(&edited(&clicks(960, 1), edits.into()), folder);
        succeed(folder, "render . -o out.wav --bits 32 --measure", "");
        assert!(raw_levels(&folder.join("out.wav")).iter().all(|level| level.is_finite()));
        for name in ["out.flac", "out.ogg", "out.mp3"] {
            succeed(folder, &format!("render . -o {name}"), "");
            assert!(audio::decode(&folder.join(name)).unwrap().left.len() >= 96_000);
        }
    }
}

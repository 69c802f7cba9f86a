//! An export beside a recording of the same song, and plugins in an export.

use std::path::Path;

use backbeat_formats::audio;
use backbeat_model::{BuiltIn, Song};
use backbeat_testkit::songs::{self, clicks, edited};
use backbeat_testkit::{Probe, Running, on_jack, onsets, wait_until};
use serde_json::{Value, json};

use crate::{LEFT, await_sound, cli};

fn mix(change: Value) -> Value {
    json!({ "type": "mix", "change": change })
}

fn add(strip: Value, kind: &str, parameters: Value) -> Value {
    mix(json!({ "type": "addEffect", "id": kind, "strip": strip, "kind": kind, "parameters": parameters }))
}

fn export(folder: &Path) -> audio::Audio {
    assert!(cli(folder, "render . -o out.wav --bits 32").output().unwrap().status.success());
    audio::decode(&folder.join("out.wav")).unwrap()
}

/// Every built-in effect, with a parameter of each automated, and a fader, a pan and a send, under a tempo ramp.
fn song_with_everything() -> Song {
    let (kick, fx) = (json!({ "instrument": 1 }), json!({ "bus": "fx" }));
    let lane = |control: Value, from: f32, to: f32| {
        let points = json!([{ "tick": 100, "value": from, "curve": 0.4 }, { "tick": 3000, "value": to }]);
        json!({ "type": "automate", "control": control, "change": { "type": "setPoints", "points": points } })
    };
    let mut edits = vec![
        json!({ "type": "setTempo", "atTick": 0, "bpm": 150, "ramp": true }),
        json!({ "type": "setTempo", "atTick": 3500, "bpm": 190 }),
        mix(json!({ "type": "addBus", "id": "fx", "name": "Space", "kind": "effect" })),
        mix(json!({ "type": "setSend", "strip": kick, "busId": "fx" })),
        lane(json!({ "type": "gain", "strip": kick }), 1.0, 0.4),
        lane(json!({ "type": "pan", "strip": kick }), -0.5, 0.5),
        lane(json!({ "type": "send", "strip": kick, "busId": "fx" }), 0.1, 1.0),
    ];
    for effect in BuiltIn::ALL {
        let strip = match effect.info().category.as_str() {
            "Master" => json!("master"),
            "Space" => fx.clone(),
            _ => kick.clone(),
        };
        edits.push(add(strip, effect.id(), json!(effect.info().presets[0].parameters)));
        let swept = effect.info().parameters.iter().rfind(|it| it.choices.is_empty()).unwrap();
        let control = json!({ "type": "parameter", "effectId": effect.id(), "parameter": swept.id });
        edits.push(lane(control, swept.default, (swept.min + swept.max) / 2.0));
    }
    edited(&clicks(480, 1), edits.into())
}

#[test]
fn a_jack_recording_and_an_export_null() {
    on_jack(|rig| {
        songs::save(&song_with_everything(), rig.home());
        let drum: Vec<f32> =
            (0..9000).map(|at| (at as f32 * 0.03).cos() * (at as f32 / -1500.0).exp()).collect();
        songs::write_wav(&rig.home().join("click.wav"), &drum);
        let exported = export(rig.home());

        let _server = rig.jackd_at(48_000, 128);
        let _player = Running::start(&mut cli(rig.home(), "play ."));
        let probe = Probe::listening_to(&[LEFT, "backbeat:out_r"]);
        await_sound(&probe);
        // An effect starts afresh once it has been silent for as long as it remembers.
        wait_until("the tails to end", || {
            probe.forget();
            probe.settle(375 * 3);
            probe.heard().audio(0).iter().all(|level| *level == 0.0)
        });
        probe.roll_to(100_000);
        probe.stop();

        let (roll, late) = (&probe.heard().rolls()[0], probe.capture_latency(LEFT) as usize);
        assert!(late > 0 && roll.span().start == 0 && exported.left.iter().any(|level| level.abs() > 0.1));
        for (input, side) in [exported.left, exported.right.unwrap()].iter().enumerate() {
            let live = &roll.audio(input)[late..];
            // Past the export's end the recording must be silent too, or a tail was cut.
            let worst = live
                .iter()
                .zip(side.iter().chain(std::iter::repeat(&0.0)))
                .map(|(live, exported)| (live - exported).abs())
                .fold(0.0, f32::max);
            assert!(live.len() > side.len(), "{} frames exported, {} live", side.len(), live.len());
            assert!(worst < 1e-5, "they differ by {:.1} dB", 20.0 * worst.log10());
        }
    });
}

#[test]
fn a_plugin_with_latency_stays_on_the_frame_in_an_export() {
    let folder = tempfile::tempdir().unwrap();
    let snare = json!({ "instrumentId": 2, "offsetTick": 0, "velocity": 1 });
    let late =
        add(json!({ "instrument": 1 }), "lv2:http://gareus.org/oss/lv2/nodelay", json!({ "delay": 5001 }));
    let edits = json!([{ "type": "addNotes", "patternId": "click", "notes": [snare] }, late]);
    songs::save(&edited(&clicks(1920, 1), edits), folder.path());
    let left = export(folder.path()).left;
    assert_eq!((onsets(&left), left.len()), (vec![0, 0, 48_000, 48_000], 96_000));
}

#[test]
fn an_instrument_plugin_plays_the_song_without_its_samples() {
    let folder = tempfile::tempdir().unwrap();
    let bus = mix(json!({ "type": "addBus", "id": "avl", "name": "AVL", "kind": "instrument" }));
    let drums = add(json!({ "bus": "avl" }), "lv2:http://gareus.org/oss/lv2/avldrums#BlackPearl", json!({}));
    songs::save(&edited(&clicks(3840, 1), json!([bus, drums])), folder.path());
    std::fs::remove_file(folder.path().join("click.wav")).unwrap();
    assert!(export(folder.path()).left[..2000].iter().any(|level| level.abs() > 0.05));
}

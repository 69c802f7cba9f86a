use backbeat_model::{Song, Tick};
use backbeat_testkit::songs::{clicks, edited};
use serde_json::{Value, json};

use crate::mix_rig::*;
use crate::rig::*;

const FRAMES_A_TICK: usize = 25;

fn gain(strip: Value) -> Value {
    json!({ "type": "gain", "strip": strip })
}

/// One hit that holds full level for the whole bar.
fn drone(song: &Song, period: usize) -> Rig {
    let mut rig = mixing(song, |_| vec![1.0; 96_000]);
    rig.control.play(0);
    rig.run(96_000, period);
    rig
}

#[test]
fn a_fader_follows_its_curve_whatever_the_block_size() {
    let points = json!([{ "tick": 100, "value": 0, "curve": 0.3 }, { "tick": 2000, "value": 1 }, { "tick": 3000, "value": 0.2 }]);
    let song = automated(&bare(), gain(drum(1)), points);
    let rig = drone(&song, 61);
    assert_eq!(rig.left, drone(&song, 4096).left);
    for tick in 0..BAR {
        let (heard, due) =
            (rig.left[tick as usize * FRAMES_A_TICK], song.automation[0].value_at(Tick(tick)).unwrap());
        let is_exact = tick % 15 == 0 || [100, 2000].contains(&tick);
        assert!((heard - due).abs() < if is_exact { 1e-6 } else { 1e-3 }, "{heard} for {due} at tick {tick}");
    }
}

#[test]
fn a_step_is_whole_on_its_frame_and_makes_no_click() {
    let points = json!([{ "tick": 1001, "value": -1 }, { "tick": 1001, "value": 1 }]);
    let rig = drone(&automated(&bare(), json!({ "type": "pan", "strip": drum(1) }), points), 256);
    let frame = 1001 * FRAMES_A_TICK;
    assert_eq!(
        [rig.left[frame - 100], rig.right[frame - 100], rig.left[frame], rig.right[frame]],
        [1.0, 0.0, 0.0, 1.0]
    );
    assert!(rig.left[frame - 1] > 0.0 && rig.left.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.021));
}

#[test]
fn each_kind_of_control_is_right_on_the_first_frame_after_a_locate_and_in_a_loop() {
    let base = mixed(&clicks(240, 2), [bus("fx"), effect(on("fx"), "e", "test:0", json!({}))]);
    let base = mixed(&base, [send(drum(1), "fx", 1.0, true), fader(drum(1), 0.0)]);
    let send = json!({ "type": "send", "strip": drum(1), "busId": "fx" });
    for control in [gain(on("fx")), gain(json!("master")), send, parameter("e", "gain")] {
        let song =
            automated(&base, control, json!([{ "tick": 0, "value": 0.1 }, { "tick": BAR, "value": 1 }]));
        let song = edited(&song, json!([looping(960, 2400)]));
        let mut rig = mixing(&song, |_| vec![1.0]);
        rig.control.locate(Tick(1920));
        rig.control.play(0);
        rig.run(4 * 6000, 250);
        let heard = sounding(&rig.left);
        assert_eq!(heard.len(), 4);
        for ((_, level), tick) in heard.into_iter().zip([1920, 2160, 960, 1200]) {
            assert!((level - song.automation[0].value_at(Tick(tick)).unwrap()).abs() < 1e-6);
        }
    }
}

#[test]
fn a_drum_played_while_stopped_has_the_playheads_value_unless_the_lane_is_bypassed() {
    let song =
        automated(&bare(), gain(drum(1)), json!([{ "tick": 0, "value": 0 }, { "tick": 500, "value": 0.25 }]));
    let change = json!({ "type": "setBypassed", "bypassed": true });
    let bypassed = edited(&song, json!([{ "type": "automate", "control": gain(drum(1)), "change": change }]));
    for (song, level) in [(song, 0.25), (bypassed, 1.0)] {
        let mut rig = mixing(&song, |_| vec![1.0]);
        rig.control.locate(Tick(900));
        rig.control.preview(KICK, 1.0);
        rig.run(1, 1);
        assert_eq!(rig.left, [level]);
    }
}

#[test]
fn automation_waits_for_the_sound_behind_a_late_effect() {
    let points =
        json!([{ "tick": 0, "value": 0.1 }, { "tick": 960, "value": 1 }, { "tick": 960, "value": 0.3 }]);
    let song = automated(&bare(), gain(drum(1)), points);
    let late = drone(&mixed(&song, [effect(drum(1), "e", "test:5000", json!({}))]), 128);
    assert_eq!(late.left[5000..], drone(&song, 128).left[..91_000]);
}

#[test]
fn an_edit_while_playing_leaves_the_curve_unbroken() {
    let song =
        automated(&bare(), gain(drum(1)), json!([{ "tick": 0, "value": 1 }, { "tick": BAR, "value": 0 }]));
    let mut rig = mixing(&song, |_| vec![1.0; 96_000]);
    rig.control.play(0);
    rig.run(10_007, 256);
    remix(&mut rig, mixed(&song, [bus("another")]));
    rig.run(20_000, 256);
    assert!(rig.left.iter().zip(drone(&song, 256).left).all(|(edited, whole)| (edited - whole).abs() < 1e-4));
}

#[test]
fn an_effect_is_told_the_tempo_in_force() {
    let song = mixed(&clicks(960, 1), [effect(drum(1), "e", "test:tempo", json!({}))]);
    let mut rig = mixing(&edited(&song, json!([tempo(1920, 150.0)])), |_| vec![1.0]);
    rig.control.play(0);
    rig.run(80_000, 256);
    assert_eq!(sounding(&rig.left), [(0, 120.0), (24_000, 120.0), (48_000, 150.0), (67_200, 150.0)]);
}

//! Routing, mute and solo, effects that outlive their mixer, and latency.

use backbeat_model::{Control, Song};
use serde_json::{Value, json};

use crate::mix_rig::*;
use crate::rig::*;

/// What one full-level frame of each drum comes to on the left.
fn levels(song: &Song) -> [f32; 2] {
    let mut rig = mixing(song, |_| vec![1.0]);
    for drum in [KICK, SNARE] {
        rig.control.preview(drum, 1.0);
        rig.run(1, 1);
    }
    [rig.left[0], rig.left[1]]
}

fn switch(strip: Value, name: &str) -> Value {
    json!({ "type": "updateStrip", "strip": strip, name: true })
}

/// The kick goes through a group at half level; both drums are sent to an effect bus at an eighth.
fn grouped() -> Song {
    let sends = [1, 2].map(|id| send(drum(id), "fx", 0.125, false));
    let song = mixed(&bare(), [bus("group"), bus("fx"), route(drum(1), "group"), fader(on("group"), 0.5)]);
    mixed(&song, sends)
}

#[test]
fn a_drum_passes_its_groups_fader_and_the_masters() {
    assert_eq!(levels(&grouped()), [0.625, 1.125]);
    assert_eq!(levels(&mixed(&grouped(), [fader(json!("master"), 2.0)])), [1.25, 2.25]);
}

#[test]
fn a_send_is_taken_before_or_after_the_fader() {
    let song = mixed(&grouped(), [fader(drum(1), 0.0), fader(drum(2), 0.0), send(drum(2), "fx", 0.25, true)]);
    assert_eq!(levels(&song), [0.0, 0.25]);
}

#[test]
fn mute_solo_and_polarity_reach_the_sends_too() {
    let with = |change| levels(&mixed(&grouped(), [send(drum(2), "fx", 0.125, true), change]));
    assert_eq!(with(switch(drum(2), "muted")), [0.625, 0.0]);
    assert_eq!(with(switch(drum(2), "inverted")), [0.625, -1.125]);
    assert_eq!(with(switch(drum(1), "solo")), [0.625, 0.0]);
    assert_eq!(with(switch(on("group"), "solo")), [0.625, 0.0]);
    assert_eq!(with(switch(on("group"), "muted")), [0.125, 1.125]);
    assert_eq!(with(switch(json!("master"), "muted")), [0.0, 0.0]);
}

#[test]
fn every_change_under_a_ringing_drum_is_smooth() {
    let mut rig = mixing(&grouped(), |_| vec![1.0; 48_000]);
    rig.control.preview(KICK, 1.0);
    rig.run(100, 64);
    for change in [
        switch(drum(1), "inverted"),
        send(drum(1), "fx", 1.0, false),
        effect(drum(1), "late", "test:0", json!({ "gain": 0.5 })),
        set(parameter("late", "gain"), 1.0),
        json!({ "type": "bypassEffect", "effectId": "late", "bypassed": true }),
        switch(drum(2), "solo"),
    ] {
        let song = mixed(&rig.song, [change]);
        remix(&mut rig, song);
        rig.run(1500, 64);
    }
    assert_eq!(rig.left.last(), Some(&0.0));
    assert!(rig.left.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.003));
}

#[test]
fn a_dragged_control_is_heard_without_an_edit() {
    let mut rig = mixing(&mixed(&bare(), [effect(drum(1), "e", "test:0", json!({}))]), |_| vec![1.0; 4000]);
    rig.control.preview(KICK, 1.0);
    rig.run(100, 64);
    rig.control.move_control(&serde_json::from_value::<Control>(parameter("e", "gain")).unwrap(), 0.25);
    rig.run(1000, 64);
    let due = [(99, 1.0), (580, 0.625), (1099, 0.25)];
    assert!(due.iter().all(|(frame, level)| (rig.left[*frame] - level).abs() < 1e-4));
}

#[test]
fn a_reverb_rings_on_through_an_edit_and_a_move_but_not_a_panic() {
    let song = mixed(&grouped(), [effect(on("fx"), "verb", "reverb", json!({}))]);
    let play = |change: Option<Value>| {
        let mut rig = mixing(&song, noise);
        rig.control.preview(SNARE, 1.0);
        rig.run(26_000, 256);
        remix(&mut rig, mixed(&song, change));
        rig.run(2000, 256);
        rig
    };
    let (mut left_alone, edited) = (play(None), play(Some(bus("another"))));
    assert!(left_alone.left[27_000..].iter().any(|level| level.abs() > 1e-5));
    assert_eq!(left_alone.left, edited.left);
    let moved =
        play(Some(json!({ "type": "moveEffect", "effectId": "verb", "strip": "master", "index": 0 })));
    assert_eq!(left_alone.left, moved.left);

    left_alone.control.silence();
    left_alone.run(2000, 256);
    assert!(left_alone.left[29_000..].iter().all(|level| *level == 0.0));
    assert!(!left_alone.control.status().effects_ring);
}

#[test]
fn paths_of_any_latency_arrive_on_one_frame() {
    let late = |strip, id, frames: usize| effect(strip, id, &format!("test:{frames}"), json!({}));
    let song =
        mixed(&grouped(), [late(drum(1), "a", 700), late(on("group"), "b", 30), late(on("fx"), "c", 5)]);
    let bypassed = mixed(&song, [json!({ "type": "bypassEffect", "effectId": "a", "bypassed": true })]);
    for song in [song, bypassed] {
        let mut rig = mixing(&song, |_| vec![1.0]);
        assert_eq!(rig.control.latency(), 730);
        [KICK, SNARE].into_iter().for_each(|drum| rig.control.preview(drum, 1.0));
        rig.run(3000, 97);
        assert_eq!(sounding(&rig.left), [(730, 1.75)]);
    }
}

#[test]
fn a_separate_output_is_as_late_as_the_main_one() {
    let song = mixed(&bare(), [effect(json!("master"), "e", "test:64", json!({}))]);
    let output = json!([{ "type": "setOutput", "instrumentId": 1, "output": "aux" }]);
    let mut rig = mixing(&backbeat_testkit::songs::edited(&song, output), |_| vec![1.0]);
    rig.control.preview(KICK, 1.0);
    rig.run(200, 50);
    assert_eq!((sounding(&rig.aux), sounding(&rig.left)), (vec![(64, 1.0)], vec![]));
}

#[test]
fn a_side_chain_meets_its_sound_on_the_same_frame_whichever_is_later() {
    let key = json!({ "type": "setSideChain", "effectId": "keyed", "strip": drum(2) });
    for (own, other) in [(0, 300), (300, 0)] {
        let song = mixed(
            &bare(),
            [
                effect(drum(1), "own", &format!("test:{own}"), json!({})),
                effect(drum(2), "other", &format!("test:{other}"), json!({})),
                effect(drum(1), "keyed", "test:0", json!({})),
                key.clone(),
                switch(drum(2), "muted"),
            ],
        );
        let mut rig = mixing(&song, |_| vec![1.0]);
        rig.control.preview(KICK, 1.0);
        rig.control.preview(SNARE, 0.5);
        rig.run(1000, 64);
        assert_eq!(sounding(&rig.left), [(300, 0.5)]);
    }
}

#[test]
fn a_missing_plugin_is_passed_by_and_one_that_gives_nan_is_silent() {
    assert_eq!(levels(&mixed(&bare(), [effect(drum(1), "e", "lv2:absent", json!({}))])), [1.0, 1.0]);
    assert_eq!(levels(&mixed(&bare(), [effect(drum(1), "e", "test:nan", json!({}))])), [0.0, 1.0]);
}

#[test]
fn an_instrument_plugin_plays_the_open_drums_in_place_of_the_sampler() {
    let rack = json!({ "type": "addBus", "id": "rack", "name": "Rack", "kind": "instrument" });
    let song = mixed(&bare(), [rack, effect(on("rack"), "e", "test:drums", json!({}))]);
    assert_eq!(levels(&song), [36.0, 38.0]);
    assert_eq!(levels(&mixed(&song, [switch(drum(2), "solo")])), [0.0, 38.0]);
    assert_eq!(
        levels(&mixed(&song, [json!({ "type": "bypassEffect", "effectId": "e", "bypassed": true })])),
        [1.0; 2]
    );
}

#[test]
fn meters_give_each_strips_peak_and_the_masters_sound() {
    let mut rig = mixing(&grouped(), |_| vec![1.0]);
    rig.control.watch(true, None);
    rig.control.preview(KICK, 1.0);
    rig.run(300, 100);
    let readings = rig.control.take_readings();
    let peaks: Vec<_> = readings.peaks.iter().map(|(strip, peaks)| (json!(strip), peaks[0])).collect();
    assert_eq!(peaks, [(drum(1), 1.0), (on("fx"), 0.125), (on("group"), 0.5), (json!("master"), 0.625)]);
    assert_eq!(readings.master[0], rig.left);
    assert!(rig.control.take_readings().peaks.is_empty());
}

#[test]
fn what_overflows_reaches_no_output_and_no_meter_and_leaves_no_trace() {
    let song = mixed(&grouped(), [fader(drum(1), 1000.0), effect(on("fx"), "verb", "reverb", json!({}))]);
    let apart = json!([{ "type": "setOutput", "instrumentId": 1, "output": "aux" }]);
    for song in [backbeat_testkit::songs::edited(&song, apart), song] {
        let mut rig = mixing(&song, |_| vec![f32::MAX, f32::NAN, f32::NEG_INFINITY, 0.0, 0.001]);
        rig.control.watch(true, None);
        rig.control.preview(KICK, 1.0);
        rig.run(4000, 100);
        let peaks = rig.control.take_readings().peaks.into_iter().flat_map(|(_, peaks)| peaks);
        let mut levels = peaks.chain(rig.control.take_peaks()).chain([&rig.left[..], &rig.aux].concat());
        assert!(levels.all(f32::is_finite));
        assert!(rig.left[4] + rig.aux[4] > 0.4 && rig.left[3000..].iter().any(|level| *level != 0.0));
    }
}

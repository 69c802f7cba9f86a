//! Loops, edits while playing, the metronome and the count-in.

use backbeat_model::Tick;
use backbeat_model::strategies::config;
use backbeat_playback::EngineOptions;
use backbeat_testkit::songs::edited;
use proptest::prelude::*;
use serde_json::json;

use crate::rig::*;

fn playing(song: &backbeat_model::Song) -> Rig {
    let mut rig = Rig::new(song);
    rig.control.play(0);
    rig
}

/// Where each click begins, and whether it is an accent.
pub fn metronome_clicks(audio: &[f32]) -> Vec<(usize, bool)> {
    let begins = |frame: &usize| audio[*frame] > 0.3 && (*frame == 0 || audio[frame - 1].abs() < 0.001);
    (0..audio.len()).filter(begins).map(|frame| (frame, audio[frame] > 0.5)).collect()
}

pub fn with_clicks(mut rig: Rig, metronome: bool) -> Rig {
    rig.control.set_options(EngineOptions { metronome, click_gain: 1.0, ..EngineOptions::default() });
    rig
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_loop_of_any_length_keeps_exact_time_across_tempo_changes(
        start in 0..2 * BAR,
        length in prop_oneof![30..500_i64, 500..2 * BAR],
        bpms in [60.0..300.0, 60.0..300.0, 60.0..300.0_f64],
        period in 16..4096_usize,
    ) {
        let ramp = json!({ "type": "setTempo", "atTick": 3000, "bpm": bpms[1], "ramp": true });
        let end = start + length;
        let song = numbered(4, json!([tempo(0, bpms[0]), ramp, tempo(9000, bpms[2]), looping(start, end)]));
        let pass = exact_frame(&song, end) - exact_frame(&song, start);
        let frames = (exact_frame(&song, end) + 7.5 * pass) as usize;
        let mut rig = playing(&song);
        rig.run(frames, period);

        let repeats = (1..9).flat_map(|turn| steps(start..end).map(move |tick| (turn, tick)));
        let due = steps(0..end).map(|tick| (0, tick)).chain(repeats);
        let due = due.map(|(turn, tick)| ((exact_frame(&song, tick) + pass * f64::from(turn)).round() as i64, tick));
        prop_assert_eq!(rig.heard(), due.filter(|(frame, _)| *frame < frames as i64).collect::<Vec<_>>());
    }

    #[test]
    fn tempo_edits_while_playing_lose_and_double_nothing(
        edits in prop::collection::vec((1..30_000_usize, 0..4 * BAR, 40.0..400.0_f64), 1..20),
        period in 16..2048_usize,
    ) {
        let mut rig = playing(&numbered(4, json!([])));
        for (frames, at, bpm) in edits {
            rig.run(frames, period);
            rig.lookahead.fill();
            rig.edit(json!([tempo(at, bpm)]));
        }
        while rig.status().tick < 4.0 * BAR as f64 {
            rig.run(period, period);
        }
        prop_assert_eq!(rig.ticks_heard(), steps(0..4 * BAR).collect::<Vec<_>>());
    }

    #[test]
    fn moving_the_loop_while_playing_keeps_the_pulse(
        moves in prop::collection::vec((1..150_000_usize, 0..12_i64, 1..5_i64), 1..8),
        period in 16..2048_usize,
    ) {
        let mut rig = playing(&numbered(16, json!([looping(0, BAR)])));
        for (frames, start, beats) in moves {
            rig.run(frames, period);
            rig.edit(json!([looping(960 * start, 960 * (start + beats))]));
        }
        rig.run(50_000, period);
        let (frames, ticks): (Vec<_>, Vec<_>) = rig.heard().into_iter().unzip();
        prop_assert_eq!(frames, (0..rig.left.len() as i64).step_by(6000).collect::<Vec<_>>());
        prop_assert!((0..).zip(ticks).all(|(nth, tick)| tick % 960 == nth % 4 * STEP));
    }
}

#[test]
fn an_edit_is_heard_in_the_next_cycle_though_the_lookahead_is_full() {
    let mut rig = playing(&numbered(2, json!([])));
    rig.run(5999, 256);
    rig.lookahead.fill();
    let mute = |muted| json!([{ "type": "updateTrack", "trackId": "drums", "muted": muted }]);
    rig.edit(mute(true));
    rig.run(12_000, 256);
    rig.lookahead.fill();
    rig.edit(mute(false));
    rig.run(12_000, 256);
    assert_eq!(rig.ticks_heard(), [0, 720, 960]);
}

#[test]
fn a_stop_and_a_start_repeat_no_hit_and_a_locate_sounds_its_own() {
    let mut rig = playing(&numbered(2, json!([tempo(0, 133.7)])));
    rig.run(exact_frame(&rig.song, 240).round() as usize + 1, 64);
    rig.control.stop();
    rig.run(9000, 64);
    rig.control.play(0);
    rig.run(6000, 64);
    let located = rig.left.len() as i64;
    rig.control.locate(Tick(4080));
    rig.run(64, 64);
    assert_eq!(rig.ticks_heard(), [0, 240, 480, 4080]);
    assert_eq!(rig.heard()[3].0, located);
}

#[test]
fn a_start_beyond_the_loop_plays_on() {
    let mut rig = playing(&numbered(4, json!([looping(0, BAR)])));
    rig.control.locate(Tick(BAR));
    rig.run(2 * 96_000, 256);
    assert_eq!(rig.ticks_heard(), steps(BAR..3 * BAR).collect::<Vec<_>>());
}

#[test]
fn the_metronome_accents_each_bar_of_each_meter() {
    let song = edited(&numbered(0, json!([])), json!([meter(0, 2, 4), meter(1920, 3, 8)]));
    let mut rig = with_clicks(playing(&song), true);
    rig.run(90_000, 333);
    let due = [(0, true), (24_000, false), (48_000, true), (60_000, false), (72_000, false), (84_000, true)];
    assert_eq!(metronome_clicks(&rig.left), due);
}

#[test]
fn a_count_in_is_in_the_time_of_the_place_started_from() {
    let mut rig = with_clicks(Rig::new(&numbered(2, json!([meter(BAR, 3, 4), tempo(BAR, 60.0)]))), false);
    rig.control.locate(Tick(BAR));
    rig.control.play(1);
    rig.run(100_000, 333);
    assert!(rig.status().counting_in && rig.status().tick == BAR as f64);
    rig.run(50_000, 333);
    assert_eq!(metronome_clicks(&rig.left), [(0, true), (48_000, false), (96_000, false)]);
    assert_eq!(rig.heard().last(), Some(&(144_000, BAR)));
}

#[test]
fn a_stop_during_the_count_in_leaves_the_playhead_where_it_was() {
    let mut rig = Rig::new(&numbered(2, json!([])));
    rig.control.locate(Tick(960));
    rig.control.play(2);
    rig.run(30_000, 256);
    rig.control.stop();
    rig.control.play(0);
    rig.run(1, 1);
    assert_eq!(rig.heard(), [(30_000, 960)]);
}

use backbeat_model::{Song, Tick};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn set_points(control: Value, points: Value) -> Value {
    json!({"type": "automate", "control": control, "change": {"type": "setPoints", "points": points}})
}

/// Three sections of two bars, and a lane of the master's pan.
fn panned(points: Value) -> Song {
    let section = |nth: i64| json!({"type": "addSection", "id": format!("s{nth}"), "name": "Part", "startTick": 2 * nth * BAR, "bars": 2});
    song(&[section(0), section(1), section(2), set_points(json!({"type": "pan", "strip": "master"}), points)])
}

fn value(song: &Song, tick: i64) -> f32 {
    song.automation[0].value_at(Tick(tick)).unwrap()
}

#[test]
fn a_lane_holds_its_ends_steps_and_bends() {
    let song = panned(json!([
        {"tick": 100, "value": 0}, {"tick": 200, "value": 1}, {"tick": 200, "value": -1, "curve": 0.25},
        {"tick": 300, "value": 0},
    ]));
    assert_eq!([0, 150, 200, 9999].map(|tick| value(&song, tick)), [0.0, 0.5, -1.0, 0.0]);
    assert_eq!(song.automation[0].value_before(Tick(200)), Some(1.0));
    assert!((value(&song, 250) - (1_f32.exp_m1() / 2_f32.exp_m1() - 1.0)).abs() < 1e-6);
}

#[test]
fn a_fader_runs_straight_along_its_own_scale() {
    let points = json!([{"tick": 0, "value": 0}, {"tick": 100, "value": 1}]);
    assert_eq!(value(&song(&[set_points(json!({"type": "gain", "strip": "master"}), points)]), 50), 0.125);
}

#[test]
fn a_lane_needs_its_control_and_values_that_it_can_take() {
    let point = |value: f32| json!([{"tick": 0, "value": value}]);
    assert_refused(&song(&[]), set_points(json!({"type": "pan", "strip": "master"}), point(2.0)), "pan is 2");
    assert_refused(
        &song(&[]),
        set_points(json!({"type": "gain", "strip": {"bus": "b"}}), point(1.0)),
        "no bus \"b\"",
    );
}

#[test]
fn points_keep_their_bars_through_a_meter_edit() {
    let song = edited(&panned(json!([{"tick": 2 * BAR + BEAT, "value": 1}])), meter(0, 3, 4));
    assert_eq!(song.automation[0].points[0].tick, Tick(2 * WALTZ_BAR + BEAT));
}

#[test]
fn cuts_in_a_level_stretch_add_no_points() {
    let song = panned(json!([{"tick": 4 * BAR + 10, "value": 0}, {"tick": 5 * BAR, "value": 1}]));
    let song = edited(&song, json!({"type": "insertBars", "atTick": BAR, "bars": 1}));
    let ticks: Vec<i64> = song.automation[0].points.iter().map(|point| point.tick.0).collect();
    assert_eq!(ticks, [5 * BAR + 10, 6 * BAR]);
}

proptest! {
    #![proptest_config(backbeat_model::strategies::config(200))]

    #[test]
    fn every_bar_keeps_its_values_wherever_it_goes(
        points in vec((0..16_i64, -2..=2_i8, -1.0..=1.0_f32), 1..8),
        case in 0..5_usize,
    ) {
        let point = |(at, value, curve): &(i64, i8, f32)| json!({"tick": at * BAR / 2, "value": f32::from(*value) / 2.0, "curve": curve});
        let before = panned(points.iter().map(point).collect());
        let (edit, bars) = [
            (json!({"type": "moveSection", "sectionId": "s2", "beforeTick": 0}), &[4, 5, 0, 1, 2, 3, 6, 7][..]),
            (json!({"type": "duplicateSection", "sectionId": "s1"}), &[0, 1, 2, 3, 2, 3, 4, 5, 6, 7]),
            (json!({"type": "removeSection", "sectionId": "s0"}), &[2, 3, 4, 5, 6, 7, 8]),
            (json!({"type": "removeBars", "atTick": BAR, "bars": 9}), &[0, 10, 11]),
            (json!({"type": "insertBars", "atTick": BAR, "bars": 1}), &[0, -1, 1, 2, 3, 4, 5, 6, 7]),
        ][case].clone();
        let after = edited(&before, edit);
        for (bar, old) in (0..).zip(bars).filter(|(_, old)| **old >= 0) {
            for into in [0, 1, 700, BAR / 2, BAR - 1] {
                prop_assert!((value(&after, bar * BAR + into) - value(&before, old * BAR + into)).abs() < 1e-5);
            }
        }
    }
}

use backbeat_model::strategies::catalog;
use backbeat_model::{EditError, Gesture, Grid, Snap, Song, Tick};
use serde_json::{Value, json};

use crate::support::*;

const BARS: Snap = Snap { grid: Grid::Bar, free: false, magnet_ticks: Tick::ZERO };
const BEATS: Snap = Snap { grid: Grid::Beat, ..BARS };
const ALT: Snap = Snap { free: true, ..BARS };

fn pan() -> Value {
    json!({"type": "pan", "strip": "master"})
}

fn automated(song: &Song, points: Value) -> Song {
    let change = json!({"type": "setPoints", "points": points});
    edited(song, json!({"type": "automate", "control": pan(), "change": change}))
}

fn with_points(points: &[(i64, f32)]) -> Song {
    automated(&song(&[]), points.iter().map(|(tick, value)| json!({"tick": tick, "value": value})).collect())
}

fn after(song: &Song, snap: Snap, gesture: Value) -> Result<Song, EditError> {
    let gesture: Gesture = serde_json::from_value(gesture).unwrap();
    gesture.to_edit(song, snap, &catalog())?.apply(song, &catalog())
}

#[track_caller]
fn points(song: &Song, snap: Snap, gesture: Value) -> Vec<(i64, f32)> {
    let song = after(song, snap, gesture).unwrap();
    song.automation[0].points.iter().map(|point| (point.tick.0, point.value)).collect()
}

fn add_point(tick: i64, value: Option<f32>) -> Value {
    json!({"type": "addPoint", "control": pan(), "tick": tick, "value": value})
}

fn move_point(index: usize, to: Value) -> Value {
    json!({"type": "movePoint", "control": pan(), "index": index, "to": to})
}

fn near(tick: i64) -> Value {
    json!({"type": "near", "tick": tick})
}

#[test]
fn an_added_point_snaps_to_the_grid_of_its_bar_unless_alt_is_held() {
    let song = automated(&song(&[meter(BAR, 3, 4)]), json!([]));
    assert_eq!(points(&song, BARS, add_point(BAR + 2000, Some(0.5))), [(BAR + WALTZ_BAR, 0.5)]);
    assert_eq!(points(&song, BEATS, add_point(1100, Some(0.5))), [(BEAT, 0.5)]);
    assert_eq!(points(&song, ALT, add_point(1100, Some(0.5))), [(1100, 0.5)]);
    assert_eq!(points(&song, ALT, add_point(-500, Some(0.5))), [(0, 0.5)]);
}

#[test]
fn a_second_point_on_a_tick_makes_a_step_and_a_third_moves_it() {
    let one = with_points(&[(BAR, 0.0)]);
    assert_eq!(points(&one, BARS, add_point(BAR, Some(0.0))), [(BAR, 0.0)]);
    assert_eq!(points(&one, BARS, add_point(BAR, Some(1.0))), [(BAR, 0.0), (BAR, 1.0)]);
    let step = with_points(&[(BAR, 0.0), (BAR, 1.0)]);
    assert_eq!(points(&step, BARS, add_point(BAR, Some(-1.0))), [(BAR, 0.0), (BAR, -1.0)]);
}

#[test]
fn a_point_added_on_a_bent_line_changes_no_value() {
    let bent = json!([{"tick": 0, "value": -1, "curve": 0.6}, {"tick": 4 * BAR, "value": 1}]);
    let before = automated(&song(&[]), bent);
    for (bar, count) in [(0, 2), (1, 3), (4, 2), (6, 3)] {
        let added = after(&before, BARS, add_point(bar * BAR, None)).unwrap();
        assert_eq!(added.automation[0].points.len(), count);
        for tick in (0..8 * BAR).step_by(700).map(Tick) {
            let [old, new] = [&before, &added].map(|song| song.automation[0].value_at(tick).unwrap());
            assert!((old - new).abs() < 1e-5, "{old} became {new} at {tick}");
        }
    }
}

#[test]
fn a_dragged_point_snaps_and_stops_at_its_neighbours() {
    let song = with_points(&[(1000, 0.0), (2 * BAR, 0.5), (4 * BAR, 1.0)]);
    assert_eq!(points(&song, BARS, move_point(1, near(3 * BAR - 900)))[1], (3 * BAR, 0.5));
    assert_eq!(points(&song, BARS, move_point(1, near(9 * BAR)))[1..], [(4 * BAR, 0.5), (4 * BAR, 1.0)]);
    assert_eq!(points(&song, BARS, move_point(1, near(-BAR)))[..2], [(1000, 0.0), (1000, 0.5)]);
    let mut raised = move_point(0, json!({"type": "same"}));
    raised["value"] = json!(0.25);
    assert_eq!(points(&song, BARS, raised)[0], (1000, 0.25));
}

#[test]
fn keys_move_a_point_from_line_to_line_and_a_typed_place_passes_other_points() {
    let song = with_points(&[(0, 0.0), (1000, 0.5), (BAR, 1.0)]);
    let ticks = |index, to| points(&song, BEATS, move_point(index, json!({"type": to})))[index].0;
    assert_eq!([ticks(1, "earlier"), ticks(1, "later")], [BEAT, 2 * BEAT]);
    assert_eq!([ticks(2, "earlier"), ticks(2, "later")], [BAR - BEAT, BAR + BEAT]);
    assert_eq!(ticks(0, "earlier"), 0);
    let typed = move_point(0, json!({"type": "typed", "text": "3.2"}));
    assert_eq!(points(&song, BARS, typed), [(1000, 0.5), (BAR, 1.0), (2 * BAR + BEAT, 0.0)]);
}

#[test]
fn a_point_that_cannot_be_placed_is_refused() {
    let (empty, one) = (with_points(&[]), with_points(&[(0, 0.0)]));
    for (song, gesture, cause) in [
        (&song(&[]), add_point(0, Some(0.0)), "no automation lane"),
        (&empty, add_point(0, None), "needs a value"),
        (&empty, add_point(0, Some(2.0)), "pan"),
        (&one, move_point(1, near(0)), "no such point"),
        (&one, move_point(0, json!({"type": "typed", "text": "chorus"})), "not a place"),
    ] {
        let message = after(song, BARS, gesture).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

use backbeat_model::strategies::catalog;
use backbeat_model::{Gesture, Grid, Snap, Song, Tick};
use serde_json::{Value, json};

use crate::support::*;

const BARS: Snap = Snap { grid: Grid::Bar, free: false, magnet_ticks: Tick::ZERO };
const SIXTEENTHS: Snap = Snap { grid: Grid::Sixteenth, ..BARS };
const ALT: Snap = Snap { free: true, ..BARS };

fn after(song: &Song, snap: Snap, gesture: Value) -> Song {
    let gesture: Gesture = serde_json::from_value(gesture).unwrap();
    gesture.to_edit(song, snap, &catalog()).unwrap().apply(song, &catalog()).unwrap()
}

/// Where the song's last region lies after the gesture.
fn landing(song: &Song, snap: Snap, gesture: Value) -> (i64, i64) {
    spans(&after(song, snap, gesture)).last().map(|(_, start, end)| (*start, *end)).unwrap()
}

fn drop(pattern: &str, tick: i64) -> Value {
    json!({"type": "dropPattern", "libraryId": pattern, "trackId": "drums", "tick": tick})
}

#[test]
fn a_dropped_groove_takes_the_nearest_bar_whatever_the_grid_unless_alt_is_held() {
    let song = song(&[]);
    assert_eq!(landing(&song, SIXTEENTHS, drop("two-bars", 3000)), (BAR, 3 * BAR));
    assert_eq!(landing(&song, ALT, drop("rock", 3000)), (3000, 3000 + BAR));
    assert_eq!(landing(&song, BARS, drop("rock", -9000)), (0, BAR));
}

#[test]
fn a_dropped_fill_ends_on_a_bar_line_and_takes_one_bar_of_any_meter() {
    let song = song(&[meter(8 * BAR, 3, 4)]);
    assert_eq!(landing(&song, SIXTEENTHS, drop("roll", 7 * BAR + 1000)), (26_880, 8 * BAR));
    assert_eq!(landing(&song, BARS, drop("roll", 8 * BAR + 1400)), (8 * BAR, 8 * BAR + WALTZ_BAR));
    assert_eq!(landing(&song, BARS, drop("roll", -9000)), (0, BAR));
}

#[test]
fn a_dropped_fill_takes_the_bar_under_the_pointer_even_a_short_one() {
    let song = song(&[meter(0, 2, 4)]);
    assert_eq!(landing(&song, BARS, drop("roll", 1920 + 1000)), (1920, 3840));
    assert_eq!(landing(&song, BARS, drop("roll", 1920 + 1900)), (1920, 3840));
}

#[test]
fn a_drop_below_the_tracks_makes_a_track() {
    let song = after(&song(&[]), BARS, json!({"type": "dropPattern", "libraryId": "rock", "tick": 0}));
    assert_eq!(song.tracks.iter().map(|track| track.regions().len()).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn a_moved_groove_snaps_by_its_start_and_a_fill_by_its_end() {
    let (groove, fill) = (song(&[add("a", "rock", 0, BAR)]), song(&[add("a", "roll", 0, BEAT)]));
    let drag = |tick| json!({"type": "moveRegion", "regionId": "a", "trackId": "drums", "tick": tick});
    assert_eq!(landing(&groove, SIXTEENTHS, drag(4100)), (BAR, 2 * BAR));
    assert_eq!(landing(&fill, BARS, drag(4100)), (BAR - BEAT, BAR));
    assert_eq!(landing(&fill, SIXTEENTHS, drag(4100)), (4080, 5040));
    assert_eq!(landing(&fill, BARS, drag(-500)), (BAR - BEAT, BAR));
}

#[test]
fn a_dragged_edge_snaps_and_cannot_cross_the_other() {
    let (groove, fill) = (song(&[add("a", "rock", BAR, 3 * BAR)]), song(&[add("a", "roll", 0, BAR)]));
    let drag = |edge, tick| json!({"type": "resizeRegion", "regionId": "a", "edge": edge, "tick": tick});
    assert_eq!(landing(&groove, SIXTEENTHS, drag("end", 8 * BAR - 700)), (BAR, 8 * BAR));
    assert_eq!(landing(&groove, BARS, drag("end", 0)), (BAR, 2 * BAR));
    assert_eq!(landing(&groove, BARS, drag("start", 9 * BAR)), (2 * BAR, 3 * BAR));
    assert_eq!(landing(&groove, ALT, drag("end", 0)), (BAR, BAR + 1));
    assert_eq!(landing(&fill, BARS, drag("start", 2000)), (2 * BEAT, BAR));
}

#[test]
fn a_split_follows_the_grid() {
    let split = json!({"type": "splitRegion", "regionId": "a", "tick": 1000});
    assert_eq!(landing(&song(&[add("a", "rock", 0, BAR)]), SIXTEENTHS, split), (BEAT, BAR));
}

#[test]
fn a_meter_block_keeps_to_whole_bars() {
    let three_four = json!({"numerator": 3, "denominator": 4});
    let dropped = after(&song(&[]), ALT, json!({"type": "dropMeter", "meter": three_four, "tick": 4100}));
    let stretched = after(&dropped, ALT, json!({"type": "stretchMeter", "atTick": BAR, "tick": BAR + 6000}));
    let starts: Vec<i64> = stretched.meter_map.blocks().iter().map(|block| block.start_tick.0).collect();
    assert_eq!(starts, [0, BAR, BAR + 2 * WALTZ_BAR]);
}

#[test]
fn a_tempo_block_follows_the_grid_and_keeps_one_step() {
    let dropped = after(&song(&[]), SIXTEENTHS, json!({"type": "dropTempo", "bpm": 90, "tick": 1000}));
    let stretched = after(&dropped, SIXTEENTHS, json!({"type": "stretchTempo", "atTick": BEAT, "tick": 0}));
    assert_eq!(stretched, song(&[tempo(BEAT, 90.0), tempo(BEAT + 240, 120.0)]));
}

#[test]
fn a_loop_is_drawn_in_either_direction_and_is_never_empty() {
    let drawn = |from, to| {
        let range =
            after(&song(&[]), BARS, json!({"type": "drawLoop", "fromTick": from, "tick": to})).loop_range;
        (range.enabled, range.start_tick.0, range.end_tick.0)
    };
    assert_eq!(drawn(3 * BAR + 9, BAR - 9), (true, BAR, 3 * BAR));
    assert_eq!(drawn(BAR, BAR + 9), (true, BAR, 2 * BAR));
}

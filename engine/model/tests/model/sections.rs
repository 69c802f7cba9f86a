//! Sections, and inserting and removing bars.

use backbeat_model::strategies::{self, catalog, config};
use backbeat_model::{Gesture, Snap, Song, Tick};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn section(id: &str, start: i64, bars: u32) -> Value {
    json!({"type": "addSection", "id": id, "name": id, "startTick": start, "bars": bars})
}

/// Two bars of verse in 4/4 at 120, then two of chorus in 3/4 at 90, with a fill, and then 4/4 again.
fn verse_and_chorus() -> Song {
    let end = 2 * BAR + 2 * WALTZ_BAR;
    song(&[
        meter(2 * BAR, 3, 4),
        meter(end, 4, 4),
        tempo(2 * BAR, 90.0),
        section("verse", 0, 2),
        section("chorus", 2 * BAR, 2),
        add("v", "rock", 0, 2 * BAR),
        add("c", "waltz", 2 * BAR, end),
        add("f", "roll", end - BEAT, end),
    ])
}

fn outline(song: &Song) -> Vec<(&str, i64, i64)> {
    song.sections.iter().map(|it| (it.name.as_str(), it.start_tick.0, it.span().end.0)).collect()
}

type Changes<T> = Vec<(i64, T)>;

fn maps(song: &Song) -> (Changes<u32>, Changes<f64>) {
    let meters = song.meter_map.changes().iter().map(|it| (it.at_tick.0, it.numerator));
    (meters.collect(), song.tempo_map.changes().iter().map(|it| (it.at_tick.0, it.bpm)).collect())
}

fn gesture(song: &Song, gesture: Value) -> Song {
    let gesture: Gesture = serde_json::from_value(gesture).unwrap();
    gesture.to_edit(song, Snap::default(), &catalog()).unwrap().apply(song, &catalog()).unwrap()
}

#[test]
fn a_moved_section_takes_its_regions_tempo_meter_and_loop() {
    let looped = json!({"type": "setLoop", "startTick": 0, "endTick": 2 * BAR});
    let song = gesture(
        &edited(&verse_and_chorus(), looped),
        json!({"type": "moveSection", "sectionId": "chorus", "tick": 999, "copy": false}),
    );
    let (split, end) = (2 * WALTZ_BAR, 2 * WALTZ_BAR + 2 * BAR);
    assert_eq!(outline(&song), [("chorus", 0, split), ("verse", split, end)]);
    assert_eq!(spans(&song), [("c", 0, split), ("v", split, end), ("f", split - BEAT, split)]);
    assert_eq!(maps(&song), (vec![(0, 3), (split, 4)], vec![(0, 90.0), (split, 120.0), (end, 90.0)]));
    assert_eq!((song.loop_range.start_tick.0, song.loop_range.end_tick.0), (split, end));
}

#[test]
fn a_duplicate_is_linked_and_pushes_on_what_follows() {
    let song = edited(&verse_and_chorus(), json!({"type": "duplicateSection", "sectionId": "verse"}));
    assert_eq!(outline(&song)[..2], [("verse", 0, 2 * BAR), ("verse", 2 * BAR, 4 * BAR)]);
    assert_eq!(
        spans(&song)[..3],
        [("v", 0, 2 * BAR), ("r1", 2 * BAR, 4 * BAR), ("c", 4 * BAR, 4 * BAR + 2 * WALTZ_BAR)]
    );
    assert_eq!((song.patterns.len(), maps(&song).1), (3, vec![(0, 120.0), (4 * BAR, 90.0)]));
}

#[test]
fn a_section_is_deleted_with_its_bars_or_alone() {
    let remove = |keep| {
        edited(&verse_and_chorus(), json!({"type": "removeSection", "sectionId": "verse", "keepBars": keep}))
    };
    assert_eq!(outline(&remove(false)), [("chorus", 0, 2 * WALTZ_BAR)]);
    assert_eq!(maps(&remove(false)), (vec![(0, 3), (2 * WALTZ_BAR, 4)], vec![(0, 90.0)]));
    assert_eq!((outline(&remove(true)).len(), spans(&remove(true))), (1, spans(&verse_and_chorus())));
}

#[test]
fn a_section_grows_and_shrinks_with_its_bars() {
    let song = edited(&verse_and_chorus(), json!({"type": "insertBars", "atTick": BAR, "bars": 3}));
    assert_eq!((outline(&song)[0], outline(&song).len()), (("verse", 0, 5 * BAR), 2));
    assert_eq!(spans(&song)[..2], [("v", 0, BAR), ("r1", 4 * BAR, 5 * BAR)]);
    let song = edited(&song, json!({"type": "removeBars", "atTick": 3 * BAR, "bars": 3}));
    assert_eq!(outline(&song), [("verse", 0, 3 * BAR), ("chorus", 3 * BAR, 3 * BAR + WALTZ_BAR)]);
}

#[test]
fn a_section_keeps_its_bars_through_a_meter_edit_and_trims_its_neighbours() {
    let song = edited(&verse_and_chorus(), meter(0, 2, 4));
    assert_eq!(outline(&song), [("verse", 0, BAR), ("chorus", BAR, BAR + 2 * WALTZ_BAR)]);
    let song = gesture(
        &song,
        json!({"type": "resizeSection", "sectionId": "verse", "edge": "end", "tick": BAR + 2500}),
    );
    assert_eq!(outline(&song)[1], ("chorus", BAR + WALTZ_BAR, BAR + 2 * WALTZ_BAR));
    assert_refused(&song, section("verse", 9 * BAR, 1), "already a section");
    assert_refused(&song, section("x", 0, 0), "bars is 0");
}

#[test]
fn a_dropped_section_names_free_bars_or_brings_its_own() {
    let drop = |tick| {
        gesture(&verse_and_chorus(), json!({"type": "dropSection", "name": "new", "bars": 4, "tick": tick}))
    };
    assert_eq!(outline(&drop(100))[..2], [("new", 0, 4 * BAR), ("verse", 4 * BAR, 6 * BAR)]);
    let end = 2 * BAR + 2 * WALTZ_BAR;
    assert_eq!(
        (outline(&drop(end - 100))[2], spans(&drop(end - 100))),
        (("new", end, end + 4 * BAR), spans(&verse_and_chorus()))
    );
}

#[test]
fn a_groove_dropped_on_a_section_fills_it_and_a_fill_ends_it() {
    let drop = |song: &Song, id| {
        gesture(song, json!({"type": "dropOnSection", "libraryId": id, "sectionId": "s", "trackId": "drums"}))
    };
    let song = drop(&drop(&song(&[section("s", BAR, 4)]), "rock"), "roll");
    assert_eq!(spans(&song), [("r1", BAR, 5 * BAR), ("r2", 4 * BAR, 5 * BAR)]);
}

/// All that happens in a bar, counted from its start: its meter, its length and its hits.
fn contents(song: &Song, index: i64) -> impl PartialEq + std::fmt::Debug + use<> {
    let bar = song.meter_map.bar(index);
    let in_bar = |(tick, drum): (i64, u32)| {
        (bar.start.0..bar.end.0).contains(&tick).then_some((tick - bar.start.0, drum))
    };
    let mut strokes: Vec<_> =
        song.regions().flat_map(|(_, region)| hits(song, region)).filter_map(in_bar).collect();
    strokes.sort();
    (bar.meter, bar.length(), strokes)
}

fn seconds(song: &Song, index: i64) -> f64 {
    let bar = song.meter_map.bar(index);
    song.tempo_map.seconds_at(bar.end).0 - song.tempo_map.seconds_at(bar.start).0
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_bar_keeps_its_music_wherever_it_goes(song in strategies::song(), start in 0..6_i64, bars in 1..4_i64, to in 0..9_i64, kind in 0..4) {
        let line = |bar| song.meter_map.bar(bar).start;
        let song = edited(&Song { sections: Vec::new(), ..song.clone() }, section("s", line(start).0, bars as u32));
        let (end, all) = (start + bars, || 0..14);
        let (edit, order): (_, Vec<i64>) = match kind {
            0 => (json!({"type": "removeSection", "sectionId": "s"}), all().filter(|bar| !(start..end).contains(bar)).collect()),
            1 => (json!({"type": "duplicateSection", "sectionId": "s", "beforeTick": line(to)}), (0..to).chain(start..end).chain(to..14).collect()),
            2 => (json!({"type": "insertBars", "atTick": line(to), "bars": 1}), (0..to).chain([-1]).chain(to..14).collect()),
            _ => {
                let mut order: Vec<_> = all().collect();
                order.sort_by_key(|bar| if (start..end).contains(bar) { 2 * to - 1 } else { 2 * bar });
                (json!({"type": "moveSection", "sectionId": "s", "beforeTick": line(to)}), order)
            }
        };
        let after = edited(&song, edit);
        after.validate().unwrap();
        for (new, old) in (0..).zip(order).filter(|(_, old)| *old >= 0) {
            prop_assert_eq!(contents(&after, new), contents(&song, old), "bar {} from {}", new, old);
            prop_assert!((seconds(&after, new) - seconds(&song, old)).abs() < 1e-3, "bar {} from {}", new, old);
        }
        prop_assert!(after.sections.iter().all(|it| after.meter_map.is_bar_line(it.start_tick) && it.length_ticks > Tick::ZERO));
    }
}

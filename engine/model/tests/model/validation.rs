use backbeat_model::Song;
use serde_json::{Value, json};

use crate::support::*;

/// Reads a good song in which the value at each JSON pointer is replaced.
fn read_with(changes: &[(&str, Value)]) -> Result<(), String> {
    let mut written =
        json!(song(&[add("a", "rock", 0, BAR), add("b", "waltz", BAR, 2 * BAR), tempo(BAR, 90.0)]));
    for (pointer, value) in changes {
        *written.pointer_mut(pointer).expect(pointer) = value.clone();
    }
    let song: Song = serde_json::from_value(written).map_err(|error| error.to_string())?;
    song.validate().map_err(|error| error.to_string())
}

#[test]
fn a_broken_rule_is_named_with_its_place() {
    let cases = [
        ("/tempoMap", json!([]), "there is no tempo"),
        ("/tempoMap/0/atTick", json!(5), "the first tempo's atTick is 5"),
        ("/tempoMap/1/atTick", json!(0), "two tempo changes have atTick 0"),
        ("/tempoMap/1/bpm", json!(1000), "bpm at tick 3840 is 1000"),
        ("/meterMap/0/numerator", json!(0), "numerator is 0"),
        ("/loop/startTick", json!(-1), "loop.startTick is -1"),
        ("/instruments/1/id", json!(1), "two instruments have the id 1"),
        ("/instruments/0/gain", json!(-1), "instrument 1: gain is -1"),
        ("/instruments/0/pan", json!(1.5), "instrument 1: pan is 1.5"),
        ("/instruments/0/layers/1/maxVelocity", json!(0.5), "maxVelocity is 0.5"),
        ("/instruments/0/layers/0/samplePaths/0", json!(""), "path is empty"),
        ("/patterns/1/id", json!("rock"), "two patterns have the id \"rock\""),
        ("/patterns/0/lengthTicks", json!(0), "pattern \"rock\": lengthTicks is 0"),
        ("/patterns/0/meter/denominator", json!(0), "denominator is 0"),
        ("/patterns/0/notes/0/offsetTick", json!(BAR), "offsetTick is 3840"),
        ("/patterns/0/notes/0/velocity", json!(100), "velocity is 100"),
        ("/patterns/0/notes/0/instrumentId", json!(9), "instrumentId 9 names no instrument"),
        ("/tracks/0/regions/1/id", json!("a"), "two regions have the id \"a\""),
        ("/tracks/0/regions/1/startTick", json!(BAR - 1), "regions \"a\" and \"b\" overlap"),
        ("/tracks/0/regions/1/lengthTicks", json!(0), "region \"b\": lengthTicks is 0"),
        ("/tracks/0/regions/1/patternId", json!("x"), "patternId \"x\" names no pattern"),
    ];
    for (pointer, value, phrase) in cases {
        let message = read_with(&[(pointer, value)]).expect_err(phrase);
        assert!(message.contains(phrase), "{message:?} does not say {phrase:?}");
    }
}

#[test]
fn instrument_zero_equal_names_and_doubled_notes_are_valid() {
    let note = json!({"instrumentId": 0, "offsetTick": 0, "velocity": 1});
    let changes = [
        ("/instruments/4/id", json!(0)),
        ("/instruments/4/name", json!("Kick")),
        ("/patterns/0/notes", json!([note, note])),
    ];
    assert_eq!(read_with(&changes), Ok(()));
}

#[test]
fn an_edit_is_refused_if_all_tracks_together_would_have_too_many_hits() {
    let note = json!({"instrumentId": 1, "offsetTick": 0, "velocity": 1});
    let pattern = json!({"type": "setPattern", "pattern": {"id": "p", "lengthTicks": 1, "notes": [note]}});
    let region = |track| {
        json!({"type": "addRegion", "trackId": track, "kind": "groove", "patternId": "p",
                                "startTick": 0, "lengthTicks": 15_000_000})
    };
    let song = song(&[pattern, json!({"type": "addTrack"}), region("drums")]);
    assert_refused(&song, region("t1"), "limit of 20000000 hits");
}

#[test]
fn a_long_take_that_is_cut_into_many_regions_counts_the_hits_that_they_play() {
    let note = |step: i64| json!({ "instrumentId": 1, "offsetTick": 240 * step, "velocity": 1 });
    let notes: Vec<_> = (0..32_000).map(note).collect();
    let region = |bar: i64| {
        json!({ "id": bar.to_string(), "type": "groove", "patternId": "take", "startTick": 3840 * bar,
                "lengthTicks": 3840, "offsetTicks": 3840 * bar })
    };
    let mut cut = json!(song(&[]));
    cut["patterns"] = json!([{ "id": "take", "lengthTicks": 240 * 32_000, "notes": notes }]);
    cut["tracks"][0]["regions"] = (0..1000).map(region).collect();
    serde_json::from_value::<Song>(cut).unwrap().validate().unwrap();
}

#[test]
fn the_count_of_hits_follows_edits_of_regions_and_of_patterns() {
    use crate::support::*;
    let start = song(&[]);
    let note = json!({ "instrumentId": start.instruments[0].id, "offsetTick": 0, "velocity": 1 });
    let pattern =
        |notes| json!({ "type": "setPattern", "pattern": { "id": "p", "lengthTicks": 1, "notes": notes } });
    let region = |id: &str, start: i64| {
        json!({ "type": "addRegion", "id": id, "trackId": "drums", "kind": "groove", "patternId": "p",
                "startTick": start, "lengthTicks": 8_000_000 })
    };
    let two = edited(&edited(&edited(&start, pattern(vec![&note])), region("a", 0)), region("b", 8_000_000));
    assert_refused(&two, region("c", 16_000_000), "region \"c\": at its length");
    assert_refused(&two, pattern(vec![&note, &note]), "the limit of 20000000 hits");
    let one = edited(&two, json!({ "type": "removeRegions", "regionIds": ["a"] }));
    edited(&one, region("c", 16_000_000));
    let denser = edited(&one, pattern(vec![&note, &note]));
    assert_refused(&denser, region("c", 16_000_000), "the limit of 20000000 hits");
    edited(&one, region("c", 16_000_000));
}

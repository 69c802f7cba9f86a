use backbeat_model::{InstrumentId, Tick};
use serde_json::json;

use crate::support::*;

#[test]
fn a_groove_trims_splits_or_replaces_those_that_it_lands_on() {
    let song = song(&[add("a", "rock", 1000, 5000), add("b", "rock", 5000, 6000)]);
    let dropped = |start, end| edited(&song, add("new", "waltz", start, end));
    assert_eq!(spans(&dropped(4000, 5500)), [("a", 1000, 4000), ("new", 4000, 5500), ("b", 5500, 6000)]);
    assert_eq!(
        spans(&dropped(2000, 3000)),
        [("a", 1000, 2000), ("new", 2000, 3000), ("r1", 3000, 5000), ("b", 5000, 6000)]
    );
    assert_eq!(spans(&dropped(0, 5000)), [("new", 0, 5000), ("b", 5000, 6000)]);
}

#[test]
fn a_fill_lies_over_grooves_and_trims_only_fills() {
    let song = song(&[add("g", "rock", 0, 9000), add("a", "roll", 0, 2000), add("b", "roll", 1000, 3000)]);
    assert_eq!(spans(&song), [("g", 0, 9000), ("a", 0, 1000), ("b", 1000, 3000)]);
}

#[test]
fn a_groove_keeps_its_number_of_bars_when_added_moved_or_duplicated() {
    let two_bars =
        json!({"type": "addFromLibrary", "libraryId": "two-bars", "trackId": "drums", "startTick": BAR});
    let song = song(&[meter(2 * BAR, 3, 4), two_bars]);
    let end = 2 * BAR + WALTZ_BAR;
    assert_eq!(spans(&song), [("r1", BAR, end)]);
    let moved = edited(&song, json!({"type": "moveRegion", "regionId": "r1", "startTick": 0}));
    assert_eq!(spans(&moved), [("r1", 0, 2 * BAR)]);
    let duplicated = edited(&song, json!({"type": "duplicateRegion", "regionId": "r1"}));
    assert_eq!(spans(&duplicated), [("r1", BAR, end), ("r2", end, end + 2 * WALTZ_BAR)]);
}

#[test]
fn a_region_moves_to_another_track() {
    let to_other = json!({"type": "moveRegion", "regionId": "a", "trackId": "t1", "startTick": 7});
    let song = song(&[add("a", "rock", 0, BAR), json!({"type": "addTrack"}), to_other]);
    assert_eq!(spans(&song), [("a", 7, BAR + 7)]);
    assert_eq!(song.region(&"a".into()).unwrap().0.id.as_str(), "t1");
}

#[test]
fn a_split_gives_the_later_part_the_new_id_and_an_offset() {
    let split = json!({"type": "splitRegion", "regionId": "a", "atTick": 1000, "id": "b"});
    let song = song(&[add("a", "rock", 0, BAR), split]);
    assert_eq!(spans(&song), [("a", 0, 1000), ("b", 1000, BAR)]);
    assert_eq!(song.region(&"b".into()).unwrap().1.offset_ticks, Tick(1000));
    assert_eq!(
        spans(&edited(&song, json!({"type": "removeRegions", "regionIds": ["a"]}))),
        [("b", 1000, BAR)]
    );
}

#[test]
fn an_update_changes_only_what_it_names() {
    let mute = json!({"type": "updateRegion", "regionId": "a", "muted": true, "mutedInstruments": [2]});
    let free = json!({"type": "updateRegion", "regionId": "a", "snapToBars": false});
    let song = song(&[add("a", "rock", 0, BAR), mute, free]);
    let region = song.region(&"a".into()).unwrap().1;
    assert_eq!(
        (region.muted, region.snap_to_bars, &region.muted_instruments[..]),
        (true, false, &[InstrumentId(2)][..])
    );
}

#[test]
fn regions_of_a_library_pattern_are_linked_until_the_songs_copy_changes() {
    let emptied = json!({"type": "setPattern", "pattern": {"id": "rock", "lengthTicks": BAR, "notes": []}});
    let song = song(&[add("a", "rock", 0, 1), add("b", "rock", 1, 2), emptied, add("c", "rock", 2, 3)]);
    let patterns: Vec<&str> = song.regions().map(|(_, region)| region.pattern_id.as_str()).collect();
    assert_eq!(patterns, ["rock", "rock", "rock-1"]);
    assert_eq!(song.patterns.iter().map(|pattern| pattern.notes.len()).collect::<Vec<_>>(), [0, 4]);
}

#[test]
fn an_impossible_edit_is_refused_with_its_cause() {
    let song = song(&[add("a", "rock", BAR, 2 * BAR)]);
    let cases = [
        (add("a", "rock", 0, BAR), "already a region \"a\""),
        (add("b", "polka", 0, BAR), "no library pattern \"polka\""),
        (add("b", "rock", -1, BAR), "startTick is -1"),
        (add("b", "rock", 0, 100_000 * BAR + 1), "past bar 100000"),
        (resize("a", "end", BAR), "lengthTicks would be 0"),
        (resize("a", "start", 3 * BAR), "lengthTicks would be -3840"),
        (json!({"type": "splitRegion", "regionId": "a", "atTick": BAR}), "not inside region"),
        (json!({"type": "moveRegion", "regionId": "a", "trackId": "x", "startTick": 0}), "no track \"x\""),
        (json!({"type": "removeRegions", "regionIds": ["a", "x"]}), "no region \"x\""),
    ];
    for (edit, phrase) in cases {
        assert_refused(&song, edit, phrase);
    }
}

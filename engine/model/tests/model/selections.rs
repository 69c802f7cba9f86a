//! Edits of several regions, the clipboard, and linked patterns.

use backbeat_model::strategies::catalog;
use backbeat_model::{Edit, Gesture, Role, Snap, Song, Tick};
use serde_json::{Value, json};

use crate::support::*;

/// Two grooves side by side, the second with a fill of one beat, and an empty second track.
fn passage() -> Song {
    let track = json!({"type": "addTrack", "id": "t"});
    song(&[
        track,
        add("a", "rock", BAR, 2 * BAR),
        add("b", "rock", 2 * BAR, 3 * BAR),
        add("f", "roll", 3 * BAR - BEAT, 3 * BAR),
    ])
}

fn try_gesture(song: &Song, gesture: Value) -> Result<Song, String> {
    let gesture: Gesture = serde_json::from_value(gesture).unwrap();
    let edit = gesture.to_edit(song, Snap::default(), &catalog());
    edit.and_then(|edit| edit.apply(song, &catalog())).map_err(|error| error.to_string())
}

fn drag(song: &Song, track: &str, tick: i64, copy: bool) -> Song {
    let gesture = json!({"type": "moveRegions", "regionId": "b", "regionIds": ["a", "b", "f"], "trackId": track, "tick": tick, "copy": copy});
    try_gesture(song, gesture).unwrap()
}

#[test]
fn regions_move_together_without_trimming_each_other_and_stop_at_the_start() {
    let at = |bar: i64| {
        [
            ("a", bar * BAR, (bar + 1) * BAR),
            ("b", (bar + 1) * BAR, (bar + 2) * BAR),
            ("f", (bar + 2) * BAR - BEAT, (bar + 2) * BAR),
        ]
    };
    assert_eq!(spans(&drag(&passage(), "drums", 3 * BAR + 100, false)), at(2));
    assert_eq!(spans(&drag(&passage(), "drums", 0, false)), at(0));
    let copied = drag(&passage(), "t", 2 * BAR, true);
    assert_eq!(copied.tracks.iter().map(|track| track.regions().len()).collect::<Vec<_>>(), [3, 3]);
    copied.validate().unwrap();
}

#[test]
fn a_passage_keeps_its_bars_in_another_meter() {
    let song = drag(&edited(&passage(), meter(4 * BAR, 3, 4)), "drums", 4 * BAR + WALTZ_BAR, false);
    let end = 4 * BAR + 2 * WALTZ_BAR;
    assert_eq!(
        spans(&song),
        [("a", 4 * BAR, end - WALTZ_BAR), ("b", end - WALTZ_BAR, end), ("f", end - BEAT, end)]
    );
}

#[test]
fn a_duplicated_passage_follows_by_whole_bars() {
    let song = edited(&passage(), json!({"type": "duplicateRegions", "regionIds": ["a", "f"]}));
    assert_eq!(
        (spans(&song)[2], spans(&song)[4]),
        (("r1", 3 * BAR, 4 * BAR), ("r2", 5 * BAR - BEAT, 5 * BAR))
    );
}

#[test]
fn a_clip_is_linked_in_its_own_song_and_finds_the_same_drums_in_another() {
    let clip = passage().copy(&["f".into(), "b".into()]).unwrap();
    let paste = |song: &Song| {
        let edit = Edit::Paste { clip: clip.clone(), track_id: "drums".into(), at_tick: Tick(8 * BAR) };
        edited(song, serde_json::to_value(edit).unwrap())
    };
    assert_eq!(paste(&passage()).patterns, passage().patterns);

    // Its instruments get their ids in another order.
    let other = paste(&edited(&Song::new("Other"), add("x", "two-bars", 0, BAR)));
    assert_eq!(spans(&other)[1..], [("r2", 8 * BAR, 9 * BAR), ("r1", 9 * BAR - BEAT, 9 * BAR)]);
    let notes = other.pattern(&"rock".into()).unwrap().notes.iter();
    let roles: Vec<_> = notes.map(|note| other.instrument(note.instrument_id).unwrap().role).collect();
    assert_eq!(roles, [Role::Kick, Role::Snare, Role::HatClosed, Role::HatOpen]);
}

#[test]
fn make_unique_copies_only_a_pattern_that_others_play() {
    let unique = |ids: Value| edited(&passage(), json!({"type": "makeUnique", "regionIds": ids}));
    assert_eq!(unique(json!(["a", "b", "f"])), passage());
    let song = unique(json!(["b"]));
    let pattern = |id: &str| song.pattern(&song.region(&id.into()).unwrap().1.pattern_id).unwrap();
    assert_eq!((pattern("a").name.as_str(), pattern("b").name.as_str()), ("rock", "rock 2"));
    assert_eq!(pattern("a").notes, pattern("b").notes);
}

#[test]
fn a_replaced_pattern_keeps_the_regions_place() {
    let song =
        edited(&passage(), json!({"type": "replacePattern", "regionIds": ["a", "b"], "libraryId": "waltz"}));
    assert_eq!(spans(&song), spans(&passage()));
    assert_eq!(song.regions().filter(|(_, region)| region.pattern_id.as_str() == "waltz").count(), 2);
}

#[test]
fn places_and_lengths_can_be_typed() {
    let typed = |field, text| {
        let song = try_gesture(
            &passage(),
            json!({"type": "typeRegion", "regionId": "b", "field": field, "text": text}),
        )?;
        Ok::<_, String>((spans(&song)[1].1, spans(&song)[1].2))
    };
    assert_eq!(typed("start", "9"), Ok((8 * BAR, 9 * BAR)));
    assert_eq!(typed("end", "5.3"), Ok((2 * BAR, 4 * BAR + 2 * BEAT)));
    assert_eq!(typed("length", "8"), Ok((2 * BAR, 10 * BAR)));
    assert_eq!(typed("length", "0,2"), Ok((2 * BAR, 2 * BAR + 2 * BEAT)));
    assert_eq!(typed("length", "0:04"), Ok((2 * BAR, 4 * BAR)));
    assert!(typed("end", "2").unwrap_err().contains("end after it starts"));
    assert!(typed("length", "long").unwrap_err().contains("not a length"));
}

#[test]
fn tracks_can_be_reordered() {
    let song = edited(&passage(), json!({"type": "moveTrack", "trackId": "drums", "index": 9}));
    assert_eq!(song.tracks.iter().map(|track| track.id.as_str()).collect::<Vec<_>>(), ["t", "drums"]);
}

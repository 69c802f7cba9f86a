//! The step editor's edits, and a region's speed.

use backbeat_model::Song;
use serde_json::{Value, json};

use crate::support::*;

fn rock() -> Song {
    song(&[add("r", "rock", 0, 2 * BAR)])
}

fn change(kind: &str, mut fields: Value) -> Value {
    (fields["type"], fields["patternId"]) = (kind.into(), "rock".into());
    fields
}

fn notes(song: &Song, variant: Option<usize>) -> Vec<(i64, u32)> {
    let mut notes: Vec<_> =
        song.patterns[0].form(variant).1.iter().map(|it| (it.offset_tick.0, it.instrument_id.0)).collect();
    notes.sort();
    notes
}

#[test]
fn painting_puts_tuplets_on_their_nearest_ticks_and_spares_what_is_there() {
    let steps: Vec<_> = (0..8).map(|step| json!({"instrumentId": 1, "step": step})).collect();
    let paint = |song: &Song, division, velocity: Value| {
        edited(
            song,
            change("paintSteps", json!({"division": division, "steps": steps, "velocity": velocity})),
        )
    };
    let kicks = |song: &Song| {
        notes(song, None).into_iter().filter(|note| note.1 == 1).map(|note| note.0).collect::<Vec<_>>()
    };
    let song = paint(&rock(), 28, json!(0.3));
    assert_eq!(kicks(&song), [0, 137, 274, 411, 549, 686, 823, 960]);
    assert_eq!(song.patterns[0].notes[0], rock().patterns[0].notes[0]);
    assert_eq!(kicks(&paint(&song, 16, Value::Null)), [137, 274, 411, 549, 686, 823]);
}

#[test]
fn a_pattern_is_cut_or_repeated_to_its_new_length() {
    let resize = |length, repeat| {
        notes(
            &edited(&rock(), change("resizePattern", json!({"lengthTicks": length, "repeat": repeat}))),
            None,
        )
    };
    assert_eq!(resize(BEAT + 1, false), [(0, 1), (BEAT, 2)]);
    assert_eq!(resize(2 * BAR, false), notes(&rock(), None));
    assert_eq!(resize(BAR + 2 * BEAT, true)[4..], [(BAR, 1), (BAR + BEAT, 2)]);
}

#[test]
fn a_new_variant_is_the_patterns_end_and_is_edited_apart() {
    let song = edited(&rock(), change("addVariant", json!({"lengthTicks": 2 * BEAT})));
    assert_eq!(notes(&song, Some(0)), [(0, 3), (BEAT, 4)]);
    let song = edited(&song, change("removeNotes", json!({"variant": 0, "indices": [0]})));
    assert_eq!((notes(&song, Some(0)), notes(&song, None)), (vec![(BEAT, 4)], notes(&rock(), None)));
    assert_eq!(edited(&song, change("removeVariant", json!({"variant": 0}))), rock());
}

#[test]
fn a_bad_note_is_refused_by_its_field() {
    for (field, value) in [
        ("probability", json!(2)),
        ("timingTicks", json!(961)),
        ("flamMs", json!(0)),
        ("pitch", json!(25)),
        ("pan", json!(-2)),
        ("humanize", json!({"time": 2})),
        ("roll", json!({"strokes": 1, "lengthTicks": 9})),
        ("offsetTick", json!(BAR)),
    ] {
        let mut note = json!({"instrumentId": 1, "offsetTick": 0, "velocity": 1});
        note[field] = value;
        assert_refused(
            &rock(),
            change("changeNotes", json!({"changes": [{"index": 0, "note": note}]})),
            field,
        );
    }
    assert_refused(&rock(), change("removeNotes", json!({"indices": [4]})), "no note 4");
    assert_refused(&rock(), change("addNotes", json!({"variant": 0, "notes": []})), "no variant 0");
    assert_refused(
        &rock(),
        change("resizePattern", json!({"lengthTicks": 1_i64 << 38, "repeat": true})),
        "number of notes",
    );
    assert_refused(
        &rock(),
        json!({"type": "setFeel", "feel": {"swing": {"amount": 1, "division": 12}}}),
        "8 or 16",
    );
}

#[test]
fn half_and_double_time_change_the_speed_and_not_the_length() {
    let ticks = |speed| {
        let song = edited(&rock(), json!({"type": "updateRegion", "regionId": "r", "speed": speed}));
        hits(&song, song.regions().next().unwrap().1).into_iter().map(|hit| hit.0).collect::<Vec<_>>()
    };
    assert_eq!(ticks("half"), (0..2 * BAR).step_by(1920).collect::<Vec<_>>());
    assert_eq!(ticks("double"), (0..2 * BAR).step_by(480).collect::<Vec<_>>());
}

//! Hits that feel has moved across a bar line, or across the moment of a cue or an edit.

use backbeat_testkit::songs::edited;
use backbeat_testkit::stage::*;
use serde_json::{Value, json};

use super::*;

/// 25 frames to the tick.
fn with_notes(notes: &[(&str, u8, i64, i64)]) -> Song {
    let add = |(pattern, drum, offset, timing): &(&str, u8, i64, i64)| {
        let note =
            json!({ "instrumentId": drum, "offsetTick": offset, "velocity": 1, "timingTicks": timing });
        json!({ "type": "addNotes", "patternId": pattern, "notes": [note] })
    };
    edited(&song(120.0), notes.iter().map(add).collect())
}

fn frames_of(rig: &Rig, drum: u8) -> Vec<i64> {
    heard(rig).into_iter().filter(|hit| hit.1 == drum).map(|hit| hit.0).collect()
}

#[test]
fn an_early_downbeat_sounds_once_however_late_the_cue() {
    let song = with_notes(&[("verse", KICK, 3840, -20), ("chorus", KICK, 0, -10), ("chorus", RIDE, 0, -10)]);
    // In good time; between the verse's early kick and the chorus's; after both.
    for (frame, kick, ride) in [(5, -250, -250), (BAR - 400, -500, -250), (BAR, -500, 0)] {
        let mut rig = started(&song, PLAIN);
        perform(&mut rig, BAR + BEAT - 1, 64, &[(frame, Cue::Next)]);
        assert_eq!((frames_of(&rig, KICK), frames_of(&rig, RIDE)), (vec![0, BAR + kick], vec![BAR + ride]));
    }
}

#[test]
fn a_late_hit_is_carried_into_the_next_section_and_the_one_that_is_left_out_lends_none() {
    let song = with_notes(&[("verse", TOM, 3800, 100), ("verse", CRASH, 7640, 100)]);
    let mut rig = started(&song, PLAIN);
    perform(&mut rig, 2 * BAR, 512, &[(5, Cue::Next)]);
    assert_eq!((frames_of(&rig, TOM), frames_of(&rig, CRASH)), (vec![BAR + 1500], vec![]));
}

#[test]
fn dragging_the_swing_loses_and_doubles_nothing() {
    let swing = |amount: f64| -> Value {
        json!([{ "type": "setFeel", "feel": { "swing": { "amount": amount, "division": 8 } } }])
    };
    let mut rig = started(&song(120.0), PLAIN);
    for step in 1..=120 {
        perform(&mut rig, step * 3200, 512, &[]);
        rig.song = edited(&rig.song, swing((step * 7 % 11) as f64 / 10.0));
        go_on_stage(&mut rig, PLAIN, &[]);
    }
    assert_eq!(frames_of(&rig, HAT).len(), 4 * 8);
}

#[test]
fn a_loose_drummer_plays_every_note_of_a_performance() {
    let loose = json!([{ "type": "setFeel", "feel": { "humanize": { "time": 1, "velocity": 1 } } }]);
    let cues = [(BEAT + 999, Cue::Fill), (2 * BAR + BEAT / 2, Cue::Next), (5 * BAR + BEAT / 2, Cue::Ending)];
    let [strict, loose] = [song(120.0), edited(&song(120.0), loose)].map(|song| {
        let mut rig = started(&song, FILLED);
        perform(&mut rig, 7 * BAR, 1024, &cues);
        heard(&rig)
    });
    let mut on_the_grid: Vec<_> =
        loose.iter().map(|(frame, note)| ((frame + 3000) / 6000 * 6000, *note)).collect();
    on_the_grid.sort_unstable();
    assert_ne!(loose, strict);
    assert_eq!(on_the_grid, strict);
}

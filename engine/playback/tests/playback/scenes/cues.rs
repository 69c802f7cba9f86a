use backbeat_model::{LibraryNote, LibraryPattern, Meter, RegionKind, Role, Tick};
use backbeat_testkit::songs::edited;
use backbeat_testkit::stage::*;
use serde_json::json;

use super::*;

const VERSE: fn(i64) -> Played = Played::verse;
const CHORUS: fn(i64) -> Played = Played::chorus;

/// The result is the same whatever the period.
#[track_caller]
fn assert_plays<const BARS: usize>(song: &Song, changes: Changes, cues: &[(i64, Cue)], bars: [Played; BARS]) {
    for period in [1000, 4096] {
        let mut rig = started(song, changes);
        perform(&mut rig, BAR * BARS as i64, period, cues);
        assert_eq!(heard(&rig), score(BAR, bars.clone()), "with a period of {period}");
    }
}

#[test]
fn a_section_loops_in_place_of_the_songs_loop() {
    let song = edited(&song(120.0), json!([crate::rig::looping(0, 960)]));
    assert_plays(&song, FILLED, &[], [0, 1, 0, 1, 0].map(VERSE));
}

#[test]
fn a_pedal_makes_the_bar_line_up_to_its_very_frame() {
    for frame in [10, BAR - 1, BAR] {
        assert_plays(&song(120.0), PLAIN, &[(frame, Cue::Next)], [VERSE(0), CHORUS(0), CHORUS(1), CHORUS(0)]);
    }
    assert_plays(&song(120.0), PLAIN, &[(BAR + 1, Cue::Next)], [VERSE(0), VERSE(1), CHORUS(0)]);
}

#[test]
fn a_fill_enters_on_the_next_beat_and_lands_with_the_kick_in_place_of_the_hat() {
    for (frame, step) in [(1, 4), (BEAT, 4), (BEAT + 1, 8), (3 * BEAT, 12)] {
        let bars = [VERSE(0).filled_from(step), VERSE(1).crashing(), VERSE(0)];
        assert_plays(&song(120.0), PLAIN, &[(frame, Cue::Fill)], bars);
    }
}

#[test]
fn a_fill_asked_for_in_the_last_beat_takes_the_next_bar() {
    let bars = [VERSE(0), VERSE(1).filled_from(0), VERSE(0).crashing()];
    assert_plays(&song(120.0), PLAIN, &[(BAR, Cue::Fill)], bars);
    let bars = [VERSE(0).filled_from(4), VERSE(1).filled_from(0).crashing(), VERSE(0).crashing()];
    assert_plays(&song(120.0), PLAIN, &[(9, Cue::Fill), (BAR - 9, Cue::Fill)], bars);
}

#[test]
fn a_change_goes_through_a_fill_if_a_beat_is_left_and_always_lands_with_a_crash() {
    let bars = [VERSE(0).filled_from(8), CHORUS(0).crashing(), CHORUS(1), CHORUS(0)];
    assert_plays(&song(120.0), FILLED, &[(BEAT + 5, Cue::Scene(1))], bars);
    assert_plays(&song(120.0), FILLED, &[(BAR - 1, Cue::Scene(1))], [VERSE(0), CHORUS(0).crashing()]);
}

#[test]
fn a_change_can_wait_for_the_end_of_its_section() {
    let changes = Changes { at_scene_end: true, ..FILLED };
    let bars = [VERSE(0), VERSE(1).filled_from(0), CHORUS(0).crashing()];
    assert_plays(&song(120.0), changes, &[(5, Cue::Next)], bars);
}

#[test]
fn cues_count_from_what_is_queued_and_can_be_taken_back() {
    let cues = [
        (5, Cue::Next),
        (6, Cue::Next),
        (7, Cue::Previous),
        (BAR + 5, Cue::Scene(0)),
        (BAR + 6, Cue::Cancel),
    ];
    assert_plays(&song(120.0), FILLED, &cues, [VERSE(0).filled_from(4), CHORUS(0).crashing(), CHORUS(1)]);
    assert_plays(&song(120.0), FILLED, &[(5, Cue::Scene(3))], [VERSE(0), VERSE(1)]);
}

#[test]
fn the_ending_is_a_last_crash_or_the_section_of_that_name_played_once() {
    let bars = [VERSE(0).filled_from(4), Played::rest().crashing(), Played::rest()];
    assert_plays(&song(120.0), FILLED, &[(5, Cue::Ending)], bars);

    let song =
        edited(&song(120.0), json!([{ "type": "updateSection", "sectionId": "Chorus", "name": "Outro" }]));
    let bars = [VERSE(0), CHORUS(0), CHORUS(1), Played::rest().crashing(), Played::rest()];
    assert_plays(&song, PLAIN, &[(5, Cue::Ending)], bars);
}

#[test]
fn a_stop_goes_back_to_the_sections_start_and_after_the_ending_to_the_first() {
    let mut rig = started(&song(120.0), PLAIN);
    perform(&mut rig, 2 * BAR + 500, 4096, &[(5, Cue::Next)]);
    rig.control.stop();
    rig.run(64, 64);
    assert_eq!((rig.status().tick, rig.control.status().live.place), (7680.0, Some((1, 0))));

    rig.control.play(0);
    rig.control.cue(Cue::Ending);
    rig.run(BAR as usize + 64, 4096);
    assert!(rig.control.status().live.has_ended);
    rig.control.stop();
    rig.run(64, 64);
    assert_eq!(
        (rig.status().tick, rig.control.status().live),
        (0.0, LiveState { place: Some((0, 0)), ..Default::default() })
    );
}

#[test]
fn a_cue_given_while_stopped_chooses_the_start() {
    let mut rig = Rig::new(&song(120.0));
    go_on_stage(&mut rig, FILLED, &[]);
    rig.control.cue(Cue::Next);
    rig.control.play(0);
    perform(&mut rig, BAR, 4096, &[]);
    assert_eq!(heard(&rig), score(BAR, [CHORUS(0)]));
}

#[test]
fn other_tracks_play_through_a_fill_and_their_crash_is_not_doubled() {
    let crash = json!({ "instrumentId": CRASH, "offsetTick": 0, "velocity": 1 });
    let song = edited(
        &song(120.0),
        json!([
            { "type": "addTrack", "id": "cymbals" },
            { "type": "setPattern", "pattern": { "id": "crash", "lengthTicks": 1920, "notes": [crash] } },
            { "type": "addRegion", "trackId": "cymbals", "kind": "groove", "patternId": "crash", "startTick": 1920, "lengthTicks": 3840 },
        ]),
    );
    let mut rig = started(&song, PLAIN);
    perform(&mut rig, 2 * BAR, 4096, &[(5, Cue::Fill)]);
    let mut due =
        [score(BAR, [VERSE(0).filled_from(4), VERSE(1).crashing()]), vec![(2 * BEAT, CRASH)]].concat();
    due.sort_unstable();
    assert_eq!(heard(&rig), due);
}

#[test]
fn a_song_without_fills_borrows_the_librarys_by_meter_and_fits_others_to_the_bar() {
    let fill = |numerator: u32, role| LibraryPattern {
        meter: Meter { numerator, denominator: 4 },
        length_ticks: Tick::QUARTER * numerator.into(),
        notes: (0..numerator).map(|beat| LibraryNote::new(role, Tick::QUARTER * beat.into(), 1.0)).collect(),
        ..LibraryPattern::new(role.id(), "", RegionKind::Fill)
    };
    let song = edited(&song(120.0), json!([{ "type": "removeRegions", "regionIds": ["toms"] }]));
    // The song has no floor tom, so its own tom stands in.
    let libraries =
        [(vec![fill(3, Role::Snare), fill(4, Role::TomFloor)], TOM), (vec![fill(3, Role::Snare)], SNARE)];
    for (library, drum) in libraries {
        let mut rig = Rig::new(&song);
        go_on_stage(&mut rig, PLAIN, &library);
        rig.control.play(0);
        perform(&mut rig, 2 * BAR, 4096, &[(BAR - 1, Cue::Fill)]);
        let filled: Vec<_> = heard(&rig).into_iter().filter(|(frame, _)| *frame >= BAR).collect();
        assert_eq!(filled, [4, 5, 6, 7].map(|beat| (BEAT * beat, drum)));
    }
}

#[test]
fn bars_with_regions_outside_the_sections_are_scenes_too() {
    let remove = |id| json!({ "type": "removeSection", "sectionId": id, "keepBars": true });
    let song = edited(&song(120.0), json!([remove("Verse"), remove("Bridge")]));
    let scenes: Vec<_> = scenes(&song).into_iter().map(|scene| (scene.name, scene.bars)).collect();
    assert_eq!(scenes, [("Bars 1–2".into(), 0..2), ("Chorus".into(), 2..4), ("Bar 6".into(), 5..6)]);
}

#[test]
fn the_playhead_and_the_queue_follow_their_sections_through_an_edit() {
    let mut rig = started(&song(120.0), PLAIN);
    perform(&mut rig, BAR + BEAT + 7, 4096, &[(BAR + 5, Cue::Next)]);
    let moved = json!({ "type": "moveSection", "sectionId": "Verse", "beforeTick": 6 * 3840 });
    rig.song = edited(&rig.song, json!([moved]));
    go_on_stage(&mut rig, PLAIN, &[]);
    perform(&mut rig, 3 * BAR, 4096, &[]);
    assert_eq!(heard(&rig), score(BAR, [VERSE(0), VERSE(1), CHORUS(0)]));
}

#[test]
fn the_stage_is_entered_and_left_without_a_break() {
    let mut rig = Rig::new(&song(120.0));
    rig.control.play(0);
    perform(&mut rig, BAR + 777, 4096, &[]);
    go_on_stage(&mut rig, PLAIN, &[]);
    perform(&mut rig, 2 * BAR + 777, 4096, &[]);
    rig.edit(json!([]));
    perform(&mut rig, 5 * BAR, 4096, &[]);
    assert_eq!(heard(&rig), score(BAR, [VERSE(0), VERSE(1), VERSE(0), VERSE(1), CHORUS(0)]));
}

#[test]
fn tails_ring_and_midi_clock_runs_on_across_a_change() {
    let song = edited(&song(120.0), json!([{ "type": "setMidiOut", "clock": true }]));
    let mut rig = Rig::with_samples(&song, |_| vec![0.25; BEAT as usize]);
    go_on_stage(&mut rig, PLAIN, &[]);
    rig.control.play(0);
    perform(&mut rig, 2 * BAR, 4096, &[(5, Cue::Scene(2))]);
    // The bridge begins with an empty bar, into which the verse's last hat rings for an eighth.
    assert_eq!([-1, 0].map(|at| rig.left[(BAR + BEAT / 2 + at) as usize]), [0.25, 0.0]);
    let clock: Vec<_> =
        rig.midi.iter().filter(|(_, bytes)| bytes[0] >= 0xF0).map(|it| (it.0, it.1[0])).collect();
    let pulses = (0..2 * 96).map(|pulse| (1000 * pulse, 0xF8));
    assert_eq!(clock, [(0, 0xFA)].into_iter().chain(pulses).collect::<Vec<_>>());
}

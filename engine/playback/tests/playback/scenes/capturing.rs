use backbeat_model::{Catalog, Edit, Task, Tick};
use backbeat_testkit::songs::edited;
use backbeat_testkit::stage::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::json;

use super::*;
use crate::rig::{meter, tempo};

/// Stops the rig, and gives its song with the performance in it, and where that begins.
fn captured(rig: &mut Rig, replaces: bool) -> (Song, Tick) {
    rig.control.stop();
    rig.run(1, 1);
    let played = |it| if let Feedback::PlayedBar(bar) = it { Some(bar) } else { None };
    let bars: Vec<_> = std::iter::from_fn(|| rig.control.take_feedback()).filter_map(played).collect();
    let compiled = Compiler::default().compile(&rig.song);
    let repertoire = Repertoire::new(&rig.song, &compiled, &[], PLAIN);
    let (edit, start) = performance_edit(&rig.song, &compiled, &repertoire, &bars, replaces).unwrap();
    assert!(matches!(edit, Edit::Task { task: Task::CapturePerformance, .. }));
    (edit.apply(&rig.song, &Catalog::default()).unwrap(), start)
}

/// By note, so that a frame's rounding cannot change the order.
fn by_note(rig: &Rig) -> Vec<(Vec<u8>, usize)> {
    let mut hits: Vec<_> =
        rig.midi.iter().filter(|it| it.1[0] == 0x99).map(|it| (it.1.clone(), it.0)).collect();
    hits.sort();
    hits
}

#[test]
fn each_visit_becomes_one_section_and_the_song_is_left_as_it_was() {
    let mut rig = started(&song(120.0), FILLED);
    perform(&mut rig, 6 * BAR + 9, 4096, &[(2 * BAR + 9, Cue::Next), (4 * BAR + 9, Cue::Ending)]);
    let (after, start) = captured(&mut rig, false);
    let sections: Vec<_> = after.sections[3..]
        .iter()
        .map(|it| (&it.name[..], it.start_tick.0 / 3840, it.length_ticks.0 / 3840))
        .collect();
    assert_eq!((start, sections), (Tick(7 * 3840), vec![("Verse", 7, 3), ("Chorus", 10, 3)]));
    assert_eq!(after.sections[..3], rig.song.sections);
    assert!(rig.song.regions().all(|(_, region)| after.region(&region.id).unwrap().1 == region));
    let patterns: Vec<_> = after.patterns.iter().map(|pattern| &pattern.name[..]).collect();
    assert_eq!(patterns, ["verse", "chorus", "toms", "Crash"]);
}

/// With swing, chance, tempo changes, a bar of 7/8, a second track, and bars that are in no section.
fn rich_song(ramps: bool) -> Song {
    let maybe = |drum, offset| json!({ "instrumentId": drum, "offsetTick": offset, "velocity": 0.5, "probability": 0.5 });
    let crash = json!({ "instrumentId": CRASH, "offsetTick": 0, "velocity": 0.7 });
    let late = json!({ "instrumentId": SNARE, "offsetTick": 3600, "velocity": 0.3, "timingTicks": 300 });
    edited(
        &song(420.0),
        json!([
            { "type": "setFeel", "feel": { "swing": { "amount": 0.5, "division": 16 } } },
            { "type": "addNotes", "patternId": "verse", "notes": [maybe(SNARE, 720), maybe(KICK, 4560), late] },
            { "type": "addNotes", "patternId": "toms", "notes": [maybe(SNARE, 2880), maybe(KICK, 3360)] },
            { "type": "addTrack", "id": "extra" },
            { "type": "setPattern", "pattern": { "id": "extra", "lengthTicks": 5760, "notes": [crash, maybe(RIDE, 1200)] } },
            { "type": "addRegion", "trackId": "extra", "kind": "groove", "patternId": "extra", "startTick": 7680, "lengthTicks": 23_040 },
            { "type": "setTempo", "atTick": 7680, "bpm": 377.7, "ramp": ramps },
            tempo(13_000, 490.0),
            meter(11_520, 7, 8),
            meter(14_880, 4, 4),
        ]),
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_captured_performance_plays_the_hits_that_were_heard(
        mut cues in vec((0..250_000_i64, select(&CUES[..])), 0..14),
        (through_a_fill, at_scene_end, replaces, ramps) in any::<(bool, bool, bool, bool)>(),
        period in 200..5000_i64,
    ) {
        cues.sort_by_key(|(frame, _)| *frame);
        cues.push((250_000, Cue::Ending));
        let mut live = started(&rich_song(ramps), Changes { through_a_fill, at_scene_end });
        perform(&mut live, 360_000, period, &cues);
        prop_assert!(live.control.status().live.has_ended);

        let (song, start) = captured(&mut live, replaces);
        let mut replay = Rig::new(&song);
        replay.control.locate(start);
        replay.control.play(0);
        replay.run(360_000, 4096);
        let (heard, again) = (by_note(&live), by_note(&replay));
        // Rounding costs a frame. A ramp that is cut at a bar line arrives a tick early, which adds up to one in each bar.
        let slack = |frame: usize| 1 + if ramps { frame.div_ceil(20_000) } else { 0 };
        let is_same = heard.len() == again.len() && heard.iter().zip(&again).all(|(a, b)| a.0 == b.0 && a.1.abs_diff(b.1) <= slack(a.1));
        prop_assert!(is_same && heard.len() > 3, "heard {heard:?}\nagain {again:?}");
    }
}

//! Editing at random while the song plays.

use std::collections::BTreeMap;

use backbeat_model::strategies::{catalog, config, edit, song};
use backbeat_model::{InstrumentId, Song, Tick};
use backbeat_playback::Feedback;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

use crate::compiler::compiled;
use crate::rig::*;

/// The strokes written for each drum and tick.
fn strokes(song: &Song) -> BTreeMap<(InstrumentId, Tick), usize> {
    let mut strokes = BTreeMap::new();
    compiled(song).iter().for_each(|hit| *strokes.entry((hit.instrument, hit.written)).or_default() += 1);
    strokes
}

/// These move the playhead, or the music under it, and have tests of their own.
fn keeps_the_place(before: &Song, after: &Song) -> bool {
    before.meter_map.is_shared_with(&after.meter_map) && !after.loop_range.enabled
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn what_no_edit_touches_sounds_exactly_once(mut song in song(), edits in vec((edit(), 1..40_usize), 1..40), period in 256..4096_usize) {
        song.loop_range.enabled = false;
        let (mut rig, catalog, mut revisions) = (Rig::new(&song), catalog(), vec![strokes(&song)]);
        let mut struck = BTreeMap::<InstrumentId, usize>::new();
        let mut play = |rig: &mut Rig| {
            rig.cycle(period, None, &[]);
            rig.lookahead.fill();
            while let Some(Feedback::Struck(drum)) = rig.control.take_feedback() {
                *struck.entry(drum).or_default() += 1;
            }
        };
        rig.control.play(0);
        for (edit, cycles) in edits {
            (0..cycles).for_each(|_| play(&mut rig));
            if let Some(edited) = edit.apply(&rig.song, &catalog).ok().filter(|it| keeps_the_place(&rig.song, it)) {
                revisions.push(strokes(&edited));
                rig.set_song(edited);
            }
        }
        let end = revisions.iter().flat_map(|it| it.keys()).map(|key| key.1).max().unwrap_or_default() + Tick::WHOLE;
        while rig.status().tick < end.as_f64() {
            play(&mut rig);
        }

        // A stroke sounds at least as often as in the revision with fewest, and at most as in that with most.
        let places: std::collections::BTreeSet<_> = revisions.iter().flat_map(|it| it.keys()).collect();
        for drum in (1..=6).map(InstrumentId) {
            let counts = |place| revisions.iter().map(move |it| it.get(place).copied().unwrap_or(0));
            let own = || places.iter().copied().filter(|place| place.0 == drum);
            let (fewest, most) = (own().flat_map(|it| counts(it).min()).sum(), own().flat_map(|it| counts(it).max()).sum());
            let heard = struck.get(&drum).copied().unwrap_or(0);
            prop_assert!((fewest..=most).contains(&heard), "drum {} sounded {} times, not {} to {}", drum, heard, fewest, most);
        }
    }

    #[test]
    fn edits_of_some_bars_leave_each_hit_of_the_others_on_its_frame(edits in vec((0..4, 0..BAR, 1..BAR, 1..20_usize), 1..40), period in 64..2048_usize) {
        let mut rig = Rig::new(&numbered(4, json!([{ "type": "setPattern", "pattern": { "id": "rest", "lengthTicks": 9, "notes": [] } }])));
        rig.control.play(0);
        for (kind, start, length, cycles) in edits {
            rig.run(cycles * period, period);
            rig.lookahead.fill();
            let start = BAR + start;
            let region = rig.song.regions().map(|it| it.1).find(|it| it.span().contains(&Tick(2 * start - BAR)));
            let split = region.filter(|it| it.start_tick.0 < 2 * start - BAR).map(|it| json!({ "type": "splitRegion", "regionId": it.id, "atTick": 2 * start - BAR }));
            let kind = if kind == 0 { "fill" } else { "groove" };
            let cover = json!({ "type": "addRegion", "trackId": "drums", "kind": kind, "patternId": "rest", "startTick": start, "lengthTicks": length });
            rig.edit(split.into_iter().chain([cover]).collect());
        }
        rig.run(4 * 96_000, 4096);
        let (heard, is_outside) = (rig.heard(), |tick: &i64| !(BAR..3 * BAR).contains(tick));
        prop_assert!(heard.iter().all(|(frame, tick)| *frame == 25 * tick));
        let outside: Vec<i64> = rig.ticks_heard().into_iter().filter(is_outside).collect();
        prop_assert_eq!(outside, steps(0..4 * BAR).filter(is_outside).collect::<Vec<_>>());
    }

    #[test]
    fn dragging_the_feel_loses_and_doubles_nothing(drags in vec((0.0..=1.0_f32, 0.0..=1.0_f32, -50.0..=50.0_f32, 1..12_usize), 1..150), period in 64..1024_usize) {
        let mut rig = Rig::new(&numbered(4, json!([{ "type": "setMidiOut", "midiOnly": true }])));
        rig.control.play(0);
        for (amount, time, lag, cycles) in drags {
            rig.run(cycles * period, period);
            let feel = json!({ "swing": { "amount": amount, "division": 8 }, "humanize": { "time": time } });
            rig.edit(json!([{ "type": "setFeel", "feel": feel }, { "type": "updateInstrument", "instrumentId": 1, "timingMs": lag }]));
        }
        rig.run(5 * 96_000, 4096);
        prop_assert_eq!(rig.midi.iter().filter(|(_, bytes)| bytes[0] == 0x99).count(), 64);
    }
}

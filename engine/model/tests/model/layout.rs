//! What a region plays. `rock` is instruments 1 2 3 4, one a beat; `roll` is 2 2 1 1 2 1 2 5 in eighths.

use backbeat_model::{Edge, Edit, RegionKind, Song, StretchMode, Tick, strategies};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use crate::support::*;

/// The instrument at each `step` of the song, or a dot.
fn played(edits: &[Value], step: i64) -> String {
    let song = song(edits);
    let mut steps = vec!['.'; (song.end_tick().0 / step) as usize];
    for (tick, instrument) in song.regions().flat_map(|(_, region)| hits(&song, region)) {
        assert_eq!(tick % step, 0);
        steps[(tick / step) as usize] = char::from_digit(instrument, 10).unwrap();
    }
    steps.into_iter().collect()
}

fn mode(mode: &str) -> Value {
    json!({"type": "updateRegion", "regionId": "a", "stretchMode": mode})
}

#[test]
fn repeat_cuts_the_last_pass_and_truncate_plays_once() {
    let groove = add("a", "rock", BEAT, 11 * BEAT);
    assert_eq!(played(&[groove.clone(), mode("repeat")], BEAT), ".1234123412");
    assert_eq!(played(&[groove, mode("truncate")], BEAT), ".1234......");
}

#[test]
fn a_fill_picks_its_variant_and_ends_with_its_region() {
    let fill = |eighths: i64| add("a", "roll", 0, eighths * 480);
    let due = [(8, "22112125"), (4, "2221"), (2, "21"), (1, "1"), (6, "212221"), (10, "2522112125")];
    for (eighths, due) in due {
        assert_eq!(played(&[fill(eighths)], 480), due);
    }
    assert_eq!(played(&[fill(4), mode("repeat")], 480), "2125");
    assert_eq!(played(&[fill(10), mode("truncate")], 480), "..22112125");
    assert_eq!(played(&[fill(8), resize("a", "start", 2 * BEAT)], 480), "....2221");
}

#[test]
fn a_groove_that_names_its_meter_is_fitted_bar_by_bar() {
    let in_meter = |pattern, beats: i64| {
        played(&[meter(0, beats as u32, 4), add("a", pattern, 0, 2 * beats * BEAT)], BEAT)
    };
    assert_eq!(in_meter("rock", 3), "123123");
    assert_eq!(in_meter("rock", 6), "123434123434");
    assert_eq!(in_meter("waltz", 4), "12331233");
    assert_eq!(in_meter("two-bars", 3), "5.21.6");
}

#[test]
fn a_groove_that_names_no_meter_loops_and_starts_again_at_a_change() {
    let notes: Vec<Value> = (0..3)
        .map(|beat| json!({"instrumentId": beat + 1, "offsetTick": beat * BEAT, "velocity": 1}))
        .collect();
    let pattern =
        json!({"type": "setPattern", "pattern": {"id": "p", "lengthTicks": 3 * BEAT, "notes": notes}});
    let region = json!({"type": "addRegion", "trackId": "drums", "kind": "groove", "patternId": "p",
                        "startTick": 0, "lengthTicks": 12 * BEAT});
    assert_eq!(played(&[meter(2 * BAR, 2, 4), pattern, region], BEAT), "123123121231");
}

#[test]
fn trimming_a_start_and_drawing_it_back_keeps_the_phase() {
    let (groove, trim) = (add("a", "rock", 0, 2 * BAR), resize("a", "start", 3 * BEAT));
    assert_eq!(played(&[groove.clone(), trim.clone()], BEAT), "...41234");
    assert_eq!(song(&[groove.clone(), trim, resize("a", "start", 0)]), song(&[groove]));
}

/// The hits of the regions that `keep` accepts, by track and lane.
fn lane_hits(song: &Song, keep: impl Fn(&str) -> bool) -> Vec<(String, RegionKind, i64, u32)> {
    let mut all = Vec::new();
    for (track, region) in song.regions().filter(|(_, region)| keep(region.id.as_str())) {
        all.extend(
            hits(song, region).into_iter().map(|(at, id)| (track.id.to_string(), region.kind, at, id)),
        );
    }
    all.sort();
    all
}

proptest! {
    #![proptest_config(strategies::config(400))]

    #[test]
    fn splitting_or_trimming_changes_no_remaining_hit(song in strategies::song(), picks: [Index; 3]) {
        let regions: Vec<_> = song.regions().filter(|(_, region)| region.length_ticks > Tick::ONE).collect();
        prop_assume!(!regions.is_empty());
        let (track, region) = *picks[0].get(&regions);
        let at = region.start_tick + Tick(1 + picks[1].index(region.length_ticks.0 as usize - 1) as i64);
        let hits_after = |edit: Edit| lane_hits(&edit.apply(&song, &strategies::catalog()).unwrap(), |id| id != "new");
        let hits_without = |lost: std::ops::Range<Tick>| {
            let mut hits = lane_hits(&song, |_| true);
            hits.retain(|hit| (&hit.0, hit.1) != (&track.id.to_string(), region.kind) || !lost.contains(&Tick(hit.2)));
            hits
        };

        let split = Edit::SplitRegion { region_id: region.id.clone(), at_tick: at, id: None };
        prop_assert_eq!(hits_after(split), hits_without(at..at));

        let length = Tick(1 + picks[2].index(8_000) as i64);
        let cover = Edit::AddRegion {
            id: Some("new".into()),
            track_id: track.id.clone(),
            kind: region.kind,
            pattern_id: region.pattern_id.clone(),
            start_tick: at,
            length_ticks: Some(length),
        };
        prop_assert_eq!(hits_after(cover), hits_without(at..at + length));

        // A fill that is resized chooses its variant afresh, as does a groove whose end is dragged.
        let trim = |edge| Edit::ResizeRegion { region_id: region.id.clone(), edge, tick: at };
        if region.kind == RegionKind::Groove {
            prop_assert_eq!(hits_after(trim(Edge::Start)), hits_without(region.start_tick..at));
            if region.stretch_mode != StretchMode::VariantSelect {
                prop_assert_eq!(hits_after(trim(Edge::End)), hits_without(at..region.end_tick()));
            }
        }
    }
}

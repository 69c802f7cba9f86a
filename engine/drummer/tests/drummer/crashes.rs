//! Telling a fill to end in a crash.

use backbeat_drummer::{Lead, ShapeChange, end_in_crash, shape, shape_of};
use backbeat_model::{RegionKind, Role, Song, Tick};
use serde_json::json;

use crate::support::*;

fn told(song: &Song, fill: &str, crashes: bool) -> Song {
    let song = applied(song, &end_in_crash(song, &CATALOG, &ids(fill), crashes).unwrap());
    assert_eq!(shape_of(&song, &fill.into()).unwrap().ends_in_crash, Some(crashes));
    song
}

fn fill(id: &str, end: i64) -> serde_json::Value {
    add(id, "fill-snare-toms", end - 960..end)
}

/// The ticks at which the two differ.
fn differences(a: &Song, b: &Song) -> Vec<i64> {
    let (a, b) = (hits(a), hits(b));
    let changed = a.iter().filter(|hit| !b.contains(hit)).chain(b.iter().filter(|hit| !a.contains(hit)));
    changed.map(|hit| hit.tick.0).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

#[test]
fn the_crash_replaces_the_hat_once_and_can_be_taken_back() {
    let trim = json!({ "type": "resizeRegion", "regionId": "a", "edge": "start", "tick": BAR });
    let regions =
        json!([add("a", "rock-pushed-kick", 0..8 * BAR), trim, fill("f", 3 * BAR), fill("g", 6 * BAR)]);
    let song = edited(&Song::new(""), regions);
    let both = reopened(&told(&told(&song, "f", true), "g", true));
    assert!(lands(&hits(&both), Tick(3 * BAR)) && lands(&hits(&both), Tick(6 * BAR)));
    assert_eq!(differences(&song, &both), [3 * BAR, 6 * BAR]);
    assert_eq!(both.regions().count(), 3);

    let back = told(&told(&both, "f", false), "g", false);
    assert_eq!((&back.tracks, &back.patterns), (&song.tracks, &song.patterns));
}

#[test]
fn it_lands_on_every_groove_and_survives_shaping() {
    let grooves = CATALOG.library.iter().filter(|it| it.kind == RegionKind::Groove);
    assert_none(grooves.zip(Lead::ALL.iter().cycle()).filter_map(|(groove, lead)| {
        let song = edited(&Song::new(""), json!([{ "type": "setTempo", "atTick": 0, "bpm": 90 }, fill("f", BAR), add("a", &groove.id, BAR..3 * BAR)]));
        let had_one = shape_of(&song, &"f".into()).unwrap().ends_in_crash == Some(true);
        let song = told(&song, "f", true);
        let change = ShapeChange { complexity: Some(-1.0), lead: Some(*lead), ..ShapeChange::default() };
        let shaped = applied(&song, &shape(&song, &CATALOG, &ids("a"), change).unwrap());
        (!had_one && ![song, shaped].iter().all(|it| lands(&hits(it), Tick(BAR)))).then(|| format!("{} {lead:?}", groove.id))
    }));
}

#[test]
fn with_nothing_after_it_the_crash_is_a_region_of_its_own() {
    let song = edited(&Song::new(""), json!([fill("f", BAR)]));
    let crashed = told(&song, "f", true);
    assert_eq!(differences(&song, &crashed), [BAR]);
    assert!(lands(&hits(&crashed), Tick(BAR)));
    assert_eq!(told(&crashed, "f", false).tracks, song.tracks);
}

#[test]
fn a_very_long_groove_or_one_that_changes_meter_gives_up_only_a_bar() {
    let seven = json!({ "type": "setMeter", "atTick": 6 * BAR, "numerator": 7, "denominator": 8 });
    for more in [json!({ "type": "resizeRegion", "regionId": "a", "edge": "end", "tick": 100 * BAR }), seven]
    {
        let song = edited(
            &Song::new(""),
            json!([add("a", "rock-pushed-kick", 0..8 * BAR), fill("f", 3 * BAR), more]),
        );
        let crashed = told(&song, "f", true);
        assert_eq!(differences(&song, &crashed), [3 * BAR]);
        assert!(crashed.patterns.iter().all(|pattern| pattern.length_ticks.0 <= 2 * BAR));
    }
}

#[test]
fn a_composed_crash_gives_way_to_the_hat() {
    let song = composed(&brief("straight rock", "intro:2 verse:4", 1));
    let id = song.tracks[0].lane(RegionKind::Fill)[0].id.clone();
    assert_eq!(
        roles_at(&hits(&told(&song, id.as_str(), false)), Tick(2 * BAR)),
        [Role::Kick, Role::HatClosed]
    );
}

#[test]
fn a_fill_that_runs_into_another_is_refused() {
    let song = edited(&Song::new(""), json!([fill("f", BAR), fill("g", BAR + 960)]));
    assert!(end_in_crash(&song, &CATALOG, &ids("f"), true).unwrap_err().to_string().contains("another fill"));
}

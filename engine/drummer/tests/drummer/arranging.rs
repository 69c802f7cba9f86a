//! The musical rules, on every family of the library.

use std::collections::BTreeSet;

use backbeat_drummer::{Brief, styles};
use backbeat_model::{Meter, RegionKind, Section, Song};

use crate::support::*;

const FORM: &str = "intro:4 verse:8 chorus:8 verse:8 chorus:8 bridge:8 chorus:16 outro:4";

/// `SEEDS=100` tries more.
fn seeds() -> std::ops::Range<u32> {
    0..std::env::var("SEEDS").map_or(2, |seeds| seeds.parse().unwrap())
}

/// Strokes in an average bar, their summed velocity, and their mean velocity.
fn size(song: &Song, hits: &[Hit], section: &Section) -> [f32; 3] {
    let (hits, bars) =
        (during(hits, section.span()), section.length_ticks.div_ceil(song.meter_map.bar(0).length()) as f32);
    let (count, sum) = (hits.len() as f32, hits.iter().map(|hit| hit.velocity).sum::<f32>());
    [count / bars, sum / bars, sum / count]
}

fn faults_of_form(song: &Song) -> Vec<String> {
    let (hits, mut faults) = (hits(song), broken_rules(song));
    let [intro, verse, chorus, verse_2, chorus_2, bridge, last_chorus, _] = &song.sections[..] else {
        return vec!["it has other sections".into()];
    };
    for (small, big) in
        [(intro, verse), (verse, chorus), (verse_2, chorus), (verse_2, chorus_2), (verse, last_chorus)]
    {
        let (a, b) = (size(song, &hits, small), size(song, &hits, big));
        if a.iter().zip(b).any(|(a, b)| *a >= b) {
            faults.push(format!("{} is {a:?} and {} is {b:?}", small.name, big.name));
        }
    }
    let like = |a: &Section, b: &Section| likeness(&rhythm(&hits, a.span()), &rhythm(&hits, b.span()));
    for (a, b) in [(verse, verse_2), (chorus, chorus_2)] {
        if !(0.6..1.0).contains(&like(a, b)) {
            faults.push(format!("the two of {} are {} alike", a.name, like(a, b)));
        }
        if like(a, bridge) > 0.6 {
            faults.push(format!("the bridge is {} like the {}", like(a, bridge), a.name));
        }
    }
    let fills = song.tracks[0].overlapping(RegionKind::Fill, &last_chorus.span());
    if !matches!(fills, [inner, last] if inner.length_ticks < last.length_ticks) {
        faults.push("the long chorus has no smaller fill inside".into());
    }
    if song.tracks[0].lane(RegionKind::Fill).iter().any(|fill| during(&hits, fill.span()).is_empty()) {
        faults.push("a fill is silent".into());
    }
    faults
}

#[test]
fn every_family_keeps_the_rules() {
    assert_none(families().into_iter().enumerate().flat_map(|(nth, family)| {
        seeds().flat_map(move |seed| {
            // The slowest, the usual and the fastest tempo in turn.
            let bpm = [family.bpm, family.tempo_range.min, family.tempo_range.max][(nth + seed as usize) % 3];
            let song = composed(&Brief { bpm: Some(bpm.into()), ..brief(&family.id, FORM, seed) });
            let id = family.id.clone();
            faults_of_form(&song).into_iter().map(move |fault| format!("{id}, seed {seed}: {fault}"))
        })
    }));
}

#[test]
fn every_genre_of_the_library_is_a_style_and_draws_on_one_family() {
    let genres: BTreeSet<&String> = CATALOG.library.iter().map(|pattern| &pattern.genre).collect();
    assert_eq!(genres.len(), styles(&CATALOG).len());
    for genre in genres {
        let song = composed(&brief(genre, "intro:2 verse:4 chorus:4 bridge:4 verse:2", 1));
        let source = |name: &str| CATALOG.library.iter().find(|pattern| pattern.name == name);
        let sources = song.patterns.iter().filter_map(|pattern| source(&pattern.name));
        let families: BTreeSet<_> = sources.map(|source| (&source.genre, &source.family)).collect();
        assert!(families.len() == 1 && families.iter().all(|it| it.0 == genre), "{genre}: {families:?}");
    }
}

#[test]
fn a_seed_decides_the_song() {
    for style in ["rock", "disco", "percussion"] {
        let song = |seed| composed(&brief(style, "short", seed));
        assert_eq!(song(5), song(5));
        assert_eq!(song(5), reopened(&song(5)));
        assert!((6..12).all(|seed| hits(&song(seed)) != hits(&song(5))), "{style}");
    }
}

#[test]
fn a_genre_comes_to_a_family_that_suits_the_tempo_and_the_meter() {
    let family =
        |song: &Song, brief: Brief| backbeat_drummer::compose(song, &CATALOG, &brief).unwrap().outline.family;
    let waltz = edited(
        &Song::new(""),
        serde_json::json!([{ "type": "setMeter", "atTick": 0, "numerator": 3, "denominator": 4 }]),
    );
    for seed in 0..4 {
        let pop = brief("Pop", "verse:1", seed);
        assert_eq!(family(&waltz, Brief { bpm: Some(60.0), ..pop.clone() }).name, "Pop ballad");
        assert_eq!(family(&waltz, Brief { keep_meter: true, ..pop.clone() }).name, "Pop waltz");
        assert_eq!(composed_over(&waltz, &pop).meter_map.bar(0).meter, Meter::COMMON);
    }
    assert_eq!(family(&waltz, brief("drum & bass", "verse:1", 0)).meter, Meter::COMMON);
    assert_eq!(composed(&brief("rock-in-7/8", "verse:1", 0)).end_tick().0, 3360);
}

#[test]
fn it_stays_playable_far_from_the_usual_tempo() {
    assert_none(styles(&CATALOG).iter().flat_map(|style| {
        [30.0, 260.0].into_iter().flat_map(move |bpm| {
            let song =
                composed(&Brief { bpm: Some(bpm), ..brief(&style.genre, "intro:2 verse:2 chorus:2", 2) });
            broken_rules(&song).into_iter().map(move |fault| format!("{} at {bpm}: {fault}", style.genre))
        })
    }));
}

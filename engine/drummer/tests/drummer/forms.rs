//! Templates, typed forms, the timeline's own sections and meters, and bad input.

use backbeat_drummer::{Brief, TEMPLATES, compose, styles};
use backbeat_model::{RegionKind, Song, Tick};
use serde_json::json;

use crate::support::*;

fn refusal(brief: &Brief) -> String {
    compose(&Song::new(""), &CATALOG, brief).unwrap_err().to_string()
}

#[test]
fn every_template_composes_with_names_that_are_known() {
    for (template, style) in
        TEMPLATES.iter().zip(["rock", "pop", "metal", "funk", "jazz", "blues", "house"].iter().cycle())
    {
        let composition = compose(&Song::new(""), &CATALOG, &brief(style, template.id, 3)).unwrap();
        assert_eq!(composition.outline.sections.len(), template.form.split(' ').count());
        assert_none(composition.outline.notices);
        assert_none(broken_rules(&applied(&Song::new(""), &composition.edit)));
    }
}

#[test]
fn sections_of_one_bar_keep_their_crash_and_their_fill() {
    for style in styles(&CATALOG) {
        let song = composed(&brief(&style.genre, "intro:1 verse:1 chorus:1 verse:1 chorus:1 outro:1", 4));
        assert_none(broken_rules(&song).into_iter().map(|fault| format!("{}: {fault}", style.genre)));
        let hits = hits(&song);
        assert_ne!(
            rhythm(&hits, song.sections[1].span()),
            rhythm(&hits, song.sections[3].span()),
            "{}",
            style.genre
        );
    }
    for form in ["verse:1", "outro:1", "intro:1", "outro:2 verse:3 outro:17"] {
        assert_none(broken_rules(&composed(&brief("rock", form, 1))));
    }
}

#[test]
fn a_long_section_has_a_small_fill_every_eight_bars() {
    let song = composed(&brief("rock", "verse:64 chorus:4", 1));
    assert_none(broken_rules(&song));
    let fills = song.tracks[0].lane(RegionKind::Fill);
    assert_eq!(
        fills.iter().map(|fill| fill.end_tick().0 / BAR).collect::<Vec<_>>(),
        [8, 16, 24, 32, 40, 48, 56, 64]
    );
    assert!(fills[..7].iter().all(|fill| fill.length_ticks == Tick::QUARTER));
    assert!(song.patterns.iter().all(|pattern| pattern.length_ticks.0 <= 16 * BAR));
}

#[test]
fn an_unknown_name_is_a_verse_of_its_own_and_a_number_is_a_repeat() {
    let composition =
        compose(&Song::new(""), &CATALOG, &brief("rock", "Verse_1:8, riff:8, verse2:8, riff:8, end:1", 1))
            .unwrap();
    assert_eq!(
        composition.outline.notices,
        ["\"Riff\" is not a usual section, and is played as a verse of its own."]
    );
    let song = applied(&Song::new(""), &composition.edit);
    assert_eq!(song.sections[0].name, "Verse 1");
    let hits = hits(&song);
    let like = |a: usize, b: usize| {
        likeness(&rhythm(&hits, song.sections[a].span()), &rhythm(&hits, song.sections[b].span()))
    };
    assert!(like(0, 2) > 0.6 && like(1, 3) > 0.6 && like(0, 1) < like(0, 2));
}

#[test]
fn the_timelines_sections_and_maps_are_followed() {
    let section = |name, bar: i64, bars| json!({ "type": "addSection", "name": name, "startTick": bar * BAR, "bars": bars });
    let meter = |bar: i64, top, bottom| json!({ "type": "setMeter", "atTick": bar * BAR, "numerator": top, "denominator": bottom });
    // Meters are set from the last, so that each is still found at its bar of 4/4.
    let before = edited(
        &Song::new(""),
        json!([
            section("Verse", 1, 8), section("Chorus", 9, 8), section("Bridge", 17, 4), section("Chorus", 23, 4),
            add("count", "accent-count-in", 0..BAR), add("old", "rock-half-time", BAR..5 * BAR),
            add("fill", "fill-snare-roll", 2 * BAR..3 * BAR),
            { "type": "setTempo", "atTick": 9 * BAR, "bpm": 132 },
            meter(19, 2, 4), meter(17, 6, 8), meter(16, 5, 4), meter(9, 4, 4), meter(7, 7, 8),
        ]),
    );
    for style in styles(&CATALOG) {
        let own =
            Brief { style: style.genre.clone(), keep_tempo: true, keep_meter: true, ..Brief::default() };
        let song = composed_over(&before, &own);
        assert_none(broken_rules(&song).into_iter().map(|fault| format!("{}: {fault}", style.genre)));
        assert_eq!(
            (&song.sections, &song.meter_map, &song.tempo_map),
            (&before.sections, &before.meter_map, &before.tempo_map)
        );
        assert!(song.region(&"count".into()).is_some() && song.region(&"fill".into()).is_none());
        assert!(during(&hits(&song), song.sections[2].span().end..song.sections[3].start_tick).is_empty());
    }
}

#[test]
fn any_meter_can_be_played() {
    for (top, bottom) in [(1, 4), (3, 4), (7, 4), (2, 2), (5, 8), (9, 8), (12, 8), (15, 16), (3, 32), (13, 1)]
    {
        let empty = edited(
            &Song::new(""),
            json!([{ "type": "setMeter", "atTick": 0, "numerator": top, "denominator": bottom }]),
        );
        for style in ["straight rock", "slow blues", "swing", "samba"] {
            let song = composed_over(
                &empty,
                &Brief { keep_meter: true, ..brief(style, "intro:1 verse:2 chorus:2 outro:2", 1) },
            );
            assert_none(
                broken_rules(&song).into_iter().map(|fault| format!("{style} in {top}/{bottom}: {fault}")),
            );
        }
    }
}

#[test]
fn composing_again_replaces_the_song_and_leaves_no_patterns_behind() {
    let again = composed_over(&composed(&brief("jazz waltz", "song", 1)), &brief("punk", "short", 2));
    let fresh = composed(&brief("punk", "short", 2));
    assert_eq!((hits(&again), again.patterns.len()), (hits(&fresh), fresh.patterns.len()));
}

#[test]
fn bad_input_is_refused_by_name() {
    for (form, cause) in [
        (" ", "the form is empty"),
        ("sonata", "nor one of the templates song, single"),
        ("intro:4 verse", "\"verse\" in the form must be a name, a colon"),
        (":4", "\":4\" in the form must be"),
        ("verse:4:4", "\"verse:4:4\" in the form must be"),
        ("verse:0", "\"verse:0\" in the form must have a whole number of bars from 1 to 2000"),
        ("verse:-1", "\"verse:-1\""),
        ("verse:2.5", "\"verse:2.5\""),
        ("verse:99999999999", "\"verse:99999999999\""),
        ("verse:2000 chorus:1", "2001 bars; at most 2000"),
        (&"a:1 ".repeat(201), "201 sections; at most 200"),
    ] {
        let message = refusal(&brief("rock", form, 1));
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        refusal(&brief("polka", "song", 1))
            .starts_with("there is no style \"polka\"; the styles are rock, indie")
    );
    assert!(refusal(&brief("", "song", 1)).starts_with("there is no style"));
    assert!(refusal(&Brief { bpm: Some(f64::NAN), ..brief("rock", "song", 1) }).contains("the tempo is NaN"));
    assert!(refusal(&Brief { form: None, ..brief("rock", "", 1) }).contains("the timeline has no sections"));
}

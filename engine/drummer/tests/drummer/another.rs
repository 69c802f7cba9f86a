//! Try another.

use backbeat_drummer::{ShapeChange, shape, styles, try_another};
use backbeat_model::{Song, Tick};
use serde_json::json;

use crate::support::*;

fn another(song: &Song, section: Option<usize>) -> Song {
    let id = section.map(|index| &song.sections[index].id);
    applied(song, &try_another(song, &CATALOG, id).unwrap())
}

#[test]
fn it_changes_one_section_and_nothing_else_in_every_style() {
    for style in styles(&CATALOG) {
        let mut song =
            reopened(&composed(&brief(&style.genre, "intro:2 verse:4 chorus:4 verse:4 outro:2", 1)));
        for index in [0, 1, 1, 2, 4] {
            let (next, span) = (another(&song, Some(index)), song.sections[index].span());
            let (before, after) = (hits(&song), hits(&next));
            assert_ne!(
                during(&before, span.clone()),
                during(&after, span.clone()),
                "{} {index}",
                style.genre
            );
            for rest in [Tick::ZERO..span.start, span.end..Tick::FAR] {
                assert_eq!(during(&before, rest.clone()), during(&after, rest));
            }
            assert_none(broken_rules(&next).into_iter().map(|fault| format!("{}: {fault}", style.genre)));
            assert!(next.patterns.len() <= next.regions().count());
            song = next;
        }
    }
}

#[test]
fn it_gives_the_same_before_and_after_the_song_is_saved() {
    let song = another(&composed(&brief("funk", "short", 9)), Some(1));
    for section in [None, Some(1), Some(2)] {
        assert_eq!(another(&song, section), another(&reopened(&song), section));
    }
}

#[test]
fn for_the_whole_it_keeps_the_form_the_tempo_and_the_meter() {
    let first = composed(&brief("rock", "song", 1));
    let second = another(&first, None);
    assert!(hits(&second) != hits(&first) && hits(&another(&second, None)) != hits(&second));
    assert_eq!(
        (&second.sections, &second.tempo_map, &second.meter_map),
        (&first.sections, &first.tempo_map, &first.meter_map)
    );
    assert_none(broken_rules(&second));
}

#[test]
fn it_works_on_a_shaped_section_and_on_a_new_one() {
    let song = composed(&brief("pop", "verse:4", 1));
    let all: Vec<_> = song.regions().map(|(_, region)| region.id.clone()).collect();
    let louder = ShapeChange { loudness: Some(1.0), ..ShapeChange::default() };
    let song = applied(&song, &shape(&song, &CATALOG, &all, louder).unwrap());
    let song =
        edited(&song, json!([{ "type": "addSection", "name": "Chorus", "startTick": 4 * BAR, "bars": 4 }]));
    assert_none(broken_rules(&another(&another(&song, Some(1)), Some(0))));
}

#[test]
fn a_song_made_by_hand_goes_by_the_family_of_its_grooves() {
    let empty = edited(
        &Song::new(""),
        json!([{ "type": "addSection", "name": "Chorus", "startTick": 0, "bars": 4 }]),
    );
    assert!(try_another(&empty, &CATALOG, None).unwrap_err().to_string().contains("compose it first"));
    let song = another(&edited(&empty, json!([add("a", "rock-straight-8s", 0..4 * BAR)])), Some(0));
    assert_eq!(song.pattern(&song.tracks[0].regions()[0].pattern_id).unwrap().name, "Ride 8s");
}

#[test]
fn its_fill_gets_a_crash_in_a_neighbour_that_was_made_by_hand() {
    let section =
        |name, bar: i64| json!({ "type": "addSection", "name": name, "startTick": bar * BAR, "bars": 4 });
    let song = edited(
        &Song::new(""),
        json!([section("Verse", 0), section("Chorus", 4), add("a", "rock-straight-8s", 0..8 * BAR)]),
    );
    assert!(lands(&hits(&another(&song, Some(0))), Tick(4 * BAR)));
}

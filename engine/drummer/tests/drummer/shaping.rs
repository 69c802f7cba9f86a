//! The pad and the leading hand, on every pattern of the library.

use backbeat_drummer::{Lead, ShapeChange, shape, shape_of};
use backbeat_model::Role::*;
use backbeat_model::{LibraryPattern, RegionKind, Role, Song, Tick};
use serde_json::json;

use crate::support::*;

fn pad(complexity: f32, loudness: f32) -> ShapeChange {
    ShapeChange { complexity: Some(complexity), loudness: Some(loudness), ..ShapeChange::default() }
}

fn led_by(lead: Lead) -> ShapeChange {
    ShapeChange { lead: Some(lead), ..ShapeChange::default() }
}

fn shaped(song: &Song, change: ShapeChange) -> Song {
    applied(song, &shape(song, &CATALOG, &ids("a"), change).unwrap())
}

/// Twice over, in its own meter and in the middle of its tempos.
fn song_of(pattern: &LibraryPattern) -> Song {
    let (meter, tempos) = (pattern.meter, pattern.tempo_range.unwrap());
    let edits = json!([
        { "type": "setMeter", "atTick": 0, "numerator": meter.numerator, "denominator": meter.denominator },
        { "type": "setTempo", "atTick": 0, "bpm": (tempos.min + tempos.max) / 2 },
        add("a", &pattern.id, 0..2 * pattern.length_ticks.0),
    ]);
    edited(&Song::new(""), edits)
}

fn straight_8s() -> Song {
    edited(
        &Song::new(""),
        json!([add("a", "rock-straight-8s", 0..BAR), add("b", "rock-straight-8s", BAR..2 * BAR)]),
    )
}

/// Sixteenths of the first bar.
fn row(song: &Song, role: Role) -> String {
    let hits = hits(song);
    (0..16).map(|step| if roles_at(&hits, Tick(step * 240)).contains(&role) { 'x' } else { '.' }).collect()
}

fn backbeats(pattern: &LibraryPattern, hits: &[Hit]) -> Vec<Hit> {
    let is_snare = |hit: &&Hit| matches!(hit.role, Snare | SnareRimshot | SideStick | Clap);
    let is_backbeat = |hit: &&Hit| pattern.kind == RegionKind::Groove && hit.velocity >= 0.85;
    hits.iter().filter(is_snare).filter(is_backbeat).copied().collect()
}

#[test]
fn complexity_only_thins_or_only_enriches_and_keeps_the_backbeat() {
    let mut faults = Vec::new();
    for pattern in &CATALOG.library {
        let song = song_of(pattern);
        let original = hits(&song);
        let steps = [-1.0, -0.4, 0.0, 0.4, 1.0].map(|complexity| hits(&shaped(&song, pad(complexity, 0.0))));
        let mut check =
            |holds: bool, rule: &str| faults.extend((!holds).then(|| format!("{}: {rule}", pattern.id)));
        check(steps[2] == original, "the centre is the original");
        check(
            steps[..3].windows(2).all(|pair| pair[0].iter().all(|hit| pair[1].contains(hit))),
            "thinning only removes",
        );
        check(steps.windows(2).all(|pair| pair[0].len() <= pair[1].len()), "strokes grow in number");
        check(!steps[0].is_empty(), "something is left");
        check(
            steps.iter().all(|step| backbeats(pattern, step) == backbeats(pattern, &original)),
            "the backbeat stays",
        );
        check(steps.iter().all(|step| obstacle(&song, step).is_none()), "it can be played");
        let is_main = pattern.part.is_some_and(|part| part != backbeat_model::SongPart::Ending);
        check(!is_main || steps[0] != steps[4], "the pad does something");
    }
    assert_none(faults);
}

#[test]
fn the_leading_hand_moves_in_every_groove_and_leaves_kick_and_snare_alone() {
    let mut faults = Vec::new();
    let drums = |hits: &[Hit]| -> Vec<Hit> {
        hits.iter().filter(|hit| matches!(hit.role, Kick | Snare | SideStick | Clap)).copied().collect()
    };
    for pattern in CATALOG.library.iter().filter(|pattern| pattern.kind == RegionKind::Groove) {
        let song = song_of(pattern);
        for lead in Lead::ALL {
            let moved = shaped(&song, led_by(lead));
            let (hits, busiest) = (hits(&moved), hits(&shaped(&moved, pad(1.0, 1.0))));
            let is_there = |hit: &Hit| {
                hit.role.midi_note() == lead.role().midi_note()
                    || matches!(hit.role, RideBell | China | Crash2)
            };
            let holds = shape_of(&moved, &"a".into()).unwrap().lead == Some(lead)
                && hits.iter().any(is_there)
                && drums(&hits) == drums(&crate::support::hits(&song));
            let fault = obstacle(&song, &hits)
                .or(obstacle(&song, &busiest))
                .or((!holds).then(|| "it did not move".into()));
            faults.extend(fault.map(|fault| format!("{} on {lead:?}: {fault}", pattern.id)));
        }
    }
    assert_none(faults);
}

#[test]
fn a_rock_beat_is_shaped_as_a_drummer_would() {
    let rows = |change, roles: [Role; 3]| roles.map(|role| row(&shaped(&straight_8s(), change), role));
    let kit = [HatClosed, Snare, Kick];
    assert_eq!(rows(pad(-0.5, 0.0), kit), ["x.x.x.x.x.x.x.x.", "....x.......x...", "x.......x......."]);
    assert_eq!(rows(pad(-1.0, 0.0), kit), ["x...x...x...x...", "....x.......x...", "x.......x......."]);
    assert_eq!(
        rows(led_by(Lead::Ride), [Ride, HatClosed, HatPedal]),
        ["x.x.x.x.x.x.x.x.", "................", "....x.......x..."]
    );
    assert_eq!(
        rows(led_by(Lead::Crash), [Crash, HatClosed, Snare]),
        ["x...x...x...x...", "................", "....x.......x..."]
    );

    let busy = hits(&shaped(&straight_8s(), pad(1.0, 0.0)));
    let ghosts: Vec<_> = busy.iter().filter(|hit| hit.role == Snare && hit.tick.0 % 960 != 0).collect();
    assert!(ghosts.len() >= 2 && ghosts.iter().all(|ghost| ghost.velocity < 0.35));
}

#[test]
fn a_shuffle_gets_no_straight_strokes() {
    for id in ["blues-shuffle", "jazz-swing", "hip-hop-boom-bap", "reggae-one-drop"] {
        let busy = hits(&shaped(&song_of(CATALOG.pattern(id).unwrap()), pad(1.0, 0.0)));
        let grid = if id.starts_with("blues") || id.starts_with("jazz") { 320 } else { 160 };
        assert!(busy.iter().all(|hit| hit.tick.0 % grid == 0), "{id}");
    }
}

#[test]
fn loudness_moves_every_velocity_and_keeps_their_order() {
    let song = song_of(CATALOG.pattern("funk-ghost-notes").unwrap());
    let [soft, plain, loud] = [-1.0, 0.0, 1.0].map(|loudness| hits(&shaped(&song, pad(0.0, loudness))));
    for ((soft, plain), loud) in soft.iter().zip(&plain).zip(&loud) {
        assert!(soft.velocity < plain.velocity && plain.velocity < loud.velocity && loud.velocity <= 1.0);
        assert!(plain.velocity > 0.25 || loud.velocity < 0.4, "a ghost note stays one");
    }
}

#[test]
fn it_is_remembered_spares_linked_regions_and_returns_to_the_original() {
    let song = straight_8s();
    let moved = reopened(&shaped(&shaped(&song, pad(0.7, -0.3)), led_by(Lead::Ride)));
    let state = shape_of(&moved, &"a".into()).unwrap();
    assert_eq!(
        (state.complexity, state.loudness, state.lead, state.is_shaped),
        (0.7, -0.3, Some(Lead::Ride), true)
    );
    assert_eq!(during(&hits(&moved), Tick(BAR)..Tick::FAR), during(&hits(&song), Tick(BAR)..Tick::FAR));
    assert_eq!(moved.patterns.len(), 2);

    let reset = shaped(&moved, ShapeChange { reset: true, ..ShapeChange::default() });
    for back in [shaped(&shaped(&moved, pad(0.0, 0.0)), led_by(Lead::Hat)), reset] {
        assert_eq!((&back.tracks, &back.patterns), (&song.tracks, &song.patterns));
    }
}

#[test]
fn notes_edited_by_hand_become_the_original() {
    let thin = shaped(&straight_8s(), pad(-1.0, 0.0));
    let pattern_id = &thin.region(&"a".into()).unwrap().1.pattern_id;
    let own = edited(&thin, json!([{ "type": "removeNotes", "patternId": pattern_id, "indices": [0] }]));
    assert!(!shape_of(&own, &"a".into()).unwrap().is_shaped);
    assert_eq!(hits(&shaped(&shaped(&own, pad(0.5, 0.5)), pad(0.0, 0.0))), hits(&own));
}

#[test]
fn a_trimmed_region_keeps_its_place_and_bad_amounts_are_refused() {
    let trim = json!({ "type": "resizeRegion", "regionId": "a", "edge": "start", "tick": BAR });
    let song = edited(&Song::new(""), json!([add("a", "rock-pushed-kick", 0..4 * BAR), trim]));
    let whole = Tick::ZERO..Tick::FAR;
    assert_eq!(rhythm(&hits(&shaped(&song, pad(0.0, 0.5))), whole.clone()), rhythm(&hits(&song), whole));
    let message = shape(&song, &CATALOG, &ids("a"), pad(1.5, 0.0)).unwrap_err().to_string();
    assert_eq!(message, "the complexity is 1.5; it must be from -1 to 1");
    assert!(shape(&song, &CATALOG, &ids("gone"), pad(1.0, 0.0)).is_err());
}

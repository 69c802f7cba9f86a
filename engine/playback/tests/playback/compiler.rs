use backbeat_model::strategies::{catalog, config, edits, song, tick};
use backbeat_model::{Edit, Song, Tick};
use backbeat_playback::{CompiledSong, Compiler, Hit, Score};
use backbeat_testkit::songs::{clicks, edited};
use proptest::prelude::*;
use serde_json::json;

use crate::rig::BAR;

fn hits(song: &CompiledSong) -> Vec<Hit> {
    let mut hits = Vec::new();
    song.for_each_hit(|hit| hits.push(*hit));
    hits
}

pub fn compiled(song: &Song) -> Vec<Hit> {
    hits(&Compiler::default().compile(song))
}

fn strokes(song: &Song) -> Vec<(i64, u32)> {
    compiled(song).iter().map(|hit| (hit.tick.0, hit.instrument.0)).collect()
}

/// Kicks on the half notes of two bars, and the pattern "snare", which is one beat long.
fn two_bars() -> Song {
    let note = json!({ "instrumentId": 2, "offsetTick": 0, "velocity": 1 });
    let pattern = json!({ "id": "snare", "lengthTicks": 960, "notes": [note] });
    edited(&clicks(1920, 2), json!([{ "type": "setPattern", "pattern": pattern }]))
}

fn add_snare(track: &str, kind: &str, start: i64) -> serde_json::Value {
    json!({ "type": "addRegion", "id": "s", "trackId": track, "kind": kind, "patternId": "snare", "startTick": start })
}

#[test]
fn a_fill_silences_the_groove_under_it_unless_it_is_muted() {
    let song = edited(&two_bars(), json!([add_snare("drums", "fill", 1500)]));
    assert_eq!(strokes(&song), [(0, 1), (1500, 2), (3840, 1), (5760, 1)]);
    let song = edited(&song, json!([{ "type": "updateRegion", "regionId": "s", "muted": true }]));
    assert_eq!(strokes(&song), strokes(&two_bars()));
}

#[test]
fn tracks_sound_together_and_obey_mute_and_solo() {
    let song = edited(&two_bars(), json!([{ "type": "addTrack", "id": "t" }, add_snare("t", "fill", 1920)]));
    let with =
        |flag: &str| strokes(&edited(&song, json!([{ "type": "updateTrack", "trackId": "t", flag: true }])));
    assert_eq!(strokes(&song), [(0, 1), (1920, 1), (1920, 2), (3840, 1), (5760, 1)]);
    assert_eq!(with("muted"), strokes(&two_bars()));
    assert_eq!(with("solo"), [(1920, 2)]);
}

#[test]
fn an_edit_compiles_only_the_region_that_it_touched() {
    let splits =
        (1..8).rev().map(|bar| json!({ "type": "splitRegion", "regionId": "clicks", "atTick": bar * BAR }));
    let (song, mut compiler) = (edited(&clicks(240, 8), splits.collect()), Compiler::default());
    let before = compiler.compile(&song);
    let trim = json!({ "type": "resizeRegion", "regionId": "clicks", "edge": "end", "tick": 960 });
    let after = compiler.compile(&edited(&song, json!([trim, crate::rig::tempo(0, 99.0)])));
    assert_eq!(after.chunks_shared_with(&before), 7);
}

#[test]
fn a_region_moves_from_one_end_of_a_long_song_to_the_other() {
    let (mut compiler, far) = (Compiler::default(), 500 * BAR);
    let mut song = edited(&two_bars(), json!([add_snare("drums", "groove", far)]));
    for start in [4 * BAR, 64 * BAR - 1, 64 * BAR, far] {
        compiler.compile(&song);
        song = edited(&song, json!([{ "type": "moveRegion", "regionId": "s", "startTick": start }]));
        let ticks: Vec<i64> = hits(&compiler.compile(&song)).iter().map(|hit| hit.tick.0).collect();
        assert_eq!(ticks, [0, 1920, 3840, 5760, start]);
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_cache_gives_what_a_full_compilation_does(mut song in song(), edits in edits(12)) {
        let (mut compiler, catalog, mut undo) = (Compiler::default(), catalog(), Vec::new());
        for edit in edits {
            prop_assert_eq!(hits(&compiler.compile(&song)), compiled(&song));
            undo.push(song.clone());
            song = edit.apply(&song, &catalog).unwrap_or(song);
        }
        for song in [song].iter().chain(undo.iter().rev()) {
            prop_assert_eq!(hits(&compiler.compile(song)), compiled(song));
        }
    }

    #[test]
    fn a_song_compiled_in_parts_has_the_same_hits(mut song in song(), edits in edits(12)) {
        for edit in edits {
            song = edit.apply(&song, &catalog()).unwrap_or(song);
        }
        let mut in_parts = Vec::new();
        Score::new(&song).for_each_hit(|hit| in_parts.push(*hit));
        prop_assert_eq!(in_parts, compiled(&song));
    }

    #[test]
    fn windows_that_tile_the_song_give_each_hit_once_in_order(song in song(), mut cuts in prop::collection::vec(tick(), 0..9)) {
        let (song, mut scheduled) = (Compiler::default().compile(&song), Vec::new());
        cuts.extend([Tick::ZERO, Tick::FAR]);
        cuts.sort();
        cuts.windows(2).for_each(|pair| song.schedule(pair[0]..pair[1], |hit| scheduled.push(*hit)));
        prop_assert!(scheduled.is_sorted_by_key(|hit| hit.tick));
        prop_assert_eq!(scheduled, hits(&song));
    }

    #[test]
    fn a_split_changes_no_hit_nor_its_round_robin(song in song(), which: prop::sample::Index, part in 0.0..1.0) {
        let regions: Vec<_> = song.regions().map(|(_, region)| region).collect();
        prop_assume!(!regions.is_empty());
        let region = which.get(&regions);
        let at_tick = region.start_tick + Tick::nearest(region.length_ticks.as_f64() * part);
        if let Ok(split) = (Edit::SplitRegion { region_id: region.id.clone(), at_tick, id: None }).apply(&song, &catalog()) {
            prop_assert_eq!(compiled(&split), compiled(&song));
        }
    }
}

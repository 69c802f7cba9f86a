//! `compose`, judged by what `events` then prints.

use std::collections::BTreeSet;

use backbeat_formats::{library, project};
use backbeat_model::RegionKind;
use serde_json::Value;
use tempfile::tempdir;

use crate::commands::{files, refuse, run, succeed};

#[test]
fn every_genre_rises_to_its_chorus_and_crashes_after_each_fill() {
    let folder = tempdir().unwrap();
    let genres: BTreeSet<String> =
        library::built_in().unwrap().into_iter().map(|it| it.genre.replace(' ', "-")).collect();
    for (seed, genre) in genres.iter().enumerate() {
        let form = "intro:4,verse:8,chorus:8,outro:2";
        succeed(
            folder.path(),
            &format!("compose --style {genre} --form {form} --bpm 112 --seed {seed} -o {genre}"),
            "",
        );
        let song = project::load(&folder.path().join(genre).join("project.json")).unwrap();
        let hits = succeed(folder.path(), &format!("events {genre}"), "");
        let tick = |hit: &Value| hit["tick"].as_i64().unwrap();
        assert_eq!(song.tempo_map.bpm_at(0.0), 112.0);

        let ends: Vec<i64> =
            song.tracks[0].lane(RegionKind::Fill).iter().map(|fill| fill.end_tick().0).collect();
        assert!(song.sections[1..].iter().all(|section| ends.contains(&section.start_tick.0)), "{genre}");
        for end in ends {
            let roles: Vec<&str> =
                hits.iter().filter(|hit| tick(hit) == end).map(|hit| hit["role"].as_str().unwrap()).collect();
            let lands = roles.contains(&"crash") && roles.contains(&"kick");
            assert!(
                lands && !roles.iter().any(|role| role.starts_with("hat")),
                "{genre} at {end}: {roles:?}"
            );
        }
        let force = |index: usize| {
            let span = song.sections[index].span();
            let inside = hits.iter().filter(|hit| (span.start.0..span.end.0).contains(&tick(hit)));
            inside.map(|hit| hit["velocity"].as_f64().unwrap()).sum::<f64>()
                / (span.end - span.start).as_f64()
        };
        assert!(force(0) < force(1) && force(1) < force(2), "{genre}");
    }
}

#[test]
fn a_seed_gives_the_same_file_and_every_drum_has_a_sound() {
    let folder = tempdir().unwrap();
    let [first, again, other] = [("a", 7_u64), ("b", 7), ("c", 7 + (1 << 40))].map(|(name, seed)| {
        succeed(
            folder.path(),
            &format!("compose --style latin --form short --meter 7/8 --seed {seed} -o {name}/song"),
            "",
        );
        std::fs::read_to_string(folder.path().join(name).join("song/project.json")).unwrap()
    });
    assert!(first == again && first != other);
    let song = project::load(&folder.path().join("a/song/project.json")).unwrap();
    assert_eq!(song.end_tick().0, 20 * 3360);
    assert!(song.played_instruments().iter().all(|id| !song.instrument(*id).unwrap().layers.is_empty()));
}

#[test]
fn it_lists_styles_and_forms() {
    let folder = tempdir().unwrap();
    let text = String::from_utf8(run(folder.path(), "compose --list", "").stdout).unwrap();
    assert!(text.contains("Bossa nova") && text.contains("intro:2 verse:8 chorus:8 outro:2"), "{text}");
    let lines = succeed(folder.path(), "compose --list --json", "");
    assert_eq!(lines[0]["families"][0]["id"], "rock/Straight rock");
    assert_eq!(lines.last().unwrap()["type"], "form");
}

#[test]
fn bad_input_is_named_and_nothing_is_written() {
    let folder = tempdir().unwrap();
    for (arguments, cause) in [
        ("--style polka", "there is no style \"polka\"; the styles are rock"),
        ("--style rock --form verse:0", "\"verse:0\""),
        ("--style rock --bpm -5", "the tempo is -5; it must be from 10 to 999"),
        ("--style rock --meter 4/5", "denominator is 5"),
        ("--form short", "--style"),
    ] {
        refuse(folder.path(), &format!("compose {arguments} -o song"), "", cause);
    }
    assert!(files(folder.path()).is_empty());
    succeed(folder.path(), "new song", "");
    refuse(folder.path(), "compose --style rock -o song", "", "there is already a project");
}

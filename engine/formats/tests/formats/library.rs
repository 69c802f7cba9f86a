//! What the built-in patterns and the demo song must keep to.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;

use backbeat_formats::library::{built_in, demo_edits, parse};
use backbeat_model::Role::{self, *};
use backbeat_model::{Catalog, LibraryNote, LibraryPattern, RegionKind, Song, Tick};

/// About 14 strokes a second for each limb, in the double strokes of a fast player.
const SHORTEST_STROKE_SECONDS: f64 = 0.07;

fn forms(pattern: &LibraryPattern) -> impl Iterator<Item = (Tick, &[LibraryNote])> {
    let variants = pattern.variants.iter().map(|variant| (variant.length_ticks, &variant.notes[..]));
    std::iter::once((pattern.length_ticks, &pattern.notes[..])).chain(variants)
}

#[test]
fn every_file_is_built_in() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../kits/library")).unwrap();
    let patterns =
        |file: fs::DirEntry| parse("file", &fs::read_to_string(file.path()).unwrap()).unwrap().len();
    assert_eq!(files.flatten().map(patterns).sum::<usize>(), built_in().unwrap().len());
}

#[test]
fn it_begins_with_a_plain_groove_and_fill_of_one_bar() {
    let library = built_in().unwrap();
    let first = |kind| library.iter().find(|it| it.kind == kind).map(|it| (it.id.as_str(), it.length_ticks));
    assert_eq!(first(RegionKind::Groove), Some(("rock-straight-8s", Tick::WHOLE)));
    assert_eq!(first(RegionKind::Fill), Some(("fill-snare-toms", Tick::WHOLE)));
}

#[test]
fn it_covers_many_genres_and_meters() {
    let library = built_in().unwrap();
    let count = |kind| library.iter().filter(|pattern| pattern.kind == kind).count();
    assert!(count(RegionKind::Groove) >= 30 && count(RegionKind::Fill) >= 12);
    assert!(library.iter().map(|pattern| &pattern.genre).collect::<HashSet<_>>().len() >= 16);
    assert!(library.iter().map(|pattern| pattern.meter).collect::<HashSet<_>>().len() >= 7);
}

#[test]
fn every_pattern_is_described_and_fills_whole_bars() {
    for pattern in built_in().unwrap() {
        let id = &pattern.id;
        assert!(
            pattern.family.is_some() && pattern.tempo_range.is_some() && pattern.genre != "other",
            "{id}"
        );
        assert!(pattern.length_ticks.div_rem(pattern.meter.bar_ticks()).1.is_zero(), "{id}");
        let has_shorter = pattern.variants.iter().any(|variant| variant.length_ticks < pattern.length_ticks);
        assert_eq!(has_shorter, pattern.kind == RegionKind::Fill, "{id}");
    }
}

/// Velocities are left out: the same strokes at another level are no new pattern.
#[test]
fn no_two_patterns_share_an_id_a_name_or_their_strokes() {
    let (mut ids, mut names, mut all_strokes) = (HashSet::new(), HashSet::new(), HashSet::new());
    for pattern in built_in().unwrap() {
        // A set, so that one bar written out twice equals that bar.
        let bar = pattern.meter.bar_ticks();
        let strokes_in = |index| {
            let placed = pattern.notes.iter().map(|note| (note.offset_tick.div_rem(bar), note.role));
            placed.filter(|((of, _), _)| *of == index).map(|((_, at), role)| (at, role)).collect()
        };
        let bars: BTreeSet<Vec<_>> = (0..pattern.length_ticks.div_ceil(bar)).map(strokes_in).collect();
        assert!(all_strokes.insert((bar, bars)), "{} repeats another pattern", pattern.id);
        assert!(names.insert(pattern.name.to_lowercase()), "the name {} is used twice", pattern.name);
        assert!(ids.insert(pattern.id.clone()), "the id {} is used twice", pattern.id);
    }
}

/// Why two hands and two feet cannot play `notes` at `bpm`, if they cannot.
fn obstacle(notes: &[LibraryNote], bpm: u32) -> Option<String> {
    let mut moments: BTreeMap<Tick, Vec<Role>> = BTreeMap::new();
    notes.iter().for_each(|note| moments.entry(note.offset_tick).or_default().push(note.role));
    let stroke = Tick::nearest(SHORTEST_STROKE_SECONDS * f64::from(bpm) / 60.0 * Tick::QUARTER.as_f64());
    let is_foot = |role: &&Role| matches!(role, Kick | Kick2 | HatPedal);
    let one_instrument: [&[Role]; 3] =
        [&[HatClosed, HatHalfOpen, HatOpen, HatPedal], &[Snare, SnareRimshot, SideStick], &[Ride, RideBell]];
    moments.iter().find_map(|(at, roles)| {
        let within_a_stroke = moments.range(*at..*at + stroke).flat_map(|(_, roles)| roles);
        let (feet, hands): (Vec<&Role>, Vec<&Role>) = within_a_stroke.partition(is_foot);
        let clashes = |ways: &&[Role]| roles.iter().filter(|role| ways.contains(role)).count() > 1;
        (hands.len() > 2 || feet.len() > 2 || one_instrument.iter().any(clashes))
            .then(|| format!("at tick {at} the hands have {hands:?} and the feet {feet:?}"))
    })
}

#[test]
fn one_drummer_can_play_every_pattern_at_its_fastest_tempo() {
    for pattern in built_in().unwrap() {
        for (length, notes) in forms(&pattern) {
            let again =
                notes.iter().map(|note| LibraryNote { offset_tick: note.offset_tick + length, ..*note });
            let twice: Vec<_> = notes.iter().copied().chain(again).collect();
            assert_eq!(obstacle(&twice, pattern.tempo_range.unwrap().max), None, "{}", pattern.id);
        }
    }
}

#[test]
fn the_check_for_playability_finds_what_cannot_be_played() {
    for rows in ["snare |x|\nride |x|\ncrash |x|", "hat-open |x|\nhat-pedal |x|", "grid 64\nsnare |xxx|"] {
        let pattern = &parse("test", &format!("fill a \"A\"\n{rows}")).unwrap()[0];
        assert!(obstacle(&pattern.notes, 180).is_some(), "{rows}");
    }
}

#[test]
fn the_demo_is_a_song_of_about_a_minute() {
    let catalog = Catalog { kits: Vec::new(), library: built_in().unwrap() };
    let edits = demo_edits().unwrap();
    let song = edits.iter().try_fold(Song::new("New"), |song, edit| edit.apply(&song, &catalog)).unwrap();
    let seconds = song.tempo_map.seconds_at(song.end_tick()).0;
    assert!((50.0..80.0).contains(&seconds), "it lasts {seconds} s");
    let grooves = song.tracks[0].lane(RegionKind::Groove);
    assert!(grooves.iter().all(|groove| song.meter_map.is_bar_line(groove.start_tick)));
    assert!(
        song.tracks[0].lane(RegionKind::Fill).iter().all(|fill| song.meter_map.is_bar_line(fill.end_tick()))
    );
}

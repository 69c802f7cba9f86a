use backbeat_formats::songs::groove::{self, Groove, Reader};
use backbeat_model::RegionKind::Fill;
use backbeat_model::{
    Catalog, Edit, LibraryPattern, Meter, MeterChange, PatternFeel, RegionKind, SongPart, Tick,
};

use crate::*;

fn read(name: &str, events: &[Event]) -> Groove {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("My pack");
    let genres = ["rock", "hip-hop", "drum and bass"].map(String::from);
    let reader = Reader { choices: &Choices::default(), kits: &InstalledKits::default(), genres: &genres };
    reader.read(&put(&root, name, midi(events)), &root, None).unwrap()
}

fn notes(pattern: &LibraryPattern) -> Vec<(i64, i64)> {
    pattern.notes.iter().map(|it| (it.offset_tick.0, it.expression.timing_ticks.0)).collect()
}

#[test]
fn folder_names_label_a_groove() {
    let pattern =
        read("000210@HIPHOP_Swing/MIDI/02 - Chorus/Take_1.mid", &[tempo(0, 100), hit(0, 36)]).pattern;
    assert_eq!((pattern.name.as_str(), pattern.genre.as_str()), ("Take 1", "hip-hop"));
    assert_eq!(pattern.tags, ["my pack", "hiphop swing", "chorus"]);
    assert_eq!((pattern.part, pattern.feel), (Some(SongPart::Chorus), PatternFeel::Swing));
    assert_eq!(pattern.family.as_deref(), Some("HIPHOP Swing"));
    assert_eq!(pattern.tempo_range.map(|it| (it.min, it.max)), Some((85, 115)));
    assert_eq!(read("Drum & Bass/rock feel.mid", &[hit(0, 36)]).pattern.genre, "drum and bass");
    assert_eq!(read("Rocket/a.mid", &[hit(0, 36)]).pattern.genre, "other");
}

#[test]
fn the_nearest_name_or_else_the_notes_tell_a_fill_from_a_groove() {
    let (time, toms) = ([hit(0, 36), hit(480, 42)], [hit(0, 38), hit(240, 50), hit(480, 45)]);
    let cases: [(_, &[Event], _); 7] = [
        ("Fills/01.mid", &time, Fill),
        ("Grooves/RockFill2.mid", &time, Fill),
        ("Grooves and fills/01.mid", &time, RegionKind::Groove),
        ("Grooves and fills/02.mid", &toms, Fill),
        ("Fills/tom beat.mid", &toms, RegionKind::Groove),
        ("Fillmore/break beat.mid", &time, RegionKind::Groove),
        ("funk-break-01.mid", &time, Fill),
    ];
    for (name, events, kind) in cases {
        assert_eq!(read(name, events).pattern.kind, kind, "{name}");
    }
}

#[test]
fn a_groove_is_whole_bars_and_a_fill_ends_where_its_crash_falls() {
    let fill = read("fill.mid", &[hit(0, 38), hit(3850, 49)]).pattern;
    assert_eq!((fill.length_ticks.0, notes(&fill)), (3840, vec![(0, 0), (3839, 11)]));
    let groove = read("beat.mid", &[hit(0, 36), hit(3830, 36), hit(7670, 36)]).pattern;
    assert_eq!((groove.length_ticks.0, notes(&groove)), (7680, vec![(0, 0), (3840, -10), (7670, 0)]));
    let ending_at =
        |end| read("beat.mid", &[hit(0, 36), hit(8000, 36), meta(end, 1, b"")]).pattern.length_ticks.0;
    assert_eq!([8000, 15_360, 500_000].map(ending_at), [11_520, 15_360, 15_360]);
}

#[test]
fn a_song_is_laid_along_other_bars_with_no_note_moved() {
    let ticks = [0, 2870, 3830, 5000, 9000];
    let Groove { pattern, is_song, .. } =
        read("a.mid", &[&ticks.map(|tick| hit(tick, 38))[..], &[meter(4800, 7, 3)]].concat());
    let waltz = vec![MeterChange::new(Tick::ZERO, Meter::new(3, 4).unwrap())];
    let song = Song { meter_map: waltz.try_into().unwrap(), ..Song::new("") };
    let clip = groove::clip(&pattern, &song.meter_map, Tick(2880));
    let paste = Edit::Paste { clip, track_id: "drums".into(), at_tick: Tick::ZERO };
    assert!(is_song);
    assert_eq!(
        hits(&paste.apply(&song, &Catalog::default()).unwrap()),
        ticks.map(|it| (i64::from(it) + 2880, Role::Snare))
    );
}

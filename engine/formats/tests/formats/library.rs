//! What the built-in patterns and the demo song must keep to.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;

use backbeat_formats::library::{built_in, demo_edits, parse};
use backbeat_model::Role::{self, *};
use backbeat_model::{Catalog, LibraryNote, LibraryPattern, Meter, RegionKind, Song, SongPart, Tick};

/// About 14 strokes a second for each limb, in the double strokes of a fast player.
const SHORTEST_STROKE_SECONDS: f64 = 0.07;
const METERS: [(u32, u32); 7] = [(2, 4), (3, 4), (4, 4), (5, 4), (6, 8), (7, 8), (12, 8)];
/// Its patterns go on a second track, so its families have no song parts or fills.
const LAYER_GENRE: &str = "percussion";

fn forms(pattern: &LibraryPattern) -> impl Iterator<Item = (Tick, &[LibraryNote])> {
    let variants = pattern.variants.iter().map(|variant| (variant.length_ticks, &variant.notes[..]));
    std::iter::once((pattern.length_ticks, &pattern.notes[..])).chain(variants)
}

fn all_of(kind: RegionKind) -> Vec<LibraryPattern> {
    built_in().unwrap().into_iter().filter(|pattern| pattern.kind == kind).collect()
}

fn drum_kit_families() -> BTreeMap<String, Vec<LibraryPattern>> {
    let mut families = BTreeMap::<_, Vec<_>>::new();
    for pattern in built_in().unwrap().into_iter().filter(|pattern| pattern.genre != LAYER_GENRE) {
        families.entry(pattern.family.clone().unwrap()).or_default().push(pattern);
    }
    families
}

/// Fails with every fault at once, so that one run shows all that a new file needs.
#[track_caller]
fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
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
    assert!(all_of(RegionKind::Groove).len() >= 245 && all_of(RegionKind::Fill).len() >= 100);
    let families = drum_kit_families();
    assert!(families.values().map(|family| &family[0].genre).collect::<HashSet<_>>().len() >= 18);
    for (numerator, denominator) in METERS {
        let meter = Meter::new(numerator, denominator).unwrap();
        assert!(families.values().any(|family| family[0].meter == meter), "no family is in {meter}");
    }
}

#[test]
fn each_genre_has_one_file_and_one_spelling() {
    for pattern in built_in().unwrap() {
        let name = pattern.genre.replace(' ', "-");
        let path = format!("{}/../../kits/library/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let text = fs::read_to_string(path).unwrap_or_default();
        let mut genres = text.lines().filter_map(|line| line.strip_prefix("genre "));
        assert!(text.contains(&format!(" {} ", pattern.id)), "{} is not in {name}.txt", pattern.id);
        assert!(genres.all(|genre| genre == pattern.genre), "{name}.txt has two genres");
    }
}

#[test]
fn every_pattern_is_described_and_fills_whole_bars() {
    for pattern in built_in().unwrap() {
        let id = &pattern.id;
        assert!(
            pattern.family.is_some() && pattern.tempo_range.is_some() && pattern.genre != "other",
            "{id}"
        );
        assert!(!pattern.tags.is_empty(), "{id} has no tags");
        assert!(pattern.length_ticks.div_rem(pattern.meter.bar_ticks()).1.is_zero(), "{id}");
        let has_shorter = pattern.variants.iter().any(|variant| variant.length_ticks < pattern.length_ticks);
        assert_eq!(has_shorter, pattern.kind == RegionKind::Fill, "{id}");
    }
}

#[test]
fn every_family_has_what_a_song_needs() {
    for (name, family) in drum_kit_families() {
        let (fills, grooves): (Vec<_>, Vec<_>) = family.iter().partition(|it| it.kind == RegionKind::Fill);
        assert!(fills.len() >= 2, "{name} has fewer than two fills");
        assert!(grooves.iter().all(|groove| groove.part.is_some()), "a groove of {name} has no part");
        for part in [SongPart::Intro, SongPart::Verse, SongPart::Chorus, SongPart::Bridge] {
            assert!(grooves.iter().any(|groove| groove.part == Some(part)), "{name} has no {part:?}");
        }
        let is_alike = |it: &LibraryPattern| it.meter == family[0].meter && it.genre == family[0].genre;
        assert!(family.iter().all(is_alike), "{name} mixes meters or genres");
        let tempos = || family.iter().map(|pattern| pattern.tempo_range.unwrap());
        let (slowest, fastest) = (tempos().map(|it| it.min).max(), tempos().map(|it| it.max).min());
        assert!(slowest <= fastest, "no tempo suits all of {name}");
    }
}

/// The sum of the squared velocities in an average bar: more strokes raise it, and harder ones more so.
fn intensity(groove: &LibraryPattern) -> f64 {
    let energy: f64 = groove.notes.iter().map(|note| f64::from(note.velocity).powi(2)).sum();
    energy * groove.meter.bar_ticks().as_f64() / groove.length_ticks.as_f64()
}

#[test]
fn intensity_rises_from_intro_to_verse_to_chorus() {
    let mut faults = Vec::new();
    for family in drum_kit_families().values() {
        let of =
            |part| family.iter().filter(move |it| it.part == Some(part)).map(|it| (&it.id, intensity(it)));
        for (earlier, later) in [(SongPart::Intro, SongPart::Verse), (SongPart::Verse, SongPart::Chorus)] {
            for (soft, low) in of(earlier) {
                let weak = of(later).filter(|(_, high)| *high <= low);
                faults.extend(weak.map(|(loud, high)| format!("{soft} has {low:.2}, {loud} only {high:.2}")));
            }
        }
    }
    assert_none(faults);
}

/// The lengths of a bar's last beat and last two beats. Meters in 8ths end on a beat of three; 7/8 is 2+2+3.
fn last_beats(meter: Meter) -> [Tick; 2] {
    let eighths = match meter.to_string().as_str() {
        "6/8" | "12/8" => [3, 6],
        "7/8" => [3, 5],
        _ => [2, 4],
    };
    eighths.map(|count| Tick(Tick::QUARTER.0 / 2 * count))
}

#[test]
fn every_fill_has_forms_of_a_bar_two_beats_and_one_beat() {
    for fill in all_of(RegionKind::Fill) {
        let [one, two] = last_beats(fill.meter);
        let lengths: BTreeSet<_> = forms(&fill).map(|(length, _)| length).collect();
        assert_eq!(lengths, BTreeSet::from([one, two, fill.meter.bar_ticks()]), "{}", fill.id);
    }
}

/// Some drum must be struck at two levels, as a kick that is merely louder than the hi-hat is no accent.
/// An ending or a crash of a few strokes has nothing to shape.
#[test]
fn every_pattern_has_accents() {
    let is_flat = |pattern: &LibraryPattern| {
        let notes = &pattern.notes;
        let is_accent = |loud: &LibraryNote| {
            notes.iter().any(|soft| soft.role == loud.role && loud.velocity - soft.velocity > 0.09)
        };
        notes.len() > 3 && !notes.iter().any(is_accent)
    };
    assert_none(built_in().unwrap().into_iter().filter(is_flat).map(|it| format!("{} is flat", it.id)));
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

/// How many strokes must be added, removed, moved or given to another drum to turn one groove into the
/// other, with the shorter looped to the length of the longer.
fn strokes_apart(first: &LibraryPattern, second: &LibraryPattern) -> usize {
    let length = first.length_ticks.max(second.length_ticks);
    let [first, second] = [first, second].map(|groove| {
        let starts = (0..length.0).step_by(groove.length_ticks.0 as usize).map(Tick);
        let pass = |start| groove.notes.iter().map(move |note| (note.offset_tick + start, note.role));
        starts.flat_map(pass).filter(|(at, _)| *at < length).collect::<BTreeSet<_>>()
    });
    first.len().max(second.len()) - first.intersection(&second).count()
}

#[test]
fn no_two_grooves_differ_by_only_one_stroke() {
    let grooves = all_of(RegionKind::Groove);
    let pairs = grooves.iter().enumerate().flat_map(|(at, a)| grooves[..at].iter().map(move |b| (a, b)));
    let alike = pairs.filter(|(a, b)| a.meter == b.meter && strokes_apart(a, b) < 2);
    assert_none(alike.map(|(a, b)| format!("{} is nearly {}", a.id, b.id)));
}

#[test]
fn a_stroke_that_is_added_moved_or_on_another_drum_counts_once() {
    let groove = |rows| parse("test", &format!("groove a \"A\"\ngrid 4\n{rows}")).unwrap().remove(0);
    let plain = groove("kick |x.x.|");
    for (rows, apart) in [
        ("kick |X.o.|x.x.|", 0),
        ("kick |x.x.|x.xx|", 1),
        ("kick |x..x|", 1),
        ("kick |x...|\nsnare |..x.|", 1),
        ("kick |.x.x|", 2),
    ] {
        assert_eq!(strokes_apart(&plain, &groove(rows)), apart, "{rows}");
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

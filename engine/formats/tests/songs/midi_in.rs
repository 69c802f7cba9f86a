use backbeat_formats::songs::midi::Choices;
use backbeat_model::Role::*;
use backbeat_model::{NoteMap, Tick};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::*;

fn song(bytes: impl AsRef<[u8]>) -> Song {
    import("take.mid", bytes).unwrap().song
}

#[test]
fn bars_that_are_alike_share_a_pattern_and_an_early_note_stays_with_its_bar() {
    let bar = |start: u32| [hit(start - 20, 36), hit(start + 960, 38), hit(start + 3720, 42)];
    let song = song(midi(&[bar(3840), bar(7680), bar(15_360)].concat()));
    let regions: Vec<_> = song.regions().map(|(_, it)| (it.start_tick.0, it.length_ticks.0)).collect();
    assert_eq!(regions, [(3840, 3840), (7680, 3840), (15_360, 3840)]);
    let [pattern] = &song.patterns[..] else { panic!("{} patterns", song.patterns.len()) };
    let notes: Vec<_> =
        pattern.notes.iter().map(|it| (it.offset_tick.0, it.expression.timing_ticks.0)).collect();
    assert_eq!(notes, [(0, -20), (960, 0), (3720, 0)]);
}

#[test]
fn maps_and_markers_come_along() {
    let maps = [
        tempo(0, 90),
        tempo(0, 100),
        tempo(960, 100),
        tempo(4000, 150),
        meter(3840, 4, 2),
        meter(4800, 7, 3),
    ];
    let markers = [meta(0, 6, b"Intro\0"), meta(4790, 6, b"Caf\xe9"), meta(8160, 6, b"End")];
    let song = song(
        [header(1, 2, 960), track(&[&maps[..], &markers].concat()), track(&[hit(0, 36), hit(5000, 38)])]
            .concat(),
    );
    assert_eq!(tempos(&song), [(0, 100.0), (4000, 150.0)]);
    assert_eq!(meters(&song), [(0, 4, 4), (4800, 7, 8)]);
    assert_eq!(sections(&song), [("Intro", 0, 4800), ("Café", 4800, 3360)]);
}

#[test]
fn what_the_maps_cannot_hold_is_told() {
    let imported =
        import("a.mid", midi(&[tempo(0, 5), meter(0, 6, 6), meter(360, 0, 2), hit(0, 36)])).unwrap();
    assert_eq!((tempos(&imported.song), meters(&imported.song)), (vec![(0, 10.0)], vec![(0, 3, 32)]));
    assert_says(&imported.notices.concat(), &["0/4", "1 tempo change lay outside"]);
}

#[test]
fn smpte_time_counts_seconds_whatever_the_tempo() {
    // 25 frames of 40 ticks make a tick a millisecond.
    let events = [tempo(0, 60), hit(500, 36), tempo(1000, 120), hit(2000, 38)];
    assert_eq!(hits(&song([header(0, 1, 0xe728), track(&events)].concat())), [(480, Kick), (2880, Snare)]);
    let drop_frame = song([header(0, 1, 0xe364), track(&[hit(30_000, 36)])].concat());
    assert_eq!(hits(&drop_frame), [(19_219, Kick)]);
}

#[test]
fn the_tracks_of_format_2_follow_one_another_bar_by_bar() {
    let file = [header(2, 2, 96), track(&[hit(0, 36), hit(400, 36)]), track(&[hit(96, 38)])].concat();
    assert_eq!(hits(&song(file)), [(0, Kick), (4000, Kick), (8640, Snare)]);
}

#[test]
fn a_file_opens_however_it_was_saved() {
    let (first, second) = (track(&[hit(0, 36), hit(480, 42)]), track(&[hit(960, 38)]));
    let sized = |size: u32| [b"MTrk", &size.to_be_bytes(), &first[8..]].concat();
    let file = |count, first: &[u8]| [&header(1, count, 960), first, &second].concat();
    let running = [
        hit(0, 36),
        meta(0, 1, b"x"),
        (0, vec![0xf0, 1, 0xf7]),
        (0, vec![0xf8]),
        (480, vec![42, 100]),
        (500, vec![42, 0]),
    ];
    let whole = file(2, &first);
    let forms = [
        ("too few tracks declared", file(1, &first)),
        ("too many", file(9, &first)),
        ("a size of nothing", file(2, &sized(0))),
        ("a size too small", file(2, &sized(5))),
        ("a size that takes in the next track", file(2, &sized((first.len() - 8 + second.len()) as u32))),
        ("a size past the end", file(2, &sized(u32::MAX))),
        ("no End of Track", file(2, &chunk(b"MTrk", &first[8..first.len() - 4]))),
        ("a foreign chunk", file(2, &[chunk(b"XFIH", b"MTrk...."), first.clone()].concat())),
        ("padding", [file(2, &[&first[..], &[0]].concat()), vec![0x1a; 9]].concat()),
        ("a last byte missing", whole[..whole.len() - 1].to_vec()),
        ("running status throughout", file(2, &track(&running))),
        (
            "RMID with a wrong size",
            [&b"RIFF\0\0\0\0RMIDdata\x01\0\0\0"[..], &whole, b"LIST\x04\0\0\0INFO"].concat(),
        ),
    ];
    for (form, bytes) in forms {
        let song = import("no extension", bytes).unwrap_or_else(|error| panic!("{form}: {error}")).song;
        assert_eq!(hits(&song), [(0, Kick), (480, HatClosed), (960, Snare)], "{form}");
    }
}

#[test]
fn a_broken_file_is_refused_with_the_place_and_the_cause() {
    let whole = midi(&[hit(0, 36), hit(480, 42)]);
    let far = [header(0, 1, 1), track(&[hit(0x0fff_ffff, 36)])].concat();
    let faults = [
        (b"not music".to_vec(), "byte 0: this is not a Standard MIDI File"),
        (whole[..10].to_vec(), "ends within its header"),
        (whole[..14].to_vec(), "no track"),
        (whole[..29].to_vec(), "track 1, byte 29: the track is cut short"),
        ([header(0, 1, 0), track(&[])].concat(), "byte 12: the header gives 0 ticks"),
        (midi(&[(0, vec![36, 100])]), "track 1, byte 24: an event has data but no status"),
        (midi(&[(0, vec![0xff, 1, 0xff, 0xff, 0xff, 0x7f])]), "cut short"),
        (far, "past bar 100000"),
    ];
    for (bytes, cause) in faults {
        assert_says(&import("broken.mid", bytes).unwrap_err(), &["broken.mid", cause]);
    }
}

#[test]
fn the_drums_are_on_channel_10_unless_it_is_empty_or_others_are_chosen() {
    let band = [(0, vec![0x90, 36, 90]), (10, vec![0x91, 38, 90]), hit(20, 42)];
    let on = |channels: &[u8], events| {
        import_with("a.mid", midi(events), &Choices { channels: channels.into(), ..Choices::default() })
    };
    let usual = on(&[], &band).unwrap();
    assert_eq!(hits(&usual.song), [(20, HatClosed)]);
    assert_says(&usual.notices[0], &["2 notes on channels 1 and 2"]);
    let all = on(&[], &band[..2]).unwrap();
    assert_eq!(hits(&all.song), [(0, Kick), (10, Snare)]);
    assert_says(&all.notices[0], &["Channel 10 has no notes"]);
    assert_eq!(hits(&on(&[2], &band).unwrap().song), [(10, Snare)]);
    assert_says(&on(&[5], &band).unwrap_err(), &["no notes on channel 5", "1, 2 and 10"]);
}

#[test]
fn note_maps_give_roles_and_notes_without_one_keep_drums_of_their_own() {
    let file = midi(&[hit(0, 48), hit(1, 22), hit(2, 5), hit(3, 6)]);
    let read = |note_map, notes: &[(u8, Role)]| {
        import_with("a.mid", &file, &Choices { note_map, notes: notes.into(), channels: vec![] }).unwrap()
    };
    let roles = |imported: &Imported| hits(&imported.song).into_iter().map(|hit| hit.1).collect::<Vec<_>>();
    let general = read(NoteMap::GeneralMidi, &[]);
    assert_eq!(roles(&general), [TomHighMid, HatClosed, Other, Other]);
    assert_eq!(general.song.instruments.iter().filter_map(|it| it.midi_note).collect::<Vec<_>>(), [5, 6]);
    assert_says(&general.notices.concat(), &["notes 5 and 6", "Roland"]);
    assert_eq!(roles(&read(NoteMap::AddictiveDrums, &[])), [HatPedal, Other, Other, Other]);
    assert_eq!(roles(&read(NoteMap::RolandTd, &[(5, Clap), (22, Ride)])), [TomHigh, Ride, Clap, Other]);
}

#[test]
fn aftertouch_on_a_cymbal_grabs_it_once() {
    let press = |tick, note| (tick, vec![0xa9, note, 127]);
    let song = song(midi(&[hit(0, 49), hit(0, 38), press(500, 49), press(510, 49), press(520, 38)]));
    let chokes: Vec<_> =
        played(&song).into_iter().filter(|it| it.2.expression.choke).map(|it| (it.0, it.1)).collect();
    assert_eq!(chokes, [(500, Crash)]);
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_note_is_lost_or_moved_whatever_the_meters(
        notes in prop::collection::vec((0..3000_u32, 0..128_u8, 1..128_u8), 1..200),
        changes in prop::collection::vec((0..3000_u32, 1..13_u8, 0..6_u8), 0..8),
        division in prop::sample::select(vec![24_u16, 96, 220, 960, 19_200]),
    ) {
        let events = notes.iter().map(|(tick, note, velocity)| (*tick, vec![0x99, *note, *velocity]));
        let events: Vec<_> = events.chain(changes.iter().map(|it| meter(it.0, it.1, it.2))).collect();
        let song = song([header(0, 1, division), track(&events)].concat());
        let tick = |time: u32| Tick::nearest(f64::from(time) * 960.0 / f64::from(division)).0;
        let mut due: Vec<_> = notes.iter().map(|it| (tick(it.0), Choices::default().role(it.1), it.2)).collect();
        let mut kept: Vec<_> = played(&song).into_iter().map(|it| (it.0, it.1, (it.2.velocity * 127.0).round() as u8)).collect();
        due.sort();
        kept.sort();
        prop_assert_eq!(kept, due);
    }

    #[test]
    fn damage_gives_a_song_or_an_error_that_names_the_file(damage in prop::collection::vec((0..64_usize, any::<u8>()), 1..6)) {
        let mut bytes = midi(&[tempo(0, 90), meter(0, 3, 2), meta(0, 6, b"A"), hit(0, 36), hit(900, 38), hit(9000, 42), hit(9900, 42)]);
        damage.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        if let Err(error) = import("damaged.mid", bytes) {
            prop_assert!(error.contains("damaged.mid"), "{}", error);
        }
    }
}

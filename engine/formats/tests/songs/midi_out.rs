use std::ops::Range;

use backbeat_formats::songs::midi::{self, Excerpt, Stroke};
use backbeat_model::{TempoChange, Tick};
use midly::{MidiMessage, Smf, TrackEventKind};

use crate::*;

fn stroke(tick: i64, note: u8) -> Stroke {
    Stroke { tick: Tick(tick), channel: 10, note, velocity: 0.5, choke: false }
}

fn written(song: &Song, span: Range<i64>, strokes: &[Stroke]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.mid");
    midi::write(&Excerpt { song, span: Tick(span.start)..Tick(span.end), strokes }, &file).unwrap();
    fs::read(file).unwrap()
}

#[test]
fn every_note_is_released_before_its_key_is_struck_again() {
    let strokes = [stroke(0, 38), stroke(0, 38), stroke(30, 38), stroke(3830, 36), stroke(3850, 42)];
    let bytes = written(&Song::new(""), 0..3840, &strokes);
    let mut now = 0;
    let events: Vec<_> = Smf::parse(&bytes).unwrap().tracks[1]
        .iter()
        .filter_map(|event| {
            now += event.delta.as_int();
            match event.kind {
                TrackEventKind::Midi { message: MidiMessage::NoteOn { key, vel }, .. } => {
                    Some((now, key.as_int(), vel.as_int()))
                }
                TrackEventKind::Midi { message: MidiMessage::NoteOff { key, .. }, .. } => {
                    Some((now, key.as_int(), 0))
                }
                _ => None,
            }
        })
        .collect();
    let snares = [(0, 38, 64), (0, 38, 0), (0, 38, 64), (30, 38, 0), (30, 38, 64), (150, 38, 0)];
    assert_eq!(
        events,
        [&snares[..], &[(3830, 36, 64), (3840, 36, 0), (3850, 42, 64), (3851, 42, 0)]].concat()
    );
}

#[test]
fn a_ramp_keeps_every_tick_within_a_tenth_of_a_millisecond() {
    for (from, to, length) in [(60.0, 180.0, 3840), (140.0, 90.0, 30_720), (120.0, 121.0, 384_000)] {
        let changes =
            vec![TempoChange::new(Tick::ZERO, from, true), TempoChange::new(Tick(length), to, false)];
        let song = Song { tempo_map: changes.try_into().unwrap(), ..Song::new("") };
        let read = import("a.mid", written(&song, 0..length + 3840, &[stroke(0, 36)])).unwrap().song;
        for tick in (0..length + 3840).step_by(7).map(Tick) {
            let error = read.tempo_map.seconds_at(tick).0 - song.tempo_map.seconds_at(tick).0;
            assert!(error.abs() < 1e-4, "{error} s at tick {tick} from {from} to {to}");
        }
    }
}

#[test]
fn a_range_starts_with_the_tempo_meter_and_section_in_force_and_keeps_its_bar_lines() {
    let maps = [tempo(0, 100), tempo(7680, 150), meter(0, 4, 2), meter(7680, 7, 3), tempo(20_000, 60)];
    let rest = [meta(0, 6, "Vers 太鼓".as_bytes()), meta(7680, 6, b"Chorus"), hit(20_000, 36)];
    let song = import("a.mid", midi(&[&maps[..], &rest].concat())).unwrap().song;
    let strokes = [stroke(950, 49), Stroke { choke: true, ..stroke(1920, 49) }, stroke(7680, 38)];
    let read = import("a.mid", written(&song, 960..11_040, &strokes)).unwrap().song;
    assert_eq!(tempos(&read), [(0, 100.0), (6720, 150.0)]);
    assert_eq!(meters(&read), [(0, 4, 4), (2880, 4, 4), (6720, 7, 8)]);
    assert_eq!(sections(&read), [("Vers 太鼓", 0, 6720), ("Chorus", 6720, 3360)]);
    let notes: Vec<_> = played(&read).into_iter().map(|it| (it.0, it.2.expression.choke)).collect();
    assert_eq!(notes, [(0, false), (960, true), (6720, false)]);
}

#[test]
fn a_rest_longer_than_one_delta_time_is_kept() {
    let far = 99_000 * 3840;
    let read = import("a.mid", written(&Song::new(""), 0..far + 3840, &[stroke(far, 36)])).unwrap().song;
    assert_eq!(hits(&read), [(far, Role::Kick)]);
}

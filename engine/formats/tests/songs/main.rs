//! Other programs' songs and grooves.

mod grooves;
mod hydrogen;
mod midi_in;
mod midi_out;

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_formats::songs::midi::Choices;
use backbeat_formats::songs::{self, Imported, InstalledKits, SongFormat};
use backbeat_model::{Note, Role, Song};

/// Writes a file, and the folders above it.
fn put(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, content).unwrap();
    path
}

fn import_with(name: &str, content: impl AsRef<[u8]>, choices: &Choices) -> Result<Imported, String> {
    let folder = tempfile::tempdir().unwrap();
    let file = put(folder.path(), name, content);
    let format = SongFormat::of(&file).unwrap();
    songs::read(&file, format, choices, &InstalledKits::default()).map_err(|error| error.to_string())
}

fn import(name: &str, content: impl AsRef<[u8]>) -> Result<Imported, String> {
    import_with(name, content, &Choices::default())
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "{text:?} does not say {phrase:?}"));
}

/// Each note that the regions play, with the tick on which it sounds before swing.
fn played(song: &Song) -> Vec<(i64, Role, Note)> {
    let mut notes = Vec::new();
    for (_, region) in song.regions() {
        let pattern = song.pattern(&region.pattern_id).unwrap();
        for run in region.runs(pattern, &song.meter_map) {
            assert!(run.origin_tick == run.start_tick && run.end_tick <= run.start_tick + run.period_ticks);
            for (offset, note) in
                run.notes(pattern).into_iter().filter(|it| run.start_tick + it.0 < run.end_tick)
            {
                let tick = run.start_tick + offset + note.expression.timing_ticks;
                notes.push((tick.0, song.instrument(note.instrument_id).unwrap().role, note.clone()));
            }
        }
    }
    notes.sort_by_key(|(tick, role, _)| (*tick, *role));
    notes
}

fn hits(song: &Song) -> Vec<(i64, Role)> {
    played(song).into_iter().filter(|it| !it.2.expression.choke).map(|(tick, role, _)| (tick, role)).collect()
}

fn tempos(song: &Song) -> Vec<(i64, f64)> {
    song.tempo_map.changes().iter().map(|it| (it.at_tick.0, it.bpm)).collect()
}

fn meters(song: &Song) -> Vec<(i64, u32, u32)> {
    song.meter_map.changes().iter().map(|it| (it.at_tick.0, it.numerator, it.denominator)).collect()
}

fn sections(song: &Song) -> Vec<(&str, i64, i64)> {
    song.sections.iter().map(|it| (it.name.as_str(), it.start_tick.0, it.length_ticks.0)).collect()
}

/// A tick, and the bytes of an event.
type Event = (u32, Vec<u8>);

fn hit(tick: u32, note: u8) -> Event {
    (tick, vec![0x99, note, 100])
}

fn meta(tick: u32, kind: u8, data: &[u8]) -> Event {
    (tick, [&[0xff, kind, data.len() as u8], data].concat())
}

fn tempo(tick: u32, bpm: u32) -> Event {
    meta(tick, 0x51, &(60_000_000 / bpm).to_be_bytes()[1..])
}

fn meter(tick: u32, numerator: u8, power: u8) -> Event {
    meta(tick, 0x58, &[numerator, power, 24, 8])
}

fn chunk(id: &[u8], body: &[u8]) -> Vec<u8> {
    [id, &(body.len() as u32).to_be_bytes(), body].concat()
}

fn track(events: &[Event]) -> Vec<u8> {
    let (mut events, mut body, mut now) = (events.to_vec(), Vec::new(), 0);
    events.sort_by_key(|event| event.0);
    for (tick, bytes) in events {
        let delta = tick - std::mem::replace(&mut now, tick);
        body.extend([21, 14, 7].iter().filter(|by| delta >> **by > 0).map(|by| (delta >> by) as u8 | 0x80));
        body.push(delta as u8 & 0x7f);
        body.extend(bytes);
    }
    chunk(b"MTrk", &[&body[..], &[0, 0xff, 0x2f, 0]].concat())
}

fn header(format: u16, tracks: u16, division: u16) -> Vec<u8> {
    chunk(b"MThd", &[format, tracks, division].map(u16::to_be_bytes).concat())
}

/// One track, at 960 ticks to a quarter note.
fn midi(events: &[Event]) -> Vec<u8> {
    [header(0, 1, 960), track(events)].concat()
}

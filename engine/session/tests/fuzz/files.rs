//! Every kind of file that Backbeat reads.

use std::fs;
use std::path::Path;

use backbeat_formats::kit::soundfont::Font;
use backbeat_formats::library::own;
use backbeat_formats::songs::midi;
use backbeat_formats::{audio, edits, kit};
use backbeat_model::{Catalog, Edit, NoteMap, SampleRate, Song, Tick};
use backbeat_session::imports::{ImportOptions, export_midi};
use backbeat_session::protocol::MidiPart;
use backbeat_session::{Document, catalog};

use crate::{LONGEST_COMPILED, campaign, exercise, furnish, mutate};

/// Damages one of the files at a time, in a folder where all else is whole.
fn fuzz(cases: usize, names: &str, read: impl Fn(&Path) -> Option<()>) {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path();
    furnish(folder);
    let seeds: Vec<(&str, Vec<u8>)> =
        names.split(' ').map(|name| (name, fs::read(folder.join(name)).unwrap())).collect();
    seeds.iter().for_each(|(name, _)| read(&folder.join(name)).expect(name));
    let make = |rng: &mut fastrand::Rng| {
        let (name, seed) = rng.choice(&seeds).unwrap();
        let text = str::from_utf8(seed).ok().filter(|it| !it.contains('\0') && rng.u8(..10) > 0);
        let damaged = match (text, text.and_then(|it| it.parse().ok())) {
            (_, Some(json)) if rng.u8(..10) > 0 => mutate::json(rng, &json).to_string().into(),
            (Some(text), _) => mutate::text(rng, text).into(),
            (None, _) => mutate::bytes(rng, seed),
        };
        (name.to_string(), damaged)
    };
    campaign::run(cases, make, |name, damaged| {
        seeds.iter().for_each(|(own, seed)| {
            fs::write(folder.join(own), if *own == name { damaged } else { seed }).unwrap()
        });
        read(&folder.join(name)).is_some()
    });
}

fn open_song(file: &Path) -> Option<()> {
    let maps = [NoteMap::GeneralMidi, NoteMap::RolandTd, NoteMap::Ezdrummer, NoteMap::AddictiveDrums];
    let note_map =
        maps[fs::read(file).unwrap().iter().map(|byte| usize::from(*byte)).sum::<usize>() % maps.len()];
    let options =
        ImportOptions { midi: midi::Choices { note_map, ..Default::default() }, ..Default::default() };
    let song = Document::open_with(file, &options).ok()?.song().clone();
    exercise(&song);
    if song.end_tick().max(song.tempo_map.change_at(Tick::FAR).at_tick) < LONGEST_COMPILED {
        export_midi(&song, &MidiPart::Song, &file.with_file_name("out.mid")).unwrap();
    }
    Some(())
}

fn load_kit(file: &Path) -> Option<()> {
    let unpacked = tempfile::tempdir_in(file.parent()?).unwrap();
    let choices = kit::Choices { own_folder: Some(unpacked.path().into()), ..Default::default() };
    let kit = kit::read(file, &choices).ok()?.kit;
    kit::memory_bytes(&kit, SampleRate::DEFAULT);
    let song = backbeat_testkit::songs::clicks(960, 1);
    exercise(&Edit::LoadKit { kit: kit.into() }.apply(&song, catalog()).unwrap());
    Some(())
}

#[test]
fn projects() {
    fuzz(300, "project.json", open_song);
}

#[test]
fn hydrogen_songs_and_patterns() {
    fuzz(200, "song.h2song one.h2pattern", open_song);
}

#[test]
fn midi_files() {
    fuzz(300, "take.mid", |file| midi::channels(file).ok().and(open_song(file)));
}

#[test]
fn hydrogen_kits_and_our_own() {
    fuzz(400, "drumkit.xml kit.h2drumkit kit.json", load_kit);
}

#[test]
fn sfz_kits() {
    fuzz(400, "kit.sfz", load_kit);
}

#[test]
fn drumgizmo_kits() {
    fuzz(400, "gizmo.xml one.xml two.xml midimap.xml", |file| load_kit(&file.with_file_name("gizmo.xml")));
}

#[test]
fn soundfonts() {
    fuzz(400, "samples/drums.sf2", |file| {
        let _ = Font::open(file).ok()?.audio(0, Some(1));
        load_kit(file)
    });
}

#[test]
fn audio_files() {
    fuzz(600, "pcm.wav float.wav ima.wav ms.wav pcm.aiff ima4.aiff tone.flac tone.ogg tone.mp3", |file| {
        let _ = (audio::probe(file).map(audio::AudioInfo::fits_a_sample), audio::probe_recording(file));
        let sound = audio::decode(file).ok()?;
        assert!(sound.left.iter().chain(sound.right.iter().flatten()).all(|level| level.is_finite()));
        Some(())
    });
}

#[test]
fn library_patterns() {
    fuzz(400, "notation.txt pattern.json", |file| {
        let catalog = Catalog { library: own::load(file).ok()?, kits: catalog().kits.clone() };
        for pattern in &catalog.library {
            let (id, library_id, track_id) = (None, pattern.id.clone(), None);
            let add =
                Edit::AddFromLibrary { id, library_id, track_id, start_tick: Tick::ZERO, length_ticks: None };
            exercise(&add.apply(&Song::new(""), &catalog).ok()?);
        }
        Some(())
    });
}

#[test]
fn lines_of_edits() {
    fuzz(100, "edits.jsonl", |file| edits::parse_lines("input", &fs::read(file).unwrap()).ok().map(drop));
}

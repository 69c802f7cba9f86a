//! Edits and gestures, several in a row, and the text that users type.

use backbeat_drummer::{Brief, compose};
use backbeat_model::{Edit, Gesture, SampleSource, Song, SongChanges, Tick};
use backbeat_session::catalog;
use backbeat_session::protocol::Command;
use fastrand::Rng;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{campaign, exercise, mutate, seed_lines, song_with_everything};

fn to_edit(step: &Value, song: &Song) -> Option<Edit> {
    let Some(gesture) = step.get("gesture") else { return Edit::deserialize(step).ok() };
    Gesture::deserialize(gesture)
        .ok()?
        .to_edit(song, Deserialize::deserialize(&step["snap"]).ok()?, catalog())
        .ok()
}

/// Serde lists the kinds that it knows when it is given another.
fn assert_seeded<T: for<'a> Deserialize<'a>>(seeds: &[&Value]) {
    seeds.iter().for_each(|seed| assert!(T::deserialize(*seed).is_ok(), "{seed}"));
    let refusal = T::deserialize(json!({ "type": "" })).err().unwrap().to_string();
    let kinds = refusal.split('`').skip(3).step_by(2);
    let unseeded: Vec<&str> = kinds.filter(|kind| !seeds.iter().any(|seed| seed["type"] == *kind)).collect();
    assert!(unseeded.is_empty(), "add {unseeded:?} to the seeds");
}

#[test]
fn every_kind_of_edit_gesture_and_command_has_a_seed() {
    assert_seeded::<Edit>(&Vec::from_iter(&seed_lines("edits")));
    assert_seeded::<Gesture>(&Vec::from_iter(seed_lines("gestures").iter().map(|it| &it["gesture"])));
    assert_seeded::<Command>(&Vec::from_iter(&seed_lines("commands")));
}

#[test]
fn edits_and_gestures() {
    let (seeds, start) = ([seed_lines("edits"), seed_lines("gestures")].concat(), song_with_everything());
    let step = |rng: &mut Rng| {
        let seed = rng.choice(&seeds).unwrap();
        if rng.u8(..5) == 0 { seed.clone() } else { mutate::json(rng, seed) }
    };
    let make = |rng: &mut Rng| {
        ("edits.json".into(), Value::from_iter((0..20).map(|_| step(rng))).to_string().into())
    };
    campaign::run(200, make, |_, steps| {
        let (mut song, mut was_accepted) = (start.clone(), false);
        for step in serde_json::from_slice::<Vec<Value>>(steps).unwrap() {
            let edited = to_edit(&step, &song).and_then(|edit| edit.apply(&song, catalog()).ok());
            was_accepted = edited.is_some();
            if let Some(edited) = edited {
                edited.validate().unwrap_or_else(|fault| panic!("{fault} after {step}"));
                SongChanges::between(&song, &edited);
                song = edited;
            }
        }
        exercise(&song);
        was_accepted
    });
}

fn fuzz_text(cases: usize, seeds: &[&str], read: impl Fn(&str) -> bool) {
    let make = |rng: &mut Rng| {
        let seed = rng.choice(seeds).unwrap();
        ("typed.txt".into(), mutate::text(rng, seed).into())
    };
    campaign::run(cases, make, |_, text| read(str::from_utf8(text).unwrap()));
}

#[test]
fn places_and_lengths() {
    let song = song_with_everything();
    fuzz_text(3000, &["12", "12.3", "2|3|2", "1:23", "1:00:05,5"], |text| {
        let _ = song.parse_length(text, Tick(8000));
        song.parse_place(text)
            .inspect(|tick| assert!((Tick::ZERO..=song.meter_map.last_tick()).contains(tick)))
            .is_ok()
    });
}

#[test]
fn sample_uris() {
    fuzz_text(
        3000,
        &["synth:studio/1/kick/0/0", "sf2:0+1:a.sf2", "mix:0,1000,-200,a%7C%25.wav|1,0,5,b.wav"],
        |text| {
            let Ok(source) = SampleSource::try_from(text.to_owned()) else { return false };
            assert_eq!(SampleSource::try_from(source.to_string()).as_ref(), Ok(&source));
            !matches!(source, SampleSource::File(_))
        },
    );
}

#[test]
fn forms() {
    let song = Song::new("");
    fuzz_text(100, &["intro:1 verse_2:2, pre-chorus:1 outro:1"], |form| {
        let brief = Brief { style: "rock".into(), form: Some(form.into()), ..Brief::default() };
        let Ok(composition) = compose(&song, catalog(), &brief) else { return false };
        exercise(&composition.edit.apply(&song, catalog()).unwrap());
        true
    });
}

use backbeat_model::{Instrument, InstrumentId, Role, Song};
use serde_json::json;

use crate::support::*;

fn drum(song: &Song, id: u32) -> &Instrument {
    song.instrument(InstrumentId(id)).unwrap()
}

fn first_sample(song: &Song, id: u32) -> Option<String> {
    drum(song, id).sources().next().map(ToString::to_string)
}

#[test]
fn going_to_another_kit_and_back_loses_nothing() {
    let mix = json!({"type": "updateInstrument", "instrumentId": 5, "name": "Left", "gain": 0.5, "pan": -1});
    let full = song(&[add("a", "rock", 0, BAR), mix]);
    assert_eq!((drum(&full, 5).name.as_str(), drum(&full, 5).gain, drum(&full, 5).pan), ("Left", 0.5, -1.0));

    let small = edited(&full, json!({"type": "useKit", "kit": "The SMALL kit"}));
    assert_eq!(drum(&small, 4).stand_in, Some(Role::HatClosed));
    assert_eq!([4, 5].map(|id| first_sample(&small, id)), [Some("small/hat-closed-soft.wav".into()), None]);
    assert_eq!(edited(&small, json!({"type": "useKit", "kit": "full"})), full);
    assert_refused(&full, json!({"type": "useKit", "kit": "jazz"}), "the kits are full, small");
}

#[test]
fn a_role_that_the_song_lacks_gets_an_instrument_with_the_nearest_sound() {
    let song = song(&[add("a", "two-bars", 0, BAR)]);
    assert_eq!((drum(&song, 6).role, drum(&song, 6).stand_in), (Role::China, Some(Role::Crash)));
    assert_eq!(drum(&song, 6).layers, drum(&song, 5).layers);
}

#[test]
fn a_users_samples_replace_a_sound_until_it_is_restored() {
    let own = song(&[json!({"type": "setSamples", "instrumentId": 2, "samplePaths": ["a.wav", "b.wav"]})]);
    let [layer] = &drum(&own, 2).layers[..] else { panic!("one layer is due") };
    assert_eq!(json!(layer.sample_paths), json!(["a.wav", "b.wav"]));
    assert_eq!(edited(&own, json!({"type": "restoreSound", "instrumentId": 2})), song(&[]));
    assert_refused(&own, json!({"type": "restoreSound", "instrumentId": 9}), "no instrument 9");
}

#[test]
fn a_layer_sounds_above_its_least_velocity_and_up_to_its_greatest() {
    let song = song(&[]);
    let layers_at =
        |velocity| drum(&song, 1).layers.iter().map(|it| it.sounds_at(velocity)).collect::<Vec<_>>();
    assert_eq!([0.0, 0.6, 1.0].map(layers_at), [[false, false], [true, false], [false, true]]);
}

#[test]
fn instruments_that_name_one_output_share_it() {
    let output = |id, name| json!({"type": "setOutput", "instrumentId": id, "output": name});
    let song = song(&[output(4, "hats"), output(3, "hats"), output(1, "kick")]);
    assert_eq!(song.outputs(), ["kick", "hats"]);
    assert_refused(&song, output(2, " "), "output has no name");
}

#[test]
fn a_drums_own_midi_note_wins_over_the_note_map() {
    let note = |note| json!({"type": "setMidiNote", "instrumentId": 1, "note": note, "channel": 2});
    let song = song(&[note(60), json!({"type": "setMidiOut", "noteMap": "addictiveDrums"})]);
    assert_eq!([1, 3].map(|id| song.midi_note(drum(&song, id))), [Some(60), Some(49)]);
    assert_refused(&song, note(128), "midiNote is 128");
}

use backbeat_model::NoteMap::{self, *};
use backbeat_model::Role::{self, *};

#[test]
fn general_midi_has_one_role_for_each_of_its_drums() {
    for note in 35..=82 {
        assert_eq!(GeneralMidi.role(note).map(Role::midi_note), Some(note));
    }
    assert_eq!(
        [36, 38, 42, 46, 27].map(|note| GeneralMidi.role(note)),
        [Some(Kick), Some(Snare), Some(HatClosed), Some(HatOpen), None]
    );
}

#[test]
fn each_maker_has_its_own_notes() {
    let notes = |map: NoteMap| [SnareRimshot, HatClosed, TomHigh, Crash].map(|role| map.note(role).unwrap());
    assert_eq!(notes(RolandTd), [40, 42, 48, 49]);
    assert_eq!(notes(AddictiveDrums), [37, 49, 71, 77]);
    assert_eq!((RolandTd.role(22), Ezdrummer.role(63)), (Some(HatClosed), Some(HatClosed)));
}

#[test]
fn a_note_that_is_sent_means_the_drum_or_one_that_stands_in_for_it() {
    for map in [RolandTd, Ezdrummer, AddictiveDrums] {
        for (role, note) in Role::ALL.iter().filter_map(|role| Some((*role, map.note(*role)?))) {
            let heard = map.role(note).unwrap();
            assert!(heard == role || role.stand_ins().contains(&heard), "{map:?} plays {role} as {heard}");
        }
    }
}

#[test]
fn the_nearest_role_stands_in() {
    let kit = [Crash, TomLow, TomHigh, HatClosed];
    let stand_in = |role: Role| role.find_nearest(|role| kit.contains(&role).then_some(role));
    assert_eq!(
        [China, TomFloor, HatPedal, Vibraslap].map(stand_in),
        [Some(Crash), Some(TomLow), Some(HatClosed), None]
    );
}

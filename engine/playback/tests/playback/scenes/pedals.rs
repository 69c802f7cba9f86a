use backbeat_testkit::stage::{KICK, SNARE, song};

use super::*;

/// Whether each message counted as a press, if it was reported at all; and whether a drum sounded.
fn presses(
    kind: PedalKind,
    latches: bool,
    is_learning: bool,
    messages: &[[u8; 3]],
) -> (Vec<Option<bool>>, bool) {
    let mut rig = Rig::new(&song(120.0));
    let binding = PedalBinding { pedal: Pedal { kind, channel: 2, number: SNARE }, latches, cue: None };
    let routing = MidiRouting::new(&rig.song, &MidiInput::default());
    rig.control.set_midi_routing(routing.with_pedals(vec![binding], is_learning));
    let press = |message: &[u8; 3]| {
        rig.cycle(64, None, &[(9, *message)]);
        let feedback: Vec<_> = std::iter::from_fn(|| rig.control.take_feedback()).collect();
        feedback
            .iter()
            .find_map(|it| if let Feedback::Pedal(moved) = it { Some(moved.is_press) } else { None })
    };
    (messages.iter().map(press).collect(), rig.left.iter().any(|level| *level != 0.0))
}

fn controller(latches: bool, values: &[u8]) -> Vec<u8> {
    let messages: Vec<_> = values.iter().map(|value| [0xB2, SNARE, *value]).collect();
    presses(PedalKind::Controller, latches, false, &messages).0.into_iter().flatten().map(u8::from).collect()
}

#[test]
fn each_kind_of_switch_counts_once_for_each_press() {
    assert_eq!(controller(false, &[127, 0, 127, 0]), [1, 0, 1, 0]);
    assert_eq!(controller(false, &[127, 127]), [1, 1]);
    assert_eq!(controller(false, &[20, 70, 100, 127, 90, 10, 64]), [0, 1, 0, 0, 0, 0, 1]);
    assert_eq!(controller(true, &[127, 0, 127, 0]), [1, 1, 1, 1]);
    let notes = [[0x92, SNARE, 1], [0x92, SNARE, 0], [0x92, SNARE, 90], [0x82, SNARE, 64]];
    assert_eq!(presses(PedalKind::Note, false, false, &notes).0, [true, false, true, false].map(Some));
}

#[test]
fn a_bound_note_plays_no_drum_and_others_do() {
    assert_eq!(presses(PedalKind::Note, false, false, &[[0x92, SNARE, 99]]), (vec![Some(true)], false));
    assert_eq!(presses(PedalKind::Note, false, false, &[[0x99, SNARE, 99]]), (vec![None], true));
    assert_eq!(presses(PedalKind::Note, false, false, &[[0x92, KICK, 99]]), (vec![None], true));
}

#[test]
fn while_one_is_being_learnt_all_are_reported_and_none_acts() {
    let messages = [[0x92, SNARE, 99], [0x99, KICK, 99], [0xC5, 3, 0]];
    assert_eq!(presses(PedalKind::Note, false, true, &messages), (vec![Some(false); 3], false));
}

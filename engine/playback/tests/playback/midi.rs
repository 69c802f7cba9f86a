use std::sync::Arc;

use backbeat_model::{Instrument, InstrumentId, Layer, Role, SampleSource, Song, Tick};
use backbeat_testkit::songs::{clicks, edited};
use serde_json::json;

use crate::rig::*;

fn sent(rig: &Rig, is_wanted: impl Fn(u8) -> bool) -> Vec<(usize, &[u8])> {
    rig.midi.iter().filter(|(_, bytes)| is_wanted(bytes[0])).map(|(at, bytes)| (*at, &bytes[..])).collect()
}

/// Each drum holds a level of its own: closed hat 1, half-open 10, open 100, crash 1000 and snare 10000.
fn electronic_kit() -> Rig {
    let roles = [Role::HatClosed, Role::HatHalfOpen, Role::HatOpen, Role::Crash, Role::Snare];
    let drum = |(id, role)| Instrument {
        layers: vec![Layer::new(vec![SampleSource::File(10_u32.pow(id).to_string().into())])],
        ..Instrument::new(InstrumentId(id), role)
    };
    let song = Song { instruments: Arc::new((0..).zip(roles).map(drum).collect()), ..Song::new("Pads") };
    Rig::with_samples(&song, |source| vec![source.to_string().parse().unwrap(); 48_000])
}

/// What still sounds a tenth of a second after these messages.
fn level_after(messages: &[[u8; 3]]) -> f32 {
    let mut rig = electronic_kit();
    messages.iter().for_each(|message| rig.cycle(64, None, &[(7, *message)]));
    rig.run(4800, 64);
    *rig.left.last().unwrap()
}

#[test]
fn a_note_goes_out_on_its_hits_frame_and_is_released() {
    let mut rig = Rig::new(&edited(&clicks(240, 1), json!([tempo(0, 133.0)])));
    rig.control.play(0);
    rig.run(96_000, 100);
    let struck = sent(&rig, |status| status == 0x99);
    assert_eq!(
        struck,
        rig.heard().iter().map(|hit| (hit.0 as usize, &[0x99, 36, 127][..])).collect::<Vec<_>>()
    );
    let released: Vec<_> = struck.iter().map(|(at, _)| (at + 2400, &[0x89, 36, 0][..])).collect();
    assert_eq!(sent(&rig, |status| status == 0x89), released);
}

#[test]
fn a_drum_can_have_its_own_note_and_channel_and_no_sound() {
    let note = json!({ "type": "setMidiNote", "instrumentId": 1, "note": 60, "channel": 2 });
    let mut rig =
        Rig::new(&edited(&clicks(BAR, 1), json!([note, { "type": "setMidiOut", "midiOnly": true }])));
    rig.control.preview(KICK, 0.001);
    rig.run(10, 10);
    assert_eq!(rig.midi, [(0, vec![0x91, 60, 1])]);
    assert_eq!(rig.heard(), []);
}

#[test]
fn a_note_is_released_though_its_drum_is_remapped_or_the_port_is_full() {
    let mut rig = Rig::new(&clicks(BAR, 1));
    rig.control.play(0);
    rig.run(100, 100);
    rig.edit(json!([{ "type": "setMidiNote", "instrumentId": 1, "note": 60, "channel": 2 }]));
    rig.control.stop();
    rig.midi_room = 0;
    rig.run(4900, 100);
    rig.midi_room = 1;
    rig.run(100, 100);
    assert_eq!(rig.midi, [(0, vec![0x99, 36, 127]), (5000, vec![0x89, 36, 0])]);
}

#[test]
fn the_clock_starts_stops_and_continues_from_a_song_position() {
    let mut rig = Rig::new(&edited(&clicks(BAR, 1), json!([{ "type": "setMidiOut", "clock": true }])));
    rig.control.play(0);
    rig.run(24_000, 500);
    rig.control.stop();
    rig.control.locate(Tick(130 * 240));
    rig.run(1000, 500);
    rig.control.play(0);
    rig.run(2000, 500);

    let pulses: Vec<usize> = sent(&rig, |status| status == 0xF8).iter().map(|pulse| pulse.0).collect();
    assert_eq!(pulses, (0..24).chain([25, 26]).map(|nth| nth * 1000).collect::<Vec<_>>());
    let position = &[0xF2, 2, 1][..];
    let due =
        [(0, &[0xFA][..]), (24_000, &[0xFC]), (24_000, position), (25_000, position), (25_000, &[0xFB])];
    assert_eq!(sent(&rig, |status| status >= 0xF0 && status != 0xF8), due);
}

#[test]
fn the_clock_keeps_its_pulse_through_a_loop() {
    let song = edited(&clicks(BAR, 1), json!([{ "type": "setMidiOut", "clock": true }, looping(960, 1920)]));
    let mut rig = Rig::new(&song);
    rig.control.play(0);
    rig.run(96_000, 256);
    let pulses: Vec<usize> = sent(&rig, |status| status == 0xF8).iter().map(|pulse| pulse.0).collect();
    assert_eq!(pulses, (0..96_000).step_by(1000).collect::<Vec<_>>());
    assert_eq!(sent(&rig, |status| status == 0xF2), [(48_000, &[0xF2, 4, 0][..]), (72_000, &[0xF2, 4, 0])]);
}

#[test]
fn a_note_coming_in_plays_on_its_frame_and_is_not_passed_on() {
    let mut rig = Rig::new(&clicks(BAR, 1));
    rig.cycle(4, None, &[(1, [0x90, 36, 127]), (2, [0x99, 36, 0]), (3, [0x9F, 38, 127])]);
    assert_eq!(rig.left, [0.0, 1.0, 0.0, 1.0]);
    assert_eq!(rig.midi, []);
}

#[test]
fn a_release_lets_a_drum_ring_and_two_controllers_silence_it() {
    let crash = [0x99, 49, 127];
    assert_eq!(level_after(&[crash, [0x89, 49, 64], [0x99, 49, 0]]), 1000.0);
    assert_eq!(level_after(&[crash, [0xB9, 120, 0]]), 0.0);
    assert_eq!(level_after(&[crash, [0xB0, 123, 0]]), 0.0);
}

#[test]
fn the_pedal_chooses_the_hat_and_closes_it() {
    let (pedal, hat) = (|position| [0xB9, 4, position], [0x99, 46, 127]);
    assert_eq!(level_after(&[hat]), 100.0);
    assert_eq!([0, 50, 90].map(|position| level_after(&[pedal(position), hat])), [100.0, 10.0, 1.0]);
    assert_eq!(level_after(&[pedal(0), hat, pedal(127)]), 0.0);
}

#[test]
fn aftertouch_grabs_a_cymbal_and_no_drum() {
    let struck = [[0x99, 49, 127], [0x99, 38, 127]];
    assert_eq!(level_after(&[&struck[..], &[[0xA9, 49, 127], [0xA9, 38, 127]]].concat()), 10_000.0);
    assert_eq!(level_after(&[&struck[..], &[[0xA9, 49, 0]]].concat()), 11_000.0);
}

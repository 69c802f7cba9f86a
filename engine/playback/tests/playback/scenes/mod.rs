//! Playing live, under the allocation guard. The hits are read off MIDI out.

mod capturing;
mod cues;
mod feel;
mod pedals;
mod transports;

use std::sync::Arc;

use backbeat_model::{LibraryPattern, Song};
use backbeat_playback::*;
use backbeat_testkit::stage::notes_on;

use crate::rig::Rig;

/// At 120 beats a minute.
const BAR: i64 = 96_000;
const BEAT: i64 = BAR / 4;

const PLAIN: Changes = Changes { through_a_fill: false, at_scene_end: false };
const FILLED: Changes = Changes { through_a_fill: true, at_scene_end: false };

/// Program change N gives the Nth.
const CUES: [Cue; 9] = [
    Cue::Scene(0),
    Cue::Scene(1),
    Cue::Scene(2),
    Cue::Scene(3),
    Cue::Next,
    Cue::Previous,
    Cue::Fill,
    Cue::Ending,
    Cue::Cancel,
];

fn pedal_for(cue: Cue) -> [u8; 3] {
    [0xC0, CUES.iter().position(|it| *it == cue).unwrap() as u8, 0]
}

fn go_on_stage(rig: &mut Rig, changes: Changes, library: &[LibraryPattern]) {
    let compiled = Compiler::default().compile(&rig.song);
    let repertoire = Repertoire::new(&rig.song, &compiled, library, changes);
    rig.control.set_song(Arc::new(compiled.on_stage(Arc::new(repertoire))));
    let binding = |(number, cue)| PedalBinding {
        pedal: Pedal { kind: PedalKind::Program, channel: 0, number },
        latches: false,
        cue: Some(cue),
    };
    let routing = MidiRouting::new(&rig.song, &MidiInput::default());
    rig.control.set_midi_routing(routing.with_pedals((0..).zip(CUES).map(binding).collect(), false));
}

/// It starts with its first cycle.
fn started(song: &Song, changes: Changes) -> Rig {
    let mut rig = Rig::new(song);
    go_on_stage(&mut rig, changes, &[]);
    rig.control.play(0);
    rig
}

/// Plays on until a frame, with a pedal for each cue on its frame.
fn perform(rig: &mut Rig, until: i64, period: i64, cues: &[(i64, Cue)]) {
    for start in (rig.left.len() as i64..until).step_by(period as usize) {
        let cycle = start..until.min(start + period);
        let due = cues.iter().filter(|(frame, _)| cycle.contains(frame));
        let midi: Vec<_> = due.map(|(frame, cue)| ((frame - start) as usize, pedal_for(*cue))).collect();
        rig.cycle((cycle.end - start) as usize, None, &midi);
    }
}

fn heard(rig: &Rig) -> Vec<(i64, u8)> {
    notes_on(rig.midi.iter().map(|(frame, bytes)| (*frame as i64, bytes.clone())))
}

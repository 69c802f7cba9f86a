//! What incoming MIDI asks of the sampler.

use backbeat_model::{InstrumentId, Role};

use super::{MidiMessage, MidiRouting, NOTE_ON};

const POLY_PRESSURE: u8 = 0xA0;
const CONTROL_CHANGE: u8 = 0xB0;
const FOOT_CONTROLLER: u8 = 4;
const ALL_SOUND_OFF: u8 = 120;
const ALL_NOTES_OFF: u8 = 123;
/// Pedal positions, where 0 is wide open. Many kits send no more than 90 for a closed pedal.
const CLOSED_FROM: u8 = 75;
const HALF_OPEN_FROM: u8 = 35;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Action {
    Strike(InstrumentId, f32),
    Grab(InstrumentId),
    Silence,
}

#[derive(Default)]
pub(crate) struct Interpreter {
    /// `None` until a pedal has been heard from, so that a keyboard's hat notes mean what they say.
    pedal: Option<u8>,
    pub last_note: Option<u8>,
}

impl Interpreter {
    /// Listens on every channel. Releases ask nothing, since drums ring out.
    pub fn interpret(&mut self, message: MidiMessage, routing: &MidiRouting, mut act: impl FnMut(Action)) {
        let MidiMessage([status, number, value]) = message;
        match (status & 0xF0, number) {
            (NOTE_ON, note) if value > 0 => {
                self.last_note = Some(note);
                if let Some(pad) = routing.pad(note) {
                    let is_hat = matches!(pad.role, Role::HatClosed | Role::HatHalfOpen | Role::HatOpen);
                    let by_pedal =
                        self.pedal.filter(|_| is_hat).and_then(|pedal| routing.pedal_hats[openness(pedal)]);
                    act(Action::Strike(by_pedal.unwrap_or(pad.instrument), f32::from(value) / 127.0));
                }
            }
            (POLY_PRESSURE, note) if value >= 64 && routing.aftertouch_chokes => {
                if let Some(pad) = routing.pad(note).filter(|pad| is_cymbal(pad.role)) {
                    act(Action::Grab(pad.instrument));
                }
            }
            (CONTROL_CHANGE, FOOT_CONTROLLER) => {
                let was_open = self.pedal.replace(value).is_some_and(|pedal| pedal < CLOSED_FROM);
                if was_open && value >= CLOSED_FROM {
                    let [closed, ringing @ ..] = routing.pedal_hats;
                    ringing
                        .into_iter()
                        .filter(|hat| *hat != closed)
                        .flatten()
                        .for_each(|hat| act(Action::Grab(hat)));
                }
            }
            (CONTROL_CHANGE, ALL_SOUND_OFF | ALL_NOTES_OFF) => act(Action::Silence),
            _ => {}
        }
    }
}

fn openness(pedal: u8) -> usize {
    usize::from(pedal < CLOSED_FROM) + usize::from(pedal < HALF_OPEN_FROM)
}

fn is_cymbal(role: Role) -> bool {
    use Role::*;
    matches!(role, Crash | Crash2 | China | Splash | Ride | Ride2 | RideBell | HatOpen | HatHalfOpen)
}

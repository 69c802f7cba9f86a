//! MIDI in and out, on the same frames as the audio.

mod clock;
mod input;
mod notes;
mod pedals;
mod routing;

pub(crate) use clock::MidiClock;
pub(crate) use input::{Action, Interpreter};
pub(crate) use notes::NoteSender;
pub(crate) use pedals::Pedals;
pub use pedals::{Pedal, PedalBinding, PedalKind, PedalMove};
pub use routing::{MidiInput, MidiRouting};

/// A channel message. One with a single data byte is padded with 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MidiMessage(pub [u8; 3]);

impl MidiMessage {
    /// `None` for system messages and for anything malformed.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        match *bytes {
            [status @ 0x80..=0xEF, first @ 0..=0x7F] => Some(Self([status, first, 0])),
            [status @ 0x80..=0xEF, first @ 0..=0x7F, second @ 0..=0x7F] => {
                Some(Self([status, first, second]))
            }
            _ => None,
        }
    }
}

const NOTE_OFF: u8 = 0x80;
const NOTE_ON: u8 = 0x90;

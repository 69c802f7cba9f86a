//! MIDI messages that are bound to commands, and so play no drum.

use backbeat_model::Frame;

use super::{MidiMessage, NOTE_OFF, NOTE_ON};
use crate::Cue;

const CONTROL_CHANGE: u8 = 0xB0;
const PROGRAM_CHANGE: u8 = 0xC0;
/// A controller counts as down from here.
const DOWN: u8 = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum PedalKind {
    Note,
    Controller,
    Program,
}

/// A switch, a pad, a key or a fader, known by what it sends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pedal {
    pub kind: PedalKind,
    /// From 0.
    pub channel: u8,
    pub number: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PedalBinding {
    pub pedal: Pedal,
    /// It sends "down" at one press and "up" at the next.
    pub latches: bool,
    /// What the callback does itself at each press. All else is up to whoever takes the [`PedalMove`].
    pub cue: Option<Cue>,
}

/// A message from a pedal that is bound, or from any while one is being learnt.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PedalMove {
    pub pedal: Pedal,
    /// A note's is 127 or 0.
    pub value: u8,
    pub is_press: bool,
    /// On the performance clock.
    pub at: Frame,
}

impl PedalMove {
    pub fn is_down(&self) -> bool {
        self.value >= DOWN
    }
}

#[derive(Debug, Default)]
pub(crate) struct Bindings {
    /// By pedal.
    pub bound: Vec<PedalBinding>,
    pub is_learning: bool,
}

/// The last value of each controller on each channel.
pub(crate) struct Pedals([[Option<u8>; 128]; 16]);

impl Pedals {
    pub fn new() -> Self {
        Self([[None; 128]; 16])
    }

    /// `None` for a message that is left to the drums.
    pub fn hear(
        &mut self,
        message: MidiMessage,
        bindings: &Bindings,
        at: Frame,
    ) -> Option<(PedalMove, Option<Cue>)> {
        let MidiMessage([status, number, value]) = message;
        let (kind, value) = match status & 0xF0 {
            NOTE_ON if value > 0 => (PedalKind::Note, 127),
            NOTE_ON | NOTE_OFF => (PedalKind::Note, 0),
            CONTROL_CHANGE => (PedalKind::Controller, value),
            PROGRAM_CHANGE => (PedalKind::Program, 127),
            _ => return None,
        };
        let pedal = Pedal { kind, channel: status & 0x0F, number };
        let slot = self.0.get_mut(usize::from(pedal.channel))?.get_mut(usize::from(number))?;
        let before = if kind == PedalKind::Controller { slot.replace(value) } else { None };
        if bindings.is_learning {
            return Some((PedalMove { pedal, value, is_press: false, at }, None));
        }
        let binding = bindings.bound.get(bindings.bound.binary_search_by_key(&pedal, |it| it.pedal).ok()?)?;
        // A rocker sends many values on its way, and some switches only ever send one.
        let has_switched = before.is_none_or(|before| before == value || (before >= DOWN) != (value >= DOWN));
        let is_press = has_switched && (binding.latches || value >= DOWN);
        Some((PedalMove { pedal, value, is_press, at }, binding.cue.filter(|_| is_press)))
    }
}

//! The seam between the engine and whatever hosts it: JACK, a sound device, or an export.

use crate::OutputId;

/// The host's buffers for one cycle.
pub trait Ports {
    /// Left and right. Their length is the cycle's.
    fn main(&mut self) -> [&mut [f32]; 2];

    /// A separate pair, already zeroed, if the host has it.
    fn separate(&mut self, _output: OutputId) -> Option<[&mut [f32]; 2]> {
        None
    }

    /// Offsets never go back within a cycle. Returns false if there was no room.
    fn send_midi(&mut self, _offset: usize, _message: &[u8]) -> bool {
        true
    }
}

/// A host with one pair and no MIDI.
pub struct StereoPorts<'a>(pub &'a mut [f32], pub &'a mut [f32]);

impl Ports for StereoPorts<'_> {
    fn main(&mut self) -> [&mut [f32]; 2] {
        [self.0, self.1]
    }
}

//! The notes that an instrument plugin is playing, so that each is released.

use backbeat_model::{SampleRate, Seconds};

/// General MIDI's drums are on channel 10.
const CHANNEL: u8 = 9;
const NOTE_OFF: u8 = 0x80 | CHANNEL;
const NOTE_ON: u8 = 0x90 | CHANNEL;
pub(crate) const ALL_SOUND_OFF: [u8; 3] = [0xB0 | CHANNEL, 120, 0];
const NOTE_LENGTH: Seconds = Seconds(0.25);

pub(crate) struct Notes {
    length: usize,
    /// By note number. 0 is not held.
    frames_left: [usize; 128],
}

impl Notes {
    pub fn new(rate: SampleRate) -> Self {
        Self { length: rate.frames(NOTE_LENGTH) as usize, frames_left: [0; 128] }
    }

    pub fn strike(&mut self, note: u8, velocity: f32, mut send: impl FnMut([u8; 3])) {
        let Some(left) = self.frames_left.get_mut(usize::from(note)) else { return };
        if *left > 0 {
            send([NOTE_OFF, note, 0]);
        }
        *left = self.length;
        send([NOTE_ON, note, ((velocity * 127.0).round() as u8).clamp(1, 127)]);
    }

    pub fn frames_to_next_release(&self) -> Option<usize> {
        self.frames_left.iter().copied().filter(|&left| left > 0).min()
    }

    pub fn advance(&mut self, frames: usize, mut send: impl FnMut([u8; 3])) {
        for (left, note) in self.frames_left.iter_mut().zip(0..).filter(|(left, _)| **left > 0) {
            *left = left.saturating_sub(frames);
            if *left == 0 {
                send([NOTE_OFF, note, 0]);
            }
        }
    }
}

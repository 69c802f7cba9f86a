//! Notes out. Each is released after a fixed time on the performance clock, whatever the transport does.

use std::collections::VecDeque;
use std::ops::Range;

use backbeat_model::{Frame, SampleRate, Seconds};

use super::routing::Key;
use super::{NOTE_OFF, NOTE_ON};
use crate::Ports;

const NOTE_LENGTH: Seconds = Seconds(0.05);
const KEYS: usize = 16 * 128;

pub(crate) struct NoteSender {
    /// Each key at most once, with the time of its release, soonest first.
    held: VecDeque<(Key, Frame)>,
    length: Frame,
}

impl NoteSender {
    pub fn new(rate: SampleRate) -> Self {
        Self { held: VecDeque::with_capacity(KEYS), length: rate.nearest_frame(NOTE_LENGTH) }
    }

    /// `cycle` is the time at which this cycle began.
    pub fn strike(&mut self, key: Key, velocity: f32, cycle: Frame, offset: usize, ports: &mut impl Ports) {
        if velocity <= 0.0 {
            return;
        }
        if let Some(index) = self.held.iter().position(|held| held.0 == key) {
            if !release(key, offset, ports) {
                return;
            }
            self.held.remove(index);
        }
        let velocity = (velocity * 127.0).round().clamp(1.0, 127.0) as u8;
        if ports.send_midi(offset, &[NOTE_ON | key.0, key.1, velocity]) {
            self.held.push_back((key, cycle + Frame(offset as i64) + self.length));
        }
    }

    /// Releases the notes that are due by the end of `offsets`. One that the port has no room for is tried again later.
    pub fn release_within(&mut self, cycle: Frame, offsets: Range<usize>, ports: &mut impl Ports) {
        while let Some(&(key, end)) = self.held.front()
            && (end - cycle).0 < offsets.end as i64
            && release(key, (end - cycle).0.max(offsets.start as i64) as usize, ports)
        {
            self.held.pop_front();
        }
    }

    /// Makes every note due at once.
    pub fn end_all(&mut self) {
        self.held.iter_mut().for_each(|held| held.1 = Frame(-1));
    }

    pub fn is_idle(&self) -> bool {
        self.held.is_empty()
    }
}

fn release((channel, note): Key, offset: usize, ports: &mut impl Ports) -> bool {
    ports.send_midi(offset, &[NOTE_OFF | channel, note, 0])
}

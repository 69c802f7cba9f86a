//! The master's bars, laid end to end in ticks of our own counting, and how each maps to the song's bar.

use backbeat_model::Tick;

use super::reading::Reading;
use crate::Timing;

/// One of the master's bars.
#[derive(Debug, Clone, Copy)]
pub(super) struct MasterBar {
    pub index: i64,
    pub start: Tick,
    pub length: Tick,
    previous_length: Tick,
}

impl MasterBar {
    /// The bar of a first reading, placed as if the meter had always been the same.
    pub fn first(reading: &Reading) -> Self {
        let length = reading.bar_ticks;
        Self { index: reading.bar, start: length * reading.bar, length, previous_length: length }
    }

    /// The bar of a reading, placed from this one.
    pub fn of(self, reading: &Reading) -> Self {
        let (index, length) = (reading.bar, reading.bar_ticks);
        let bars = index - self.index;
        let (start, previous_length) = match bars {
            0 => (self.start, self.previous_length),
            1.. => (self.start + self.length * bars, self.length),
            _ => (self.start + length * bars, length),
        };
        Self { index, start, length, previous_length }
    }

    /// The bar that holds `tick`. A master that agrees with the song here is taken to agree from here on.
    pub fn holding(self, tick: Tick, timing: &Timing) -> Self {
        let (since, song_bar) = (tick - self.start, timing.song_bar(self.index));
        if since >= self.length && song_bar.length() == self.length {
            let bar = timing.meters.bar_at(song_bar.start + since);
            let start = self.start + (bar.start - song_bar.start);
            let previous_length = timing.meters.bar(bar.index - 1).length();
            return Self { index: timing.transport_bar(&bar), start, length: bar.length(), previous_length };
        }
        let length = if since < Tick::ZERO { self.previous_length } else { self.length };
        match since.div_rem(length).0 {
            0 => self,
            bars => Self {
                index: self.index + bars,
                start: self.start + length * bars,
                length,
                previous_length: length,
            },
        }
    }
}

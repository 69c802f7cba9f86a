//! MIDI clock out: 24 pulses to the quarter note, with start, stop, continue and song position.

use backbeat_model::Tick;

use crate::Ports;

const PULSE: Tick = Tick(40);
/// Song position counts sixteenth notes, in 14 bits.
const SIXTEENTH: Tick = Tick(240);
const LAST_POSITION: i64 = 0x3FFF;

const SONG_POSITION: u8 = 0xF2;
const TIMING_CLOCK: u8 = 0xF8;
const START: u8 = 0xFA;
const CONTINUE: u8 = 0xFB;
const STOP: u8 = 0xFC;

#[derive(Default)]
pub(crate) struct MidiClock {
    /// `None` while the receivers are stopped.
    next_pulse: Option<Tick>,
    /// The song position last sent while stopped.
    cued: Option<i64>,
}

impl MidiClock {
    pub fn next_pulse(&self) -> Option<Tick> {
        self.next_pulse
    }

    /// Starts the receivers from the first sixteenth at or after `tick`, which is where the pulses begin.
    pub fn start(&mut self, tick: Tick, offset: usize, ports: &mut impl Ports) {
        self.stop(offset, ports);
        let position = position_from(tick);
        if position > 0 {
            send_position(position, offset, ports);
        }
        ports.send_midi(offset, &[if position > 0 { CONTINUE } else { START }]);
        self.next_pulse = Some(SIXTEENTH * position);
    }

    /// Keeps running receivers running across a jump from one bar line to another.
    pub fn carry_on_from(&mut self, tick: Tick) {
        self.next_pulse = self.next_pulse.map(|_| PULSE * tick.div_ceil(PULSE));
    }

    pub fn pulse(&mut self, offset: usize, ports: &mut impl Ports) {
        ports.send_midi(offset, &[TIMING_CLOCK]);
        self.next_pulse = self.next_pulse.map(|tick| tick + PULSE);
    }

    pub fn stop(&mut self, offset: usize, ports: &mut impl Ports) {
        if self.next_pulse.take().is_some() {
            ports.send_midi(offset, &[STOP]);
            self.cued = None;
        }
    }

    /// Tells stopped receivers where the song will start, which gives them time to get there.
    pub fn cue(&mut self, tick: Tick, ports: &mut impl Ports) {
        let position = position_from(tick);
        if self.cued.replace(position) != Some(position) {
            send_position(position, 0, ports);
        }
    }
}

fn position_from(tick: Tick) -> i64 {
    tick.max(Tick::ZERO).div_ceil(SIXTEENTH)
}

fn send_position(position: i64, offset: usize, ports: &mut impl Ports) {
    let position = position.min(LAST_POSITION);
    ports.send_midi(offset, &[SONG_POSITION, (position & 0x7F) as u8, (position >> 7) as u8]);
}

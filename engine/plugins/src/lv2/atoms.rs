//! The buffers of event ports.

use std::ffi::c_void;

use lv2_sys::*;

use super::urid;

pub(super) const LEAST_EVENT_BYTES: usize = 32 << 10;
/// An atom's size and type, then a sequence's unit and padding.
const HEADER: usize = 2;

/// Atoms are aligned to 64 bits, and made of pairs of 32.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
struct Word(u32, u32);

pub(super) struct Sequence {
    words: Vec<Word>,
    used: usize,
    types: Types,
}

/// Looked up beforehand, as the table has a lock.
struct Types {
    sequence: u32,
    chunk: u32,
    midi: u32,
    object: u32,
    float: u32,
    position: u32,
    bpm: u32,
    speed: u32,
}

impl Sequence {
    pub fn new(bytes: usize) -> Self {
        let types = Types {
            sequence: urid::of(LV2_ATOM__Sequence),
            chunk: urid::of(LV2_ATOM__Chunk),
            midi: urid::of(LV2_MIDI__MidiEvent),
            object: urid::of(LV2_ATOM__Object),
            float: urid::of(LV2_ATOM__Float),
            position: urid::of(LV2_TIME__Position),
            bpm: urid::of(LV2_TIME__beatsPerMinute),
            speed: urid::of(LV2_TIME__speed),
        };
        let words = vec![Word::default(); HEADER + bytes.max(LEAST_EVENT_BYTES).div_ceil(size_of::<Word>())];
        let mut sequence = Self { words, used: 0, types };
        sequence.clear();
        sequence
    }

    pub fn address(&mut self) -> *mut c_void {
        self.words.as_mut_ptr().cast()
    }

    pub fn clear(&mut self) {
        self.used = HEADER;
        self.words[1] = Word::default();
        self.write_header(self.used, self.types.sequence);
    }

    /// Tells the plugin how much it may write.
    pub fn offer_as_output(&mut self) {
        self.write_header(self.words.len(), self.types.chunk);
    }

    pub fn push_midi(&mut self, [status, first, second]: [u8; 3]) {
        self.push(&[Word(3, self.types.midi), Word(u32::from_ne_bytes([status, first, second, 0]), 0)]);
    }

    /// The transport is said to roll, since plugins take a tempo at speed 0 to mean none.
    pub fn push_tempo(&mut self, bpm: f32) {
        let Types { object, float, position, bpm: bpm_key, speed, .. } = self.types;
        self.push(&[
            Word(7 * size_of::<Word>() as u32, object),
            Word(0, position),
            Word(bpm_key, 0),
            Word(4, float),
            Word(bpm.to_bits(), 0),
            Word(speed, 0),
            Word(4, float),
            Word(1.0_f32.to_bits(), 0),
        ]);
    }

    /// Adds an atom on the run's first frame, if there is room.
    fn push(&mut self, atom: &[Word]) {
        let end = self.used + 1 + atom.len();
        let Some([frame, body @ ..]) = self.words.get_mut(self.used..end) else { return };
        *frame = Word::default();
        body.copy_from_slice(atom);
        self.used = end;
        self.write_header(end, self.types.sequence);
    }

    fn write_header(&mut self, words: usize, kind: u32) {
        self.words[0] = Word(((words - 1) * size_of::<Word>()) as u32, kind);
    }
}

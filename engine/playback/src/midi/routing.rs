//! Which note is which instrument, worked out ahead so that the callback only looks it up.

use backbeat_model::{Instrument, InstrumentId, NoteMap, Role, Song};

use super::PedalBinding;
use super::pedals::Bindings;

/// How incoming MIDI is understood.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct MidiInput {
    pub note_map: NoteMap,
    /// These come before the note map.
    pub notes: Vec<(u8, Role)>,
    pub hat_pedal: bool,
    pub aftertouch_chokes: bool,
}

/// A channel from 0, and a note.
pub(crate) type Key = (u8, u8);

#[derive(Debug, Clone, Copy)]
pub(super) struct Pad {
    pub instrument: InstrumentId,
    pub role: Role,
}

#[derive(Debug)]
pub struct MidiRouting {
    pub(crate) midi_only: bool,
    pub(crate) clock: bool,
    /// By instrument id.
    keys: Vec<(InstrumentId, Key)>,
    pads: [Option<Pad>; 128],
    /// The closed, half-open and open hat, if the pedal chooses among them.
    pub(super) pedal_hats: [Option<InstrumentId>; 3],
    pub(super) aftertouch_chokes: bool,
    pub(crate) bindings: Bindings,
}

impl MidiRouting {
    pub fn new(song: &Song, input: &MidiInput) -> Self {
        let key = |instrument: &Instrument| {
            let channel = instrument.midi_channel.unwrap_or(Instrument::DRUM_CHANNEL);
            Some((instrument.id, (channel - 1, song.midi_note(instrument)?)))
        };
        let mut keys: Vec<_> = song.instruments.iter().filter_map(key).collect();
        keys.sort();

        let with_role = |role: Role| song.instruments.iter().find(|instrument| instrument.role == role);
        let pad = |note: u8| {
            let assigned = input.notes.iter().find(|entry| entry.0 == note).map(|entry| entry.1);
            let role = assigned.or_else(|| input.note_map.role(note));
            let instrument = (role.and_then(with_role))
                .or_else(|| {
                    song.instruments.iter().find(|it| it.midi_note.unwrap_or(it.role.midi_note()) == note)
                })
                .or_else(|| role?.find_nearest(with_role))?;
            Some(Pad { instrument: instrument.id, role: role.unwrap_or(instrument.role) })
        };
        let hat = |role: Role| role.find_nearest(with_role).filter(|_| input.hat_pedal).map(|hat| hat.id);
        Self {
            midi_only: song.midi_out.midi_only,
            clock: song.midi_out.clock,
            keys,
            pads: std::array::from_fn(|note| pad(note as u8)),
            pedal_hats: [Role::HatClosed, Role::HatHalfOpen, Role::HatOpen].map(hat),
            aftertouch_chokes: input.aftertouch_chokes,
            bindings: Bindings::default(),
        }
    }

    /// These pedals are reported and play no drum. While one is being learnt, so are all others, and none gives a cue.
    pub fn with_pedals(self, mut bound: Vec<PedalBinding>, is_learning: bool) -> Self {
        bound.sort_by_key(|binding| binding.pedal);
        Self { bindings: Bindings { bound, is_learning }, ..self }
    }

    pub(crate) fn key(&self, instrument: InstrumentId) -> Option<Key> {
        self.keys.binary_search_by_key(&instrument, |entry| entry.0).ok().map(|index| self.keys[index].1)
    }

    pub(super) fn pad(&self, note: u8) -> Option<Pad> {
        self.pads.get(usize::from(note)).copied().flatten()
    }
}

impl Default for MidiRouting {
    fn default() -> Self {
        Self::new(&Song::default(), &MidiInput::default())
    }
}

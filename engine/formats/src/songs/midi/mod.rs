//! Standard MIDI Files, in and out.

mod performance;
mod smf;
mod timeline;
mod write;

use std::collections::BTreeMap;
use std::path::Path;

use backbeat_model::{NoteMap, Role};
pub(super) use performance::Performance;
use smf::Message;
pub use write::{Excerpt, MOST_WRITTEN, Stroke, write};

use crate::{FormatError, input};

pub(super) const MOST_MIB: u64 = 16;
const MICROSECONDS_A_MINUTE: f64 = 60_000_000.0;
/// The tempo of a file that states none.
const USUAL_BPM: f64 = 120.0;

/// Drum kits, and the GS and XG sets, play these on notes that General MIDI leaves free.
const BEYOND_GENERAL_MIDI: [(u8, Role); 7] = [
    (22, Role::HatClosed),
    (26, Role::HatOpen),
    (31, Role::SideStick),
    (83, Role::Tambourine),
    (85, Role::Claves),
    (86, Role::TomFloorLow),
    (87, Role::TomFloorLow),
];

/// Which notes of a file are drums, and which drums.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Choices {
    /// From 1 to 16. With none: channel 10 if it has notes, or else all.
    pub channels: Vec<u8>,
    pub note_map: NoteMap,
    /// These come before the note map.
    pub notes: Vec<(u8, Role)>,
}

impl Choices {
    /// [`Role::Other`] for a note that means nothing here.
    pub fn role(&self, note: u8) -> Role {
        let among = |notes: &[(u8, Role)]| notes.iter().rfind(|entry| entry.0 == note).map(|entry| entry.1);
        let besides = || match self.note_map {
            NoteMap::GeneralMidi => among(&BEYOND_GENERAL_MIDI),
            NoteMap::RolandTd => NoteMap::GeneralMidi.role(note),
            NoteMap::Ezdrummer | NoteMap::AddictiveDrums => None,
        };
        among(&self.notes).or_else(|| self.note_map.role(note)).or_else(besides).unwrap_or(Role::Other)
    }
}

/// What one channel of a file holds.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Channel {
    /// Of the first track that plays on it alone.
    pub name: String,
    /// How often each note is played.
    pub notes: BTreeMap<u8, usize>,
}

/// The channels that have notes, by their numbers from 1.
pub fn channels(path: &Path) -> Result<BTreeMap<u8, Channel>, FormatError> {
    with_file(path, |smf| {
        let mut channels = BTreeMap::<u8, Channel>::new();
        for track in &smf.tracks {
            let (mut name, mut used) = (None, std::collections::BTreeSet::new());
            for (_, message) in &track.messages {
                match *message {
                    Message::TrackName(text) => drop(name.get_or_insert(text)),
                    Message::Note { channel, key, .. } => {
                        used.insert(channel);
                        *channels.entry(channel).or_default().notes.entry(key).or_default() += 1;
                    }
                    _ => {}
                }
            }
            let only = used.first().filter(|_| used.len() == 1).and_then(|only| channels.get_mut(only));
            if let Some(channel) = only.filter(|channel| channel.name.is_empty()) {
                channel.name = name.map(smf::text).unwrap_or_default();
            }
        }
        Ok(channels)
    })
}

pub(super) fn read(path: &Path, choices: &Choices) -> Result<Performance, FormatError> {
    with_file(path, |smf| Performance::of(smf, choices))
}

fn with_file<T>(path: &Path, read: impl FnOnce(&smf::Smf) -> Result<T, String>) -> Result<T, FormatError> {
    let bytes = input::read(path, MOST_MIB)?;
    smf::parse(&bytes).and_then(|smf| read(&smf)).map_err(|cause| FormatError::in_file(path.display(), cause))
}

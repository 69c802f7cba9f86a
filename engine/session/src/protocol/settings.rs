use std::collections::BTreeMap;

use backbeat_model::{NoteMap, Role};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// The user's choices that belong to no one song.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Settings {
    pub theme: Theme,
    pub transport_mode: TransportMode,
    pub metronome: bool,
    /// Linear, from 0 to 1.
    pub metronome_gain: f32,
    /// Bars of clicks, 0 to 4, before our own Play starts the song.
    pub count_in_bars: u32,
    pub midi_in: MidiInSettings,
    /// The keys of each of the window's commands that the user has changed, by the command's id.
    pub key_bindings: BTreeMap<String, Vec<String>>,
}

impl Settings {
    pub(crate) fn check(&self) -> Result<(), String> {
        if !(0.0..=1.0).contains(&self.metronome_gain) {
            return Err(format!("metronomeGain is {}; it must be from 0 to 1", self.metronome_gain));
        }
        if self.count_in_bars > 4 {
            return Err(format!("countInBars is {}; it must be from 0 to 4", self.count_in_bars));
        }
        match self.midi_in.notes.iter().find(|assignment| assignment.note > 127) {
            Some(assignment) => Err(format!("a MIDI note is {}; it must be from 0 to 127", assignment.note)),
            None => Ok(()),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            transport_mode: TransportMode::default(),
            metronome: false,
            metronome_gain: 0.5,
            count_in_bars: 0,
            midi_in: MidiInSettings::default(),
            key_bindings: BTreeMap::new(),
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Theme {
    #[default]
    Dark,
    Light,
    System,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TransportMode {
    /// Obeys JACK transport, and the timebase master if there is one.
    #[default]
    Follow,
    /// Obeys JACK transport, and publishes the song's bars and tempo.
    Master,
    /// Leaves JACK transport alone.
    Internal,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct MidiInSettings {
    pub note_map: NoteMap,
    /// The user's own notes, which come before the note map's.
    pub notes: Vec<NoteAssignment>,
    /// Lets the pedal's position, CC 4, choose among closed, half-open and open hat.
    pub hat_pedal: bool,
    /// Lets aftertouch on a cymbal's note grab it.
    pub aftertouch_chokes: bool,
    /// The names of the hardware ports to listen to whenever they are plugged in.
    pub devices: Vec<String>,
}

impl Default for MidiInSettings {
    fn default() -> Self {
        Self {
            note_map: NoteMap::default(),
            notes: Vec::new(),
            hat_pedal: true,
            aftertouch_chokes: true,
            devices: Vec::new(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct NoteAssignment {
    pub note: u8,
    pub role: Role,
}

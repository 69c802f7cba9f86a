//! Which MIDI note means which drum, for the common makers.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Role::{self, *};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum NoteMap {
    #[default]
    GeneralMidi,
    RolandTd,
    Ezdrummer,
    AddictiveDrums,
}

// The first note listed for a role is the one that is sent.
#[rustfmt::skip]
const ROLAND_TD: &[(u8, Role)] = &[
    (36, Kick), (38, Snare), (40, SnareRimshot), (37, SideStick),
    (42, HatClosed), (22, HatClosed), (46, HatOpen), (26, HatOpen), (44, HatPedal),
    (48, TomHigh), (50, TomHigh), (45, TomMid), (47, TomMid),
    (43, TomFloor), (58, TomFloor), (41, TomFloorLow), (39, TomFloorLow),
    (49, Crash), (55, Crash), (57, Crash2), (52, Crash2), (51, Ride), (59, Ride), (53, RideBell),
];

#[rustfmt::skip]
const EZDRUMMER: &[(u8, Role)] = &[
    (36, Kick), (35, Kick), (38, Snare), (40, SnareRimshot), (37, SideStick),
    (42, HatClosed), (22, HatClosed), (61, HatClosed), (62, HatClosed), (63, HatClosed),
    (44, HatPedal), (21, HatPedal), (24, HatHalfOpen), (25, HatHalfOpen), (46, HatOpen), (26, HatOpen), (60, HatOpen),
    (48, TomHigh), (47, TomMid), (45, TomLow), (43, TomFloor), (41, TomFloorLow),
    (80, TomMid), (78, TomLow), (75, TomFloor), (73, TomFloorLow),
    (49, Crash), (57, Crash2), (52, China), (55, Splash), (51, Ride), (59, Ride), (53, RideBell), (56, Cowbell),
];

#[rustfmt::skip]
const ADDICTIVE_DRUMS: &[(u8, Role)] = &[
    (36, Kick), (38, Snare), (40, Snare), (43, Snare),
    (37, SnareRimshot), (39, SnareRimshot), (41, SnareRimshot), (42, SideStick),
    (48, HatPedal), (49, HatClosed), (50, HatClosed), (51, HatClosed), (52, HatClosed), (53, HatClosed),
    (55, HatHalfOpen), (54, HatHalfOpen), (57, HatOpen), (56, HatOpen), (58, HatOpen),
    (60, Ride), (62, Ride), (45, Ride), (61, RideBell),
    (71, TomHigh), (69, TomMid), (67, TomLow), (65, TomFloor),
    (72, TomHigh), (70, TomMid), (68, TomLow), (66, TomFloor),
    (77, Crash), (46, Crash), (79, Crash2), (81, Splash),
];

impl NoteMap {
    fn table(self) -> Option<&'static [(u8, Role)]> {
        match self {
            Self::GeneralMidi => None,
            Self::RolandTd => Some(ROLAND_TD),
            Self::Ezdrummer => Some(EZDRUMMER),
            Self::AddictiveDrums => Some(ADDICTIVE_DRUMS),
        }
    }

    /// The drum that an incoming note means.
    pub fn role(self, note: u8) -> Option<Role> {
        match self.table() {
            Some(table) => table.iter().find(|entry| entry.0 == note).map(|entry| entry.1),
            None => Role::ALL.iter().copied().find(|role| *role != Other && role.midi_note() == note),
        }
    }

    /// The note to send for a drum, or for its nearest stand-in. `None` if the map has neither.
    pub fn note(self, role: Role) -> Option<u8> {
        match self.table() {
            Some(table) => {
                role.find_nearest(|role| table.iter().find(|entry| entry.1 == role).map(|entry| entry.0))
            }
            None => Some(role.midi_note()),
        }
    }
}

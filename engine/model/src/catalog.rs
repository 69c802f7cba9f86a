//! What edits draw on from outside the song: kits and library patterns.

use serde::Serialize;
use ts_rs::TS;

use crate::{Layer, Meter, RegionKind, Role, Tick};

#[derive(Debug, Clone, Default)]
pub struct Catalog {
    /// The default kit first.
    pub kits: Vec<Kit>,
    pub library: Vec<LibraryPattern>,
}

impl Catalog {
    /// By id or name, in any letter case.
    pub fn kit(&self, name: &str) -> Option<&Kit> {
        self.kits.iter().find(|kit| kit.id.eq_ignore_ascii_case(name) || kit.name.eq_ignore_ascii_case(name))
    }

    pub fn pattern(&self, id: &str) -> Option<&LibraryPattern> {
        self.library.iter().find(|pattern| pattern.id == id)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Kit {
    pub id: String,
    pub name: String,
    pub description: String,
    #[serde(skip)]
    pub sounds: Vec<KitSound>,
}

impl Kit {
    /// The first sound of `role`, or else of its nearest stand-in.
    pub fn sound_for(&self, role: Role) -> Option<&KitSound> {
        role.find_nearest(|role| self.sounds.iter().find(|sound| sound.role == role))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct KitSound {
    pub role: Role,
    pub choke_group: Option<i32>,
    pub layers: Vec<Layer>,
}

/// A groove or fill that names roles, so that it plays on any kit.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryPattern {
    pub id: String,
    pub name: String,
    #[serde(rename = "type")]
    pub kind: RegionKind,
    pub genre: String,
    pub tags: Vec<String>,
    pub meter: Meter,
    pub length_ticks: Tick,
    pub notes: Vec<LibraryNote>,
    pub variants: Vec<LibraryVariant>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryVariant {
    pub length_ticks: Tick,
    pub notes: Vec<LibraryNote>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryNote {
    pub role: Role,
    pub offset_tick: Tick,
    pub velocity: f32,
}

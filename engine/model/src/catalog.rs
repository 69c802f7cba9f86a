//! What edits draw on from outside the song: kits and library patterns.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::validate::check_form;
use crate::{Expression, Layer, Meter, RegionKind, Role, Tick};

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
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryPattern {
    pub id: String,
    pub name: String,
    #[serde(rename = "type")]
    pub kind: RegionKind,
    pub genre: String,
    #[serde(default)]
    pub tags: Vec<String>,
    /// The name shared by grooves and fills that belong in one song.
    pub family: Option<String>,
    pub part: Option<SongPart>,
    pub feel: PatternFeel,
    pub tempo_range: Option<TempoRange>,
    pub meter: Meter,
    pub length_ticks: Tick,
    pub notes: Vec<LibraryNote>,
    #[serde(default)]
    pub variants: Vec<LibraryVariant>,
    /// It is the user's own, and not built in.
    #[serde(skip_deserializing, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub own: bool,
}

impl LibraryPattern {
    /// A straight pattern in 4/4 with no length or notes yet.
    pub fn new(id: &str, name: &str, kind: RegionKind) -> Self {
        Self {
            id: id.into(),
            name: name.into(),
            kind,
            genre: "other".into(),
            tags: Vec::new(),
            family: None,
            part: None,
            feel: PatternFeel::Straight,
            tempo_range: None,
            meter: Meter::COMMON,
            length_ticks: Tick::ZERO,
            notes: Vec::new(),
            variants: Vec::new(),
            own: false,
        }
    }

    /// Whether it can be copied into a song.
    pub fn check(&self) -> Result<(), String> {
        let meter = Meter::new(self.meter.numerator, self.meter.denominator)?;
        let variants = self.variants.iter().map(|variant| (variant.length_ticks, &variant.notes));
        for (length, notes) in [(self.length_ticks, &self.notes)].into_iter().chain(variants) {
            check_form(
                meter,
                length,
                notes.iter().map(|note| (note.offset_tick, note.velocity, &note.expression)),
            )?;
        }
        Ok(())
    }
}

/// Where in a song a pattern belongs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum SongPart {
    Intro,
    Verse,
    Chorus,
    Bridge,
    Ending,
}

/// How a pattern divides or places the beat.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum PatternFeel {
    Straight,
    Swing,
    Shuffle,
    Triplet,
    HalfTime,
    DoubleTime,
}

/// The tempos that suit a pattern, in quarter notes a minute.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct TempoRange {
    pub min: u32,
    pub max: u32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryVariant {
    pub length_ticks: Tick,
    pub notes: Vec<LibraryNote>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LibraryNote {
    pub role: Role,
    pub offset_tick: Tick,
    pub velocity: f32,
    #[serde(flatten)]
    pub expression: Expression,
}

impl LibraryNote {
    pub fn new(role: Role, offset_tick: Tick, velocity: f32) -> Self {
        Self { role, offset_tick, velocity, expression: Expression::default() }
    }
}

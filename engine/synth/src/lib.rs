//! Turns the built-in kits' text recipes into samples.
//!
//! Saved songs refer to these samples by kit, version, role, layer and take, so a released version
//! must render the same for ever. `docs/kits.md` has the recipe format and the rule for changes.

mod cloud;
mod envelope;
mod finish;
mod modes;
mod partials;
mod random;
mod recipe;
mod room;
mod signal;
mod stroke;
mod values;
mod voice;

use std::sync::LazyLock;

pub const SAMPLE_RATE: u32 = 48_000;
pub const DEFAULT_KIT: &str = "studio";

/// The files of one kit version.
macro_rules! recipe {
    ($folder:literal) => {
        recipe!($folder: "kit" "drums" "cymbals" "percussion")
    };
    ($folder:literal: $($file:literal)*) => {
        &[$(recipe::File {
            path: concat!("kits/", $folder, "/", $file, ".toml"),
            text: include_str!(concat!("../../../kits/", $folder, "/", $file, ".toml")),
        }),*]
    };
}

/// Every version ever released, with the default kit first.
const RECIPES: &[&[recipe::File]] = &[recipe!("studio/v1"), recipe!("boom/v1"), recipe!("pulse/v1")];

static BUILT_IN: LazyLock<Vec<(Kit, room::Room)>> = LazyLock::new(|| {
    // The recipes are compiled in and the tests read them all, so only their author can see this panic.
    RECIPES.iter().map(|files| recipe::parse(files).unwrap_or_else(|error| panic!("{error}"))).collect()
});

#[derive(Debug)]
pub struct Kit {
    pub id: String,
    pub version: u32,
    pub name: String,
    pub description: String,
    pub sounds: Vec<Sound>,
}

#[derive(Debug)]
pub struct Sound {
    pub role: String,
    pub name: String,
    /// A linear factor that balances the kit.
    pub gain: f32,
    /// From -1 (left) to 1 (right).
    pub pan: f32,
    pub choke_group: Option<u32>,
    /// Softest first. They are equally loud, and differ in timbre.
    pub layers: Vec<Layer>,
    voice: voice::Voice,
}

/// Plays when `min_velocity < velocity <= max_velocity`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    pub min_velocity: f32,
    pub max_velocity: f32,
    /// How many round robins it has.
    pub takes: u32,
}

/// A sample at [`SAMPLE_RATE`].
#[derive(Clone, Debug, PartialEq)]
pub struct Rendered {
    pub left: Vec<f32>,
    /// `None` for a mono sample.
    pub right: Option<Vec<f32>>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SynthError {
    #[error("there is no built-in kit \"{0}\"")]
    UnknownKit(String),
    #[error("the built-in kit \"{kit}\" has no version {version} in this release of Backbeat")]
    UnknownVersion { kit: String, version: u32 },
    #[error("the built-in kit \"{kit}\" has no sound \"{role}\"")]
    UnknownRole { kit: String, role: String },
    #[error("\"{role}\" in the built-in kit \"{kit}\" has no layer {layer}")]
    UnknownLayer { kit: String, role: String, layer: u32 },
    #[error("layer {layer} of \"{role}\" in the built-in kit \"{kit}\" has no take {take}")]
    UnknownTake { kit: String, role: String, layer: u32, take: u32 },
}

/// Every version of every kit, including those that only older songs use.
pub fn all_versions() -> impl Iterator<Item = &'static Kit> {
    BUILT_IN.iter().map(|(kit, _)| kit)
}

/// The newest version of each kit, the default first.
pub fn kits() -> Vec<&'static Kit> {
    let replaced = |kit: &Kit| all_versions().any(|other| other.id == kit.id && other.version > kit.version);
    all_versions().filter(|kit| !replaced(kit)).collect()
}

/// Synthesises one sample. Layers and takes count from 0.
pub fn render(kit: &str, version: u32, role: &str, layer: u32, take: u32) -> Result<Rendered, SynthError> {
    let mut versions = BUILT_IN.iter().filter(|(found, _)| found.id == kit).peekable();
    if versions.peek().is_none() {
        return Err(SynthError::UnknownKit(kit.into()));
    }
    let Some((found, room)) = versions.find(|(found, _)| found.version == version) else {
        return Err(SynthError::UnknownVersion { kit: kit.into(), version });
    };
    let Some(sound) = found.sounds.iter().find(|sound| sound.role == role) else {
        return Err(SynthError::UnknownRole { kit: kit.into(), role: role.into() });
    };
    match sound.layers.get(layer as usize) {
        None => Err(SynthError::UnknownLayer { kit: kit.into(), role: role.into(), layer }),
        Some(found) if take >= found.takes => {
            Err(SynthError::UnknownTake { kit: kit.into(), role: role.into(), layer, take })
        }
        Some(_) => Ok(sound.voice.render(room, role, layer, take)),
    }
}

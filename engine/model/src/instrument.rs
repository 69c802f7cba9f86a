//! Instruments: the song's lasting drum slots, and the layers that give them sound.

use std::ops::{Bound, RangeBounds};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::{is_default, unity};
use crate::{Envelope, Extra, InstrumentId, Role, SampleSource, Shape, Strip, Take};

/// The velocities at which a layer sounds.
pub type VelocityRange = (Bound<f32>, Bound<f32>);

/// A balance law: unity on both sides at the centre, and the far side falls as the pan moves.
pub fn side_gains(gain: f32, pan: f32) -> [f32; 2] {
    [gain * (1.0 - pan).min(1.0), gain * (1.0 + pan).min(1.0)]
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Instrument {
    pub id: InstrumentId,
    #[serde(default)]
    pub name: String,
    pub role: Role,
    /// Linear.
    #[serde(default = "unity")]
    pub gain: f32,
    #[serde(default)]
    pub pan: f32,
    #[serde(default)]
    pub choke_group: Option<i32>,
    /// Lays all its notes back by this much; pushes them if negative.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub timing_ms: f32,
    /// The role whose sound it borrows, where the kit has none of its own role.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub stand_in: Option<Role>,
    /// Replaces the note of its role.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub midi_note: Option<u8>,
    /// From 1 to 16; replaces channel 10.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub midi_channel: Option<u8>,
    /// The name of a separate stereo pair, shared by all instruments that give that name.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub output: Option<String>,
    /// A kit brought it, beyond one drum for each role. It leaves with that kit unless it has been used.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub spare: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Strip>", optional)]
    pub strip: Strip,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Shape>", optional)]
    pub shape: Shape,
    #[serde(default)]
    pub layers: Vec<Layer>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Instrument {
    pub const DRUM_CHANNEL: u8 = 10;

    /// A slot with no sound yet.
    pub fn new(id: InstrumentId, role: Role) -> Self {
        Self {
            id,
            name: role.name().into(),
            role,
            gain: 1.0,
            pan: 0.0,
            choke_group: None,
            timing_ms: 0.0,
            stand_in: None,
            midi_note: None,
            midi_channel: None,
            output: None,
            spare: false,
            strip: Strip::default(),
            shape: Shape::default(),
            layers: Vec::new(),
            extra: Extra::default(),
        }
    }

    /// What to call it in a message: its name, or its role's if it has none.
    pub fn label(&self) -> &str {
        if self.name.trim().is_empty() { self.role.name() } else { &self.name }
    }

    pub fn sources(&self) -> impl Iterator<Item = &SampleSource> {
        self.layers.iter().flat_map(|layer| &layer.sample_paths)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Layer {
    #[serde(default)]
    pub min_velocity: f32,
    #[serde(default = "unity")]
    pub max_velocity: f32,
    #[serde(default = "unity")]
    pub gain: f32,
    #[serde(default)]
    pub pan: f32,
    /// In semitones.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub tune: f32,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub envelope: Option<Envelope>,
    /// Plays its samples at random, never the same twice running.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub random: bool,
    /// Played in turn.
    #[ts(type = "Array<string>")]
    pub sample_paths: Vec<SampleSource>,
    /// For the samples in their order, as far as the list goes.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<Take>>", optional)]
    pub takes: Vec<Take>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Layer {
    /// A layer that sounds at every velocity.
    pub fn new(sample_paths: Vec<SampleSource>) -> Self {
        Self {
            min_velocity: 0.0,
            max_velocity: 1.0,
            gain: 1.0,
            pan: 0.0,
            tune: 0.0,
            envelope: None,
            random: false,
            sample_paths,
            takes: Vec::new(),
            extra: Extra::default(),
        }
    }

    pub fn take(&self, sample: usize) -> Take {
        self.takes.get(sample).copied().unwrap_or_default()
    }

    pub fn velocities(&self) -> VelocityRange {
        (Bound::Excluded(self.min_velocity), Bound::Included(self.max_velocity))
    }

    pub fn sounds_at(&self, velocity: f32) -> bool {
        self.velocities().contains(&velocity)
    }
}

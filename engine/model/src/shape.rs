//! How a drum's samples are played: tuning, envelope, trim and chokes.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::{is_default, is_unity};
use crate::validate::within;
use crate::{InstrumentId, limits};

/// The default plays each sample as it is.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Shape {
    /// In semitones, on top of each layer's.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub tune: f32,
    /// Replaces the layers' own.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub envelope: Option<Envelope>,
    /// Where in each sample it starts and ends, in the sample's own time.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub start_ms: f32,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub end_ms: Option<f32>,
    /// Plays from the end to the start.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub reverse: bool,
    /// At 1, the default, gain is in proportion to velocity. At 0 velocity only chooses the layer.
    #[serde(skip_serializing_if = "is_unity")]
    #[ts(as = "Option<f32>", optional)]
    pub velocity_tracking: f32,
    /// The drums that a hit fades out, besides its choke group. It can name its own.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<InstrumentId>>", optional)]
    pub chokes: Vec<InstrumentId>,
}

impl Default for Shape {
    fn default() -> Self {
        Self {
            tune: 0.0,
            envelope: None,
            start_ms: 0.0,
            end_ms: None,
            reverse: false,
            velocity_tracking: 1.0,
            chokes: Vec::new(),
        }
    }
}

impl Shape {
    pub(crate) fn check(&self) -> Result<(), String> {
        within("shape.tune", self.tune, &limits::TUNE)?;
        within("shape.velocityTracking", self.velocity_tracking, &limits::AMOUNT)?;
        self.envelope.map_or(Ok(()), Envelope::check)?;
        check_trim(self.start_ms, self.end_ms)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Envelope {
    /// A straight rise from silence.
    pub attack_ms: f32,
    pub hold_ms: f32,
    /// The time in which it then falls 60 dB towards `sustain`. With `null` it never falls.
    pub decay_ms: Option<f32>,
    /// Linear, from 0 to 1.
    pub sustain: f32,
}

impl Envelope {
    pub(crate) fn check(self) -> Result<(), String> {
        within("an envelope's attackMs", self.attack_ms, &limits::SOUND_MS)?;
        within("an envelope's holdMs", self.hold_ms, &limits::SOUND_MS)?;
        within("an envelope's decayMs", self.decay_ms.unwrap_or(0.0), &limits::SOUND_MS)?;
        within("an envelope's sustain", self.sustain, &limits::AMOUNT)
    }
}

/// What sets one of a layer's samples apart from the others.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Take {
    #[serde(skip_serializing_if = "is_unity")]
    #[ts(as = "Option<f32>", optional)]
    pub gain: f32,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub tune: f32,
    /// The part of the file that is the sample. The drum's own trim counts from its start.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub start_ms: f32,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub end_ms: Option<f32>,
}

impl Default for Take {
    fn default() -> Self {
        Self { gain: 1.0, tune: 0.0, start_ms: 0.0, end_ms: None }
    }
}

impl Take {
    pub(crate) fn check(&self) -> Result<(), String> {
        within("a take's gain", self.gain, &limits::GAIN)?;
        within("a take's tune", self.tune, &limits::TUNE)?;
        check_trim(self.start_ms, self.end_ms)
    }
}

fn check_trim(start_ms: f32, end_ms: Option<f32>) -> Result<(), String> {
    within("startMs", start_ms, &limits::SOUND_MS)?;
    end_ms.map_or(Ok(()), |end| within("endMs", end, &(start_ms..=*limits::SOUND_MS.end())))
}

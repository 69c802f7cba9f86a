//! The mixer at run time: meters, plugins, and controls while they are dragged.

use backbeat_model::{Control, EffectId, StripId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum MixerAction {
    /// Makes a control heard while it is dragged, without an edit. Send the song's value to cancel.
    Preview { control: Control, value: f32 },
    /// `meters` events come only while they are watched. `spectrumOf` adds the spectrum after that effect.
    Watch { meters: bool, spectrum_of: Option<EffectId> },
    /// Starts the integrated loudness and the true peak afresh.
    ResetLoudness,
    /// Looks for plugins in the background, for the first time or again.
    ScanPlugins,
}

/// What has passed since the last reading. Up to 30 a second, and none while all stays silent and still.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Meters {
    /// The linear left and right peaks after the fader, of the strips that sounded.
    pub peaks: Vec<(StripId, [f32; 2])>,
    /// The gain reduction of each band in dB above 0, of the effects that reduced.
    pub reductions: Vec<(EffectId, [f32; 3])>,
    /// The value at the playhead of each control that automation holds.
    pub automated: Vec<(Control, f32)>,
    pub master: MasterReading,
    /// Levels in dBFS, at frequencies evenly spaced in pitch from 20 Hz to 20 kHz.
    pub spectrum: Option<Vec<f32>>,
}

/// `null` is silence.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct MasterReading {
    pub momentary_lufs: Option<f32>,
    pub short_term_lufs: Option<f32>,
    pub integrated_lufs: Option<f32>,
    /// The greatest since the reset, in dBTP.
    pub true_peak_db: Option<f32>,
    /// From -1, opposite sides, to 1, mono.
    pub correlation: Option<f32>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct EffectsStatus {
    pub scan: PluginScan,
    /// The built-in effects, and then the plugins by name.
    pub offered: Vec<OfferedEffect>,
    /// The song's plugins that are not running. They are bypassed, and keep their settings.
    pub absent: Vec<AbsentPlugin>,
    /// By how much the outputs are late.
    pub latency_frames: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum PluginScan {
    #[default]
    NotStarted,
    Running,
    Done,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct OfferedEffect {
    pub kind: String,
    pub name: String,
    pub category: String,
    pub is_plugin: bool,
    pub is_instrument: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AbsentPlugin {
    pub effect_id: EffectId,
    /// `null` while it loads.
    pub problem: Option<String>,
}

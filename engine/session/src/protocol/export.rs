//! Export.

use std::path::PathBuf;

use backbeat_formats::audio;
use backbeat_model::{SampleRate, Seconds, SectionId};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::BitDepth;

/// All but `path` may be left out.
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
pub struct ExportRequest {
    /// Its extension decides the format: `wav`, `flac`, `ogg` or `mp3`.
    pub path: PathBuf,
    pub rate: SampleRate,
    /// For WAV and FLAC.
    pub bits: BitDepth,
    /// At 16 bits.
    pub dither: bool,
    /// For Ogg Vorbis and MP3.
    pub bitrate: Bitrate,
    /// Of the mix.
    pub mono: bool,
    pub range: ExportRange,
    /// Tails fold back to the start, so that the files are exactly as long as the range.
    pub as_loop: bool,
    pub normalise: Option<LoudnessTarget>,
    /// Whether the report gives loudness and true peak even when nothing is normalised.
    pub measure: bool,
    pub stems: Option<StemOptions>,
}

impl Default for ExportRequest {
    fn default() -> Self {
        Self {
            path: PathBuf::new(),
            rate: SampleRate::DEFAULT,
            bits: BitDepth::Int24,
            dither: true,
            bitrate: Bitrate(audio::Bitrate::Kbps256),
            mono: false,
            range: ExportRange::Song,
            as_loop: false,
            normalise: None,
            measure: false,
            stems: None,
        }
    }
}

/// In kbit/s.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(try_from = "u32")]
#[ts(type = "128 | 192 | 256 | 320")]
pub struct Bitrate(pub audio::Bitrate);

impl TryFrom<u32> for Bitrate {
    type Error = String;

    fn try_from(kbps: u32) -> Result<Self, String> {
        match kbps {
            128 => Ok(Self(audio::Bitrate::Kbps128)),
            192 => Ok(Self(audio::Bitrate::Kbps192)),
            256 => Ok(Self(audio::Bitrate::Kbps256)),
            320 => Ok(Self(audio::Bitrate::Kbps320)),
            _ => Err(format!("the bit rate is {kbps}; it must be 128, 192, 256 or 320")),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ExportRange {
    Song,
    /// Whether or not it is switched on.
    Loop,
    Section(SectionId),
}

/// One gain for the mix and its stems, which brings the mix to `lufs` unless its true peak would pass `ceiling`.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct LoudnessTarget {
    pub lufs: f64,
    /// In dBTP.
    pub ceiling: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct StemOptions {
    /// It is made if need be. Older stems of the same names are replaced.
    pub folder: PathBuf,
    #[serde(default)]
    pub by: StemsBy,
    #[serde(default)]
    pub mono: bool,
    /// Adds a stem of the metronome, which is not in the mix.
    #[serde(default)]
    pub click: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StemsBy {
    #[default]
    Instrument,
    Group,
    Track,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ExportReport {
    pub path: PathBuf,
    pub stems: Vec<PathBuf>,
    pub seconds: Seconds,
    /// Of the mix before it was encoded. `null` if it was not measured, is silent, or lasts under 0.4 seconds.
    pub lufs: Option<f64>,
    /// In dBTP.
    pub true_peak: Option<f64>,
    /// What normalising applied, in decibels.
    pub gain: Option<f64>,
    pub notices: Vec<String>,
}

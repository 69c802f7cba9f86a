//! Where a sample comes from.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// An entry of `samplePaths`.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum SampleSource {
    /// A path as written: absolute, or relative to the project file.
    File(Arc<str>),
    Synth(SynthSource),
}

/// One take of a built-in recipe, spelled `synth:KIT/VERSION/SOUND/LAYER/TAKE`.
/// The version is what keeps a saved song sounding the same when a recipe improves.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SynthSource {
    pub kit: Arc<str>,
    pub version: u32,
    pub sound: Arc<str>,
    pub layer: u32,
    pub take: u32,
}

impl SynthSource {
    fn parse(address: &str) -> Option<Self> {
        let [kit, version, sound, layer, take] = address.split('/').collect::<Vec<_>>().try_into().ok()?;
        Some(Self {
            kit: kit.into(),
            version: version.parse().ok()?,
            sound: sound.into(),
            layer: layer.parse().ok()?,
            take: take.parse().ok()?,
        })
    }
}

impl TryFrom<String> for SampleSource {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.is_empty() {
            return Err("a sample's path is empty".into());
        }
        // A file may well be called "synth:kick.wav".
        match text.strip_prefix("synth:").and_then(SynthSource::parse) {
            Some(source) => Ok(Self::Synth(source)),
            None => Ok(Self::File(text.into())),
        }
    }
}

impl From<SampleSource> for String {
    fn from(source: SampleSource) -> Self {
        source.to_string()
    }
}

impl fmt::Display for SampleSource {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File(path) => f.write_str(path),
            Self::Synth(SynthSource { kit, version, sound, layer, take }) => {
                write!(f, "synth:{kit}/{version}/{sound}/{layer}/{take}")
            }
        }
    }
}

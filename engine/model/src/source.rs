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
    SoundFont(SoundFontSource),
    /// Microphones mixed to stereo, spelled `mix:` and then the channels with `|` between them.
    Mix(Arc<[MixedChannel]>),
}

impl SampleSource {
    /// The paths that it reads, as written.
    pub fn files(&self) -> Vec<&str> {
        match self {
            Self::File(path) | Self::SoundFont(SoundFontSource { path, .. }) => vec![path],
            Self::Synth(_) => Vec::new(),
            Self::Mix(channels) => channels.iter().map(|channel| &*channel.path).collect(),
        }
    }

    pub fn files_mut(&mut self) -> Vec<&mut Arc<str>> {
        match self {
            Self::File(path) | Self::SoundFont(SoundFontSource { path, .. }) => vec![path],
            Self::Synth(_) => Vec::new(),
            Self::Mix(channels) => Arc::make_mut(channels).iter_mut().map(|it| &mut it.path).collect(),
        }
    }
}

/// A SoundFont's sample, or a left and a right one, spelled `sf2:SAMPLE:PATH` or `sf2:LEFT+RIGHT:PATH`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SoundFontSource {
    pub path: Arc<str>,
    /// Indexes into the font's sample headers.
    pub sample: u32,
    pub right: Option<u32>,
}

impl SoundFontSource {
    fn parse(address: &str) -> Option<Self> {
        let (samples, path) = address.split_once(':').filter(|(_, path)| !path.is_empty())?;
        let (sample, right) = match samples.split_once('+') {
            Some((left, right)) => (left, Some(right.parse().ok()?)),
            None => (samples, None),
        };
        Some(Self { path: path.into(), sample: sample.parse().ok()?, right })
    }
}

/// One channel of a file, spelled `CHANNEL,LEFT,RIGHT,PATH`, with `%7C` for `|` and `%25` for `%` in the path.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct MixedChannel {
    pub path: Arc<str>,
    /// From 0.
    pub channel: u16,
    /// Its gain on the left and on the right, in thousandths.
    pub gains: [i16; 2],
}

impl MixedChannel {
    fn parse(address: &str) -> Option<Self> {
        let [channel, left, right, path] = address.splitn(4, ',').collect::<Vec<_>>().try_into().ok()?;
        Some(Self {
            path: Some(path.replace("%7C", "|").replace("%25", "%")).filter(|it| !it.is_empty())?.into(),
            channel: channel.parse().ok()?,
            gains: [left.parse().ok()?, right.parse().ok()?],
        })
    }
}

impl fmt::Display for MixedChannel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { path, channel, gains: [left, right] } = self;
        write!(f, "{channel},{left},{right},{}", path.replace('%', "%25").replace('|', "%7C"))
    }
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
        let source = match text.split_once(':') {
            Some(("synth", address)) => SynthSource::parse(address).map(Self::Synth),
            Some(("sf2", address)) => SoundFontSource::parse(address).map(Self::SoundFont),
            Some(("mix", address)) => {
                address.split('|').map(MixedChannel::parse).collect::<Option<_>>().map(Self::Mix)
            }
            _ => None,
        };
        Ok(source.unwrap_or_else(|| Self::File(text.into())))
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
            Self::SoundFont(SoundFontSource { path, sample, right: None }) => {
                write!(f, "sf2:{sample}:{path}")
            }
            Self::SoundFont(SoundFontSource { path, sample, right: Some(right) }) => {
                write!(f, "sf2:{sample}+{right}:{path}")
            }
            Self::Mix(channels) => {
                write!(f, "mix:{}", channels.iter().map(ToString::to_string).collect::<Vec<_>>().join("|"))
            }
        }
    }
}

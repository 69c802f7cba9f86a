//! The mixer: strips, buses, sends and effects.

mod built_in;
mod effect;
mod routing;

pub use built_in::BuiltIn;
pub use effect::{Effect, EffectInfo, EffectKind, EffectPreset, Parameter, ParameterValues, Scale};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::{is_default, unity};
use crate::{AudioTrackId, BusId, EffectId, Extra, InstrumentId, Song};

/// What the mixer has besides the instruments' own strips.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Mix {
    pub buses: Vec<Bus>,
    pub master: Master,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

/// A signal passes the effects, the sends before the fader, the fader, and then the other sends.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Strip {
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub muted: bool,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub solo: bool,
    /// Its polarity is turned over.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub inverted: bool,
    /// Where it goes instead of the master. An instrument's separate output comes before either.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub bus_id: Option<BusId>,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<Effect>>", optional)]
    pub effects: Vec<Effect>,
    /// At most one to each bus.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Vec<BusSend>>", optional)]
    pub sends: Vec<BusSend>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct BusSend {
    pub bus_id: BusId,
    #[serde(default = "unity")]
    pub gain: f32,
    #[serde(default)]
    pub pre_fader: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum BusKind {
    #[default]
    Group,
    Effect,
    /// Its first effect is a plugin that plays the song's notes in place of the sampler.
    Instrument,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct Bus {
    pub id: BusId,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub kind: BusKind,
    #[serde(default = "unity")]
    pub gain: f32,
    #[serde(default)]
    pub pan: f32,
    #[serde(default)]
    pub strip: Strip,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Bus {
    pub fn new(id: BusId, name: &str, kind: BusKind) -> Self {
        let (strip, extra) = Default::default();
        Self { id, name: name.into(), kind, gain: 1.0, pan: 0.0, strip, extra }
    }
}

/// It cannot be soloed or routed, and has no sends.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Master {
    pub gain: f32,
    pub pan: f32,
    pub strip: Strip,
}

impl Default for Master {
    fn default() -> Self {
        Self { gain: 1.0, pan: 0.0, strip: Strip::default() }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum StripId {
    Instrument(InstrumentId),
    Bus(BusId),
    Master,
    Audio(AudioTrackId),
}

impl std::fmt::Display for StripId {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Instrument(id) => write!(f, "instrument {id}"),
            Self::Bus(id) => write!(f, "bus {id}"),
            Self::Master => f.write_str("the master"),
            Self::Audio(id) => write!(f, "audio track {id}"),
        }
    }
}

/// An instrument, an audio track, a bus or the master, as the mixer sees it.
#[derive(Debug, Clone)]
pub struct Channel<'a> {
    pub id: StripId,
    pub name: &'a str,
    pub gain: f32,
    pub pan: f32,
    pub strip: &'a Strip,
    /// The name of its separate stereo pair.
    pub output: Option<&'a str>,
}

impl Song {
    /// The instruments', then the audio tracks', then the buses', then the master's.
    pub fn channels(&self) -> impl Iterator<Item = Channel<'_>> {
        let instruments = self.instruments.iter().map(|it| Channel {
            output: it.output.as_deref(),
            ..Channel::new(StripId::Instrument(it.id), it.label(), it.gain, it.pan, &it.strip)
        });
        let audio = (self.audio_tracks.iter())
            .map(|it| Channel::new(StripId::Audio(it.id.clone()), &it.name, it.gain, it.pan, &it.strip));
        let buses = (self.mixer.buses.iter())
            .map(|it| Channel::new(StripId::Bus(it.id.clone()), &it.name, it.gain, it.pan, &it.strip));
        let Master { gain, pan, strip } = &self.mixer.master;
        instruments.chain(audio).chain(buses).chain([Channel::new(
            StripId::Master,
            "Master",
            *gain,
            *pan,
            strip,
        )])
    }

    pub fn channel(&self, id: &StripId) -> Option<Channel<'_>> {
        self.channels().find(|channel| channel.id == *id)
    }

    pub fn bus(&self, id: &BusId) -> Option<&Bus> {
        self.mixer.buses.iter().find(|bus| bus.id == *id)
    }

    pub fn effects(&self) -> impl Iterator<Item = &Effect> {
        self.channels().flat_map(|channel| &channel.strip.effects)
    }

    pub fn effect(&self, id: &EffectId) -> Option<&Effect> {
        self.effects().find(|effect| effect.id == *id)
    }
}

impl<'a> Channel<'a> {
    fn new(id: StripId, name: &'a str, gain: f32, pan: f32, strip: &'a Strip) -> Self {
        Self { id, name, gain, pan, strip, output: None }
    }

    /// The strip that its fader feeds, unless the host has its separate output. `None` for the master.
    pub fn destination(&self) -> Option<StripId> {
        (self.id != StripId::Master).then(|| self.strip.bus_id.clone().map_or(StripId::Master, StripId::Bus))
    }
}

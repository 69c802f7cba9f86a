//! Playing live: the stage, pedals and OSC.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use backbeat_model::{Control, SectionId, Tick};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum LiveAction {
    /// While on, the section at the playhead loops until another is queued.
    SetOn {
        on: bool,
    },
    Perform {
        cue: StageCue,
    },
    /// Writes the last performance after the song or in its place, as one undo step.
    Capture {
        replace: bool,
    },
    /// An absent field stays as it is.
    SetChanges {
        #[ts(optional)]
        through_fill: Option<bool>,
        #[ts(optional)]
        at_section_end: Option<bool>,
    },
    /// Binds the next pedal that moves to `target`. `null` gives up waiting.
    Learn {
        target: Option<BindingTarget>,
    },
    /// Takes the place of any binding of the same message.
    Bind {
        binding: MidiBinding,
    },
    Unbind {
        source: MidiSource,
    },
    /// Fails, and changes nothing, if the port cannot be opened.
    SetOsc {
        osc: OscSettings,
    },
}

/// What a button of the stage does. While stopped, those that name a section choose where Play starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum StageCue {
    /// Counted from 1, as the stage shows them.
    Section {
        number: usize,
    },
    Next,
    Previous,
    Fill,
    Ending,
    Cancel,
    Play,
    Stop,
    PlayOrStop,
    /// For a single pedal: it starts the song, and from then on plays fills.
    PlayOrFill,
    TapTempo,
}

impl StageCue {
    pub(crate) fn check(self) -> Result<(), String> {
        if self == (Self::Section { number: 0 }) { Err("sections are counted from 1".into()) } else { Ok(()) }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum BindingTarget {
    Cue(StageCue),
    Control(Control),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum MidiKind {
    Note,
    Controller,
    Program,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct MidiSource {
    pub kind: MidiKind,
    /// From 1 to 16.
    pub channel: u8,
    /// From 0 to 127.
    pub number: u8,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct MidiBinding {
    pub source: MidiSource,
    pub target: BindingTarget,
    /// The pedal sends "down" at one press and "up" at the next, and both count.
    #[serde(default)]
    pub latching: bool,
}

impl MidiBinding {
    pub(crate) fn check(&self) -> Result<(), String> {
        let MidiSource { kind, channel, number } = self.source;
        backbeat_model::within("a binding's channel", channel, &(1..=16))?;
        backbeat_model::within("a binding's number", number, &(0..=127))?;
        match self.target {
            BindingTarget::Cue(cue) => cue.check(),
            BindingTarget::Control(_) if kind != MidiKind::Controller => {
                Err("a fader can be bound only to a controller".into())
            }
            BindingTarget::Control(_) => Ok(()),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct OscSettings {
    pub enabled: bool,
    /// This computer's address to listen on. `0.0.0.0` is all of them.
    #[ts(type = "string")]
    pub address: IpAddr,
    /// UDP. With 0 the system chooses one.
    pub port: u16,
}

impl Default for OscSettings {
    fn default() -> Self {
        Self { enabled: false, address: Ipv4Addr::LOCALHOST.into(), port: 9470 }
    }
}

/// What is remembered for every song.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct LiveSettings {
    /// A fill leads into each change of section, and a crash marks it.
    pub through_fill: bool,
    /// A change waits for the end of the section, and not just of the bar.
    pub at_section_end: bool,
    pub bindings: Vec<MidiBinding>,
    pub osc: OscSettings,
}

impl LiveSettings {
    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl Default for LiveSettings {
    fn default() -> Self {
        Self { through_fill: true, at_section_end: false, bindings: Vec::new(), osc: OscSettings::default() }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LiveStatus {
    pub on: bool,
    /// Empty while it is off.
    pub scenes: Vec<SceneView>,
    /// The index of the scene that plays, or that Play would start.
    pub current: Option<usize>,
    /// The bar within it, from 0.
    pub bar: usize,
    pub queued: Option<usize>,
    /// A last crash is queued, and no scene.
    pub end_queued: bool,
    pub fill: FillStatus,
    /// The song is over, and the drums rest while another program rolls on.
    pub ended: bool,
    /// The length of the last performance, which `capture` would write.
    pub performed_bars: usize,
    pub learning: Option<BindingTarget>,
    pub settings: LiveSettings,
    /// Where OSC is being received.
    #[ts(type = "string | null")]
    pub osc_address: Option<SocketAddr>,
}

/// A section, or bars with regions that lie between sections.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SceneView {
    pub name: String,
    pub section_id: Option<SectionId>,
    pub start_tick: Tick,
    pub bars: usize,
    /// It is played once, and finishes the song.
    pub is_ending: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum FillStatus {
    #[default]
    None,
    Waiting,
    Playing,
}

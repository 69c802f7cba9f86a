//! What each plugin format provides. Glides, notes and wiring are the same for all of them.

use backbeat_model::{Effect, EffectInfo, Parameter, SampleRate};

use crate::PluginEntry;
use crate::wiring::Wiring;

pub(crate) trait Format: Send + Sync {
    /// How its addresses start.
    fn prefix(&self) -> &'static str;

    fn list(&self) -> Vec<PluginEntry>;

    fn describe(&self, address: &str) -> Result<EffectInfo, Refusal>;

    fn load(&self, address: &str, effect: &Effect, rate: SampleRate, pace: Pace) -> Result<Loaded, Refusal>;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    Live,
    Offline,
}

pub(crate) struct Loaded {
    /// As many as the wiring asks for, with the effect's parameters and state.
    pub instances: Vec<Box<dyn Instance>>,
    pub wiring: Wiring,
    pub parameters: Vec<Parameter>,
}

/// One running copy of a plugin. Every method is called in the audio callback.
pub(crate) trait Instance: Send {
    fn set(&mut self, parameter: usize, value: f32);

    fn set_tempo(&mut self, bpm: f32);

    /// It arrives on the first frame of the next run.
    fn send_midi(&mut self, message: [u8; 3]);

    /// The buffer of an audio input, counted among the audio inputs.
    fn input(&mut self, index: usize) -> &mut [f32];

    fn run(&mut self, frames: usize);

    fn output(&self, index: usize) -> &[f32];

    /// As of the last run.
    fn latency(&self) -> usize;
}

#[derive(Debug, Clone)]
pub(crate) enum Refusal {
    NotInstalled,
    Unsupported(String),
    Failed(String),
}

impl Refusal {
    pub fn about(&self, plugin: &str) -> String {
        match self {
            Self::NotInstalled => format!("the plugin {plugin} is not installed"),
            Self::Unsupported(reason) => format!("the plugin {plugin} cannot be used in Backbeat: {reason}"),
            Self::Failed(reason) => format!("the plugin {plugin} did not start: {reason}"),
        }
    }
}

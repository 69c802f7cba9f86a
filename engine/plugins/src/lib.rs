//! Hosted plugins. An address is a format and a name within it, such as `lv2:URI`.

use backbeat_effects::Processor;
use backbeat_model::{Effect, EffectInfo, SampleRate};

/// As much of a plugin as a list shows.
#[derive(Debug, Clone, PartialEq)]
pub struct PluginEntry {
    pub address: String,
    pub name: String,
    pub category: String,
    pub is_instrument: bool,
}

/// The installed plugins of every format. It can be shared among threads.
pub struct Plugins {}

impl Plugins {
    pub fn scan() -> Self {
        Self {}
    }

    /// Those that Backbeat can host, by name.
    pub fn list(&self) -> Vec<PluginEntry> {
        Vec::new()
    }

    pub fn describe(&self, address: &str) -> Result<EffectInfo, String> {
        Err(format!("the plugin {address} is not installed"))
    }

    /// An instance with the effect's parameters and state, ready to sound, whose latency is known.
    pub fn load(&self, effect: &Effect, _rate: SampleRate) -> Result<Box<dyn Processor>, String> {
        Err(format!("the plugin {} is not installed", effect.label()))
    }
}

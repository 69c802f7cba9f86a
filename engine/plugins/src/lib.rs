//! Hosted plugins. An address is a format and a name within it, such as `lv2:URI`.

mod format;
mod hosted;
mod lv2;
mod notes;
mod wiring;

use std::path::PathBuf;

use backbeat_effects::Processor;
use backbeat_model::{Effect, EffectInfo, EffectKind, SampleRate};

use crate::format::{Format, Pace, Refusal};
use crate::hosted::Hosted;
use crate::lv2::Lv2;

/// As much of a plugin as a list shows.
#[derive(Debug, Clone, PartialEq)]
pub struct PluginEntry {
    pub address: String,
    pub name: String,
    pub category: String,
    pub is_instrument: bool,
}

/// The installed plugins of every format. It can be shared among threads.
pub struct Plugins {
    formats: Vec<Box<dyn Format>>,
}

impl Plugins {
    /// Looks in each format's usual folders. No plugin's code is run.
    pub fn scan() -> Self {
        Self { formats: vec![Box::new(Lv2::scan(None))] }
    }

    /// Looks in `folders` and nowhere else.
    pub fn scan_folders(folders: &[PathBuf]) -> Self {
        Self { formats: vec![Box::new(Lv2::scan(Some(folders)))] }
    }

    /// Those that Backbeat can host, by name.
    pub fn list(&self) -> Vec<PluginEntry> {
        let mut entries: Vec<_> = self.formats.iter().flat_map(|format| format.list()).collect();
        entries.sort_by_cached_key(|entry| (entry.name.to_lowercase(), entry.address.clone()));
        entries
    }

    pub fn describe(&self, address: &str) -> Result<EffectInfo, String> {
        let described = self.format_of(address).and_then(|format| format.describe(address));
        described.map_err(|refusal| refusal.about(address))
    }

    /// An instance with the effect's parameters and state, ready to sound, whose latency is known.
    /// It must be dropped outside the audio callback.
    pub fn load(&self, effect: &Effect, rate: SampleRate) -> Result<Box<dyn Processor>, String> {
        self.load_at(Pace::Live, effect, rate)
    }

    /// As [`Self::load`], for rendering faster than real time: `process` waits for the plugin's background work.
    pub fn load_offline(&self, effect: &Effect, rate: SampleRate) -> Result<Box<dyn Processor>, String> {
        self.load_at(Pace::Offline, effect, rate)
    }

    fn load_at(&self, pace: Pace, effect: &Effect, rate: SampleRate) -> Result<Box<dyn Processor>, String> {
        let EffectKind::Plugin(address) = &effect.kind else {
            return Err(format!("{} is a built-in effect, not a plugin", effect.label()));
        };
        let loaded = self.format_of(address).and_then(|format| format.load(address, effect, rate, pace));
        let loaded = loaded.map_err(|refusal| refusal.about(effect.label()))?;
        Ok(Box::new(Hosted::new(loaded, effect, rate)))
    }

    fn format_of(&self, address: &str) -> Result<&dyn Format, Refusal> {
        let format = self.formats.iter().find(|format| address.starts_with(format.prefix()));
        format.map(Box::as_ref).ok_or_else(|| Refusal::Unsupported("its format is not supported".into()))
    }
}

//! LV2, through lilv.

mod atoms;
mod buffers;
mod controls;
mod features;
mod instance;
mod manifest;
mod quiet;
mod state;
mod urid;
mod worker;
mod world;

use std::collections::BTreeMap;
use std::path::PathBuf;

use backbeat_model::{Effect, EffectInfo, EffectKind, SampleRate};

use self::instance::Lv2Instance;
use self::manifest::Manifest;
use self::quiet::quietly;
use self::world::SharedWorld;
use crate::PluginEntry;
use crate::format::{Format, Instance, Loaded, Pace, Refusal};

const PREFIX: &str = "lv2:";

pub(crate) struct Lv2 {
    world: SharedWorld,
    /// By address: what the plugin says of itself, or why it cannot be hosted.
    plugins: BTreeMap<String, Result<Manifest, String>>,
}

impl Lv2 {
    pub fn scan(folders: Option<&[PathBuf]>) -> Self {
        quietly(|| {
            let world = SharedWorld::load(folders);
            let plugins = world.with(|world| {
                let read = world.plugins().map(|plugin| {
                    (format!("{PREFIX}{}", world::text(&plugin.uri())), Manifest::read(world, &plugin))
                });
                read.collect()
            });
            Self { world, plugins }
        })
    }

    fn manifest(&self, address: &str) -> Result<&Manifest, Refusal> {
        let found = self.plugins.get(address).ok_or(Refusal::NotInstalled)?;
        found.as_ref().map_err(|reason| Refusal::Unsupported(reason.clone()))
    }
}

impl Format for Lv2 {
    fn prefix(&self) -> &'static str {
        PREFIX
    }

    fn list(&self) -> Vec<PluginEntry> {
        let entries = self.plugins.iter().filter_map(|(address, manifest)| {
            let manifest = manifest.as_ref().ok()?;
            Some(PluginEntry {
                address: address.clone(),
                name: manifest.name.clone(),
                category: manifest.category.clone(),
                is_instrument: manifest.is_instrument,
            })
        });
        entries.collect()
    }

    fn describe(&self, address: &str) -> Result<EffectInfo, Refusal> {
        let manifest = self.manifest(address)?;
        Ok(EffectInfo {
            kind: EffectKind::Plugin(address.into()),
            name: manifest.name.clone(),
            category: manifest.category.clone(),
            parameters: manifest.parameters(),
            presets: quietly(|| self.world.with(|world| state::presets(world, manifest))),
            has_side_chain: manifest.wiring.has_side_chain(),
            is_instrument: manifest.is_instrument,
        })
    }

    fn load(&self, address: &str, effect: &Effect, rate: SampleRate, pace: Pace) -> Result<Loaded, Refusal> {
        let manifest = self.manifest(address)?;
        let start = |_| {
            let instance = quietly(|| Lv2Instance::start(&self.world, manifest, effect, rate, pace))?;
            Ok(Box::new(instance) as Box<dyn Instance>)
        };
        let instances: Result<_, String> = (0..manifest.wiring.instance_count()).map(start).collect();
        Ok(Loaded {
            instances: instances.map_err(Refusal::Failed)?,
            wiring: manifest.wiring.clone(),
            parameters: manifest.parameters(),
        })
    }
}

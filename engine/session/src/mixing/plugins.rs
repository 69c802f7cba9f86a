//! The thread that finds and loads plugins. Nothing is scanned until a song or the user asks for one.

use std::sync::mpsc::{self, Sender};

use backbeat_effects::Processor;
use backbeat_model::{Effect, EffectInfo, EffectKind, SampleRate};
use backbeat_plugins::Plugins;

use crate::events::Events;
use crate::protocol::OfferedEffect;
use crate::runtime::Request;
use crate::workers::{self, survive};

pub(crate) struct LoadedPlugin {
    pub effect: Effect,
    pub rate: SampleRate,
    pub outcome: Result<(EffectInfo, Box<dyn Processor>), String>,
}

enum Errand {
    Scan,
    Load(Box<Effect>, SampleRate),
    Describe(String, Sender<Result<EffectInfo, String>>),
}

/// The thread ends when the last of these is dropped.
#[derive(Clone)]
pub(crate) struct PluginService(Sender<Errand>);

impl PluginService {
    pub fn start(runtime: Sender<Request>, events: Events) -> Self {
        let (errands, queue) = mpsc::channel();
        workers::spawn("plugins", move || {
            let mut installed = None;
            for errand in queue {
                if matches!(errand, Errand::Scan) {
                    installed = None;
                }
                survive(&events, "loading plugins", || {
                    let plugins = installed.get_or_insert_with(Plugins::scan);
                    match errand {
                        Errand::Scan => runtime.send(Request::PluginsFound(offered(plugins))).is_ok(),
                        Errand::Load(effect, rate) => {
                            runtime.send(Request::Plugin(load(plugins, *effect, rate))).is_ok()
                        }
                        Errand::Describe(address, reply) => reply.send(plugins.describe(&address)).is_ok(),
                    }
                });
            }
        });
        Self(errands)
    }

    pub fn scan(&self) {
        let _ = self.0.send(Errand::Scan);
    }

    pub fn load(&self, effect: &Effect, rate: SampleRate) {
        let _ = self.0.send(Errand::Load(Box::new(effect.clone()), rate));
    }

    pub fn describe(&self, address: &str) -> Result<EffectInfo, String> {
        let (reply, answer) = mpsc::channel();
        let _ = self.0.send(Errand::Describe(address.into(), reply));
        answer.recv().unwrap_or_else(|_| Err(workers::FAULT.into()))
    }
}

fn load(plugins: &Plugins, effect: Effect, rate: SampleRate) -> Box<LoadedPlugin> {
    let outcome =
        plugins.load(&effect, rate).and_then(|it| Ok((plugins.describe(&effect.kind.to_string())?, it)));
    Box::new(LoadedPlugin { effect, rate, outcome })
}

fn offered(plugins: &Plugins) -> Vec<OfferedEffect> {
    let offer = |entry: backbeat_plugins::PluginEntry| OfferedEffect {
        kind: entry.address,
        name: entry.name,
        category: entry.category,
        is_plugin: true,
        is_instrument: entry.is_instrument,
    };
    plugins.list().into_iter().map(offer).collect()
}

impl From<&EffectInfo> for OfferedEffect {
    fn from(info: &EffectInfo) -> Self {
        Self {
            kind: info.kind.to_string(),
            name: info.name.clone(),
            category: info.category.clone(),
            is_plugin: matches!(info.kind, EffectKind::Plugin(_)),
            is_instrument: info.is_instrument,
        }
    }
}

//! The effects that are in the engine, as its control half knows them.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use backbeat_effects::Processor;
use backbeat_model::{BuiltIn, Effect, EffectId, EffectInfo, EffectKind, Parameter, SampleRate, Scale, Song};

use super::dial::Dial;
use super::insert::{Gauge, Insert, Rest, Setting};
use super::signal::Delay;

/// Nearly three seconds at 48 kHz. A plugin that claims more is compensated this far.
const MOST_LATENCY: usize = 1 << 17;

/// Gives a new instance of a plugin, or `None` if there is none to be had, in which case it is bypassed.
pub type LoadPlugin<'a> = &'a mut dyn FnMut(&Effect) -> Option<(EffectInfo, Box<dyn Processor>)>;

pub(super) struct Resident {
    kind: EffectKind,
    state: Option<Arc<str>>,
    pub instance: u64,
    pub parameters: Vec<Parameter>,
    pub is_instrument: bool,
    pub gauge: Arc<Gauge>,
    /// What the mixer has been built for.
    pub latency: usize,
    /// `Some` until a mixer has taken it.
    processor: Option<Box<dyn Processor>>,
}

impl Resident {
    fn reported_latency(&self) -> usize {
        self.gauge.latency.load(Relaxed).min(MOST_LATENCY)
    }

    pub fn follows_tempo(&self) -> bool {
        matches!(self.kind, EffectKind::BuiltIn(BuiltIn::Delay) | EffectKind::Plugin(_))
    }

    pub fn insert(&mut self, effect: &Effect, bpm: f32) -> Insert {
        let setting =
            |it: &Parameter| Setting { dial: Dial::new(effect.value(it)), jumps: it.scale == Scale::Steps };
        let tempo = Setting { dial: Dial::new(bpm), jumps: true };
        Insert {
            instance: self.instance,
            processor: self.processor.take(),
            settings: self.parameters.iter().map(setting).chain([tempo]).collect(),
            automated: Vec::new(),
            wet: Dial::new(if effect.bypassed { 0.0 } else { 1.0 }),
            dry_delay: Delay::new(self.latency),
            side_chain: effect.side_chain.as_ref().map(|_| Box::default()),
            gauge: self.gauge.clone(),
            rest: Rest::default(),
        }
    }
}

#[derive(Default)]
pub(super) struct Rack {
    pub residents: HashMap<EffectId, Resident>,
    instances: u64,
}

impl Rack {
    /// Makes instances of the song's effects that have none. A plugin whose state has changed keeps its old
    /// instance until a new one is to be had.
    pub fn stock(&mut self, song: &Song, rate: SampleRate, load_plugin: LoadPlugin) {
        let mut old = std::mem::take(&mut self.residents);
        for effect in song.effects() {
            let resident = match old.remove(&effect.id).filter(|old| old.kind == effect.kind) {
                Some(old) if old.state == effect.state => Some(old),
                old => self.install(effect, rate, load_plugin).or(old),
            };
            if let Some(mut resident) = resident {
                resident.latency = resident.reported_latency();
                self.residents.insert(effect.id.clone(), resident);
            }
        }
    }

    /// Whether an effect's latency is no longer what the mixer was built for.
    pub fn is_misaligned(&self) -> bool {
        self.residents.values().any(|resident| resident.latency != resident.reported_latency())
    }

    fn install(&mut self, effect: &Effect, rate: SampleRate, load_plugin: LoadPlugin) -> Option<Resident> {
        let (parameters, is_instrument, processor) = match effect.kind {
            EffectKind::BuiltIn(built_in) => {
                let (parameters, mut processor) =
                    (&built_in.info().parameters, backbeat_effects::build(built_in, rate));
                // Its latency can depend on them.
                for (index, parameter) in parameters.iter().enumerate() {
                    processor.glide(index, effect.value(parameter), 0);
                }
                (parameters.clone(), false, processor)
            }
            EffectKind::Plugin(_) => {
                let (info, processor) = load_plugin(effect)?;
                (info.parameters, info.is_instrument, processor)
            }
        };
        self.instances += 1;
        Some(Resident {
            kind: effect.kind.clone(),
            state: effect.state.clone(),
            instance: self.instances,
            parameters,
            is_instrument,
            gauge: Arc::new(Gauge { latency: processor.latency().into(), ..Gauge::default() }),
            latency: 0,
            processor: Some(processor),
        })
    }
}

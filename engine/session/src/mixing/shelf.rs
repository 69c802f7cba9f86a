//! Plugins on their way from the thread that loads them to the mixer, and those that did not load.

use backbeat_effects::Processor;
use backbeat_model::{BuiltIn, Effect, EffectInfo, SampleRate, Song};

use super::{LoadedPlugin, PluginService};
use crate::protocol::{AbsentPlugin, EffectsStatus, OfferedEffect, PluginScan};

type Outcome = Result<(EffectInfo, Box<dyn Processor>), String>;

struct Order {
    effect: Effect,
    rate: SampleRate,
    /// `None` while it loads.
    outcome: Option<Outcome>,
}

impl Order {
    /// Parameters can be set on an instance; its state cannot.
    fn is_for(&self, effect: &Effect) -> bool {
        (&self.effect.id, &self.effect.kind, &self.effect.state) == (&effect.id, &effect.kind, &effect.state)
    }
}

pub(crate) struct Shelf {
    service: PluginService,
    orders: Vec<Order>,
    scan: PluginScan,
    installed: Vec<OfferedEffect>,
}

impl Shelf {
    pub fn new(service: PluginService) -> Self {
        Self { service, orders: Vec::new(), scan: PluginScan::NotStarted, installed: Vec::new() }
    }

    /// Orders the plugin if it has not been ordered.
    pub fn take(&mut self, effect: &Effect, rate: SampleRate) -> Option<(EffectInfo, Box<dyn Processor>)> {
        self.orders.retain(|order| order.rate == rate);
        let Some(index) = self.orders.iter().position(|order| order.is_for(effect)) else {
            self.service.load(effect, rate);
            self.orders.push(Order { effect: effect.clone(), rate, outcome: None });
            return None;
        };
        let is_ready = matches!(self.orders[index].outcome, Some(Ok(_)));
        is_ready.then(|| self.orders.remove(index).outcome?.ok()).flatten()
    }

    /// Returns whether it is still wanted.
    pub fn receive(&mut self, LoadedPlugin { effect, rate, outcome }: LoadedPlugin) -> bool {
        let order = self.orders.iter_mut().find(|order| order.is_for(&effect) && order.rate == rate);
        order.map(|order| order.outcome = Some(outcome)).is_some()
    }

    pub fn keep_only(&mut self, song: &Song) {
        self.orders.retain(|order| song.effects().any(|effect| order.is_for(effect)));
    }

    pub fn begin_scan(&mut self) {
        if std::mem::replace(&mut self.scan, PluginScan::Running) != PluginScan::Running {
            self.service.scan();
        }
    }

    /// A plugin that was missing is tried again if the scan has found it.
    pub fn end_scan(&mut self, installed: Vec<OfferedEffect>) {
        let is_new = |order: &Order| {
            let is_in =
                |list: &[OfferedEffect]| list.iter().any(|it| it.kind == order.effect.kind.to_string());
            is_in(&installed) && !is_in(&self.installed)
        };
        self.orders.retain(|order| !(matches!(order.outcome, Some(Err(_))) && is_new(order)));
        (self.scan, self.installed) = (PluginScan::Done, installed);
    }

    pub fn status(&self, latency_frames: usize) -> EffectsStatus {
        let absent = self.orders.iter().map(|order| AbsentPlugin {
            effect_id: order.effect.id.clone(),
            problem: order.outcome.as_ref().and_then(|outcome| outcome.as_ref().err()).cloned(),
        });
        let built_in = BuiltIn::ALL.into_iter().map(|effect| effect.info().into());
        EffectsStatus {
            scan: self.scan,
            offered: built_in.chain(self.installed.iter().cloned()).collect(),
            absent: absent.collect(),
            latency_frames,
        }
    }
}

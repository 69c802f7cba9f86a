//! The shape of a mixer: its nodes in the order of processing, and the paths between them.

use std::collections::HashMap;

use backbeat_model::{Channel, Control, EffectId, InstrumentId, Song, StripId};

use super::node::Tap;
use super::{Mixer, OutputId, key_of};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Target {
    Node(usize),
    SideChain(usize, EffectId),
    Output(Option<OutputId>),
}

pub(super) struct Path {
    pub key: u64,
    pub tap: Tap,
    pub target: Target,
    pub gain: f32,
    pub control: Option<Control>,
}

#[derive(Default)]
pub(super) struct NodePlan<'a> {
    /// Whose fader, pan, mute and polarity it has. With none it passes sound as it is.
    pub channel: Option<Channel<'a>>,
    /// It is the strip itself, with its effects, and no copy of its fader.
    pub is_strip: bool,
    pub paths: Vec<Path>,
}

/// The voices of one instrument, or only those from one track.
pub(super) type Source = (InstrumentId, Option<u32>);

pub(super) struct Plan<'a> {
    /// Every path leads to a later node. The first is [`Mixer::DIRECT_STRIP`].
    pub nodes: Vec<NodePlan<'a>>,
    pub strips: HashMap<StripId, usize>,
    pub sources: Vec<(Source, usize)>,
}

impl<'a> Plan<'a> {
    /// Each of `split` gets a node of its own, ahead of its instrument's strip.
    pub fn new(song: &'a Song, has_separate_outputs: bool, split: &[Source]) -> Self {
        let channels = song.channels_in_order();
        let mut plan = Self { nodes: vec![NodePlan::default()], strips: HashMap::new(), sources: Vec::new() };
        plan.connect(Mixer::DIRECT_STRIP, Target::Output(None), 1.0);
        for source in split {
            let node = plan.add(None);
            plan.sources.push((*source, node));
        }
        for channel in &channels {
            let node = plan.add(Some(channel.clone()));
            plan.nodes[node].is_strip = true;
            plan.strips.insert(channel.id.clone(), node);
            if let StripId::Instrument(id) = channel.id {
                plan.sources.push(((id, None), node));
            }
        }
        for ((instrument, _), node) in plan.sources.clone().into_iter().take(split.len()) {
            plan.connect(node, Target::Node(plan.strips[&StripId::Instrument(instrument)]), 1.0);
        }
        channels.iter().for_each(|channel| plan.route(channel, has_separate_outputs));
        plan.sources.sort();
        plan
    }

    pub fn add(&mut self, channel: Option<Channel<'a>>) -> usize {
        self.nodes.push(NodePlan { channel, ..NodePlan::default() });
        self.nodes.len() - 1
    }

    /// From after the fader.
    pub fn connect(&mut self, node: usize, target: Target, gain: f32) {
        let paths = &mut self.nodes[node].paths;
        paths.push(Path { key: paths.len() as u64, tap: Tap::PostFader, target, gain, control: None });
    }

    fn route(&mut self, channel: &Channel, has_separate_outputs: bool) {
        let node = self.strips[&channel.id];
        let onward = match (channel.output.filter(|_| has_separate_outputs), channel.destination()) {
            (None, Some(strip)) => Target::Node(self.strips[&strip]),
            (output, _) => Target::Output(output.map(OutputId::named)),
        };
        // Its key must not depend on the side-chains that happen to have been routed first.
        let onward =
            Path { key: key_of("onward"), tap: Tap::PostFader, target: onward, gain: 1.0, control: None };
        self.nodes[node].paths.push(onward);
        for send in &channel.strip.sends {
            let (strip, bus_id) = (channel.id.clone(), send.bus_id.clone());
            self.nodes[node].paths.push(Path {
                key: key_of(&bus_id),
                tap: if send.pre_fader { Tap::PreFader } else { Tap::PostFader },
                target: Target::Node(self.strips[&StripId::Bus(bus_id.clone())]),
                gain: send.gain,
                control: Some(Control::Send { strip, bus_id }),
            });
        }
        for effect in &channel.strip.effects {
            if let Some(source) = &effect.side_chain {
                let (key, target) = (key_of(("key", &effect.id)), Target::SideChain(node, effect.id.clone()));
                let path = Path { key, tap: Tap::Effects, target, gain: 1.0, control: None };
                self.nodes[self.strips[source]].paths.push(path);
            }
        }
    }
}

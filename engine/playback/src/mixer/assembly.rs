//! Builds a mixer from a plan, with the delays that make all its paths equally late.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use backbeat_model::{AutomationLane, Control, Effect, Frame, Point, Scale, Song, StripId, Tick};

use super::automation::Course;
use super::dial::Dial;
use super::key_of;
use super::node::{Edge, Node, Sink, Slot};
use super::plan::{NodePlan, Plan, Target};
use super::rack::Rack;
use super::signal::{Delay, Signal};

/// How late the sound is at each point of one node.
#[derive(Default)]
struct Lateness {
    /// Where its inputs are summed.
    input: usize,
    /// At each effect's input, and then at the fader.
    chain: Vec<usize>,
}

impl Lateness {
    fn at_fader(&self) -> usize {
        self.chain.last().copied().unwrap_or(self.input)
    }
}

#[derive(Default)]
pub(super) struct Assembly {
    pub nodes: Vec<Node>,
    pub courses: Vec<Course>,
    /// The dials that can be dragged.
    pub dials: HashMap<Control, (usize, Slot)>,
    /// Of the outputs.
    pub latency: usize,
}

impl Assembly {
    pub fn new(song: &Song, plan: &Plan, rack: &mut Rack) -> Self {
        let effects: Vec<Vec<&Effect>> = plan.nodes.iter().map(|node| running_effects(node, rack)).collect();
        let sink_of = |target: &Target| match target {
            Target::Node(node) => Some(Sink::Node(*node)),
            Target::Output(output) => Some(Sink::Output(*output)),
            Target::SideChain(node, id) => Some(Sink::SideChain {
                node: *node,
                insert: effects[*node].iter().position(|it| it.id == *id)?,
            }),
        };
        let (lateness, latency) = measure(plan, &effects, rack, sink_of);
        let mut assembly = Self { latency, ..Self::default() };
        let mut wiring =
            Wiring { song, silenced: song.silenced_strips(), tempo: None, assembly: &mut assembly };

        for (index, node) in plan.nodes.iter().enumerate() {
            let late = &lateness[index];
            wiring.add_node(node, late);
            for (place, effect) in effects[index].iter().enumerate() {
                wiring.add_insert(effect, rack, late.chain[place]);
            }
            for (path, sink) in node.paths.iter().filter_map(|path| Some((path, sink_of(&path.target)?))) {
                let due = match sink {
                    Sink::Node(node) => lateness[node].input,
                    Sink::SideChain { node, insert } => lateness[node].chain[insert],
                    Sink::Output(_) => latency,
                };
                let (gain, delay) = (Dial::new(path.gain), Delay::new(due - late.at_fader()));
                let edges = &mut wiring.assembly.nodes[index].edges;
                let slot = Slot::Edge(edges.len());
                edges.push(Edge { key: path.key, tap: path.tap, sink, gain, delay });
                path.control
                    .clone()
                    .into_iter()
                    .for_each(|control| wiring.wire(control, slot, late.at_fader()));
            }
        }
        assembly
    }
}

fn running_effects<'a>(node: &NodePlan<'a>, rack: &Rack) -> Vec<&'a Effect> {
    let effects = node.channel.iter().filter(|_| node.is_strip).flat_map(|channel| &channel.strip.effects);
    effects.filter(|effect| rack.residents.contains_key(&effect.id)).collect()
}

/// Also returns the lateness of the latest output.
fn measure(
    plan: &Plan,
    effects: &[Vec<&Effect>],
    rack: &Rack,
    sink_of: impl Fn(&Target) -> Option<Sink>,
) -> (Vec<Lateness>, usize) {
    let mut lateness: Vec<Lateness> = plan.nodes.iter().map(|_| Lateness::default()).collect();
    let (mut side_chains, mut latest) = (HashMap::new(), 0);
    for (index, node) in plan.nodes.iter().enumerate() {
        let mut chain = vec![lateness[index].input];
        for (insert, effect) in effects[index].iter().enumerate() {
            let wait = side_chains
                .get(&(index, insert))
                .map_or(0, |late: &usize| late.saturating_sub(chain[insert]));
            chain.iter_mut().for_each(|late| *late += wait);
            chain.push(chain[insert] + rack.residents[&effect.id].latency);
        }
        lateness[index].chain = chain;
        let late = lateness[index].at_fader();
        for sink in node.paths.iter().filter_map(|path| sink_of(&path.target)) {
            match sink {
                Sink::Node(node) => lateness[node].input = lateness[node].input.max(late),
                Sink::SideChain { node, insert } => drop(side_chains.insert((node, insert), late)),
                Sink::Output(_) => latest = latest.max(late),
            }
        }
    }
    (lateness, latest)
}

/// Adds to the last node of an assembly.
struct Wiring<'a> {
    song: &'a Song,
    silenced: HashSet<StripId>,
    tempo: Option<Arc<AutomationLane>>,
    assembly: &'a mut Assembly,
}

impl Wiring<'_> {
    fn add_node(&mut self, plan: &NodePlan, late: &Lateness) {
        let (switch, gain, pan) = plan.channel.as_ref().map_or((1.0, 1.0, 0.0), |channel| {
            let polarity = if channel.strip.inverted { -1.0 } else { 1.0 };
            (if self.silenced.contains(&channel.id) { 0.0 } else { polarity }, channel.gain, channel.pan)
        });
        let strip = plan.channel.as_ref().map(|channel| channel.id.clone());
        self.assembly.nodes.push(Node {
            key: key_of(&strip),
            signal: Signal::default(),
            lead_in: Delay::new(late.chain[0] - late.input),
            inserts: Vec::new(),
            switch: Dial::new(switch),
            gain: Dial::new(gain),
            pan: Dial::new(pan),
            edges: Vec::new(),
            was_live: false,
            is_busy: true,
            is_automated: false,
        });
        if let Some(strip) = strip {
            self.wire(Control::Gain { strip: strip.clone() }, Slot::Gain, late.at_fader());
            self.wire(Control::Pan { strip }, Slot::Pan, late.at_fader());
        }
    }

    fn add_insert(&mut self, effect: &Effect, rack: &mut Rack, late: usize) {
        let (Some(resident), Some(node)) =
            (rack.residents.get_mut(&effect.id), self.assembly.nodes.last_mut())
        else {
            return;
        };
        let insert = node.inserts.len();
        node.inserts.push(resident.insert(effect, self.song.tempo_map.bpm_at(0.0) as f32));
        for (index, parameter) in resident.parameters.iter().enumerate() {
            let control =
                Control::Parameter { effect_id: effect.id.clone(), parameter: parameter.id.clone() };
            self.wire(control, Slot::Setting { insert, index }, late);
        }
        if resident.follows_tempo() {
            let lane = self.tempo.get_or_insert_with(|| tempo_lane(self.song)).clone();
            self.add_course(lane, Slot::Setting { insert, index: resident.parameters.len() }, late);
        }
    }

    fn wire(&mut self, control: Control, slot: Slot, late: usize) {
        match self.song.automation.iter().find(|lane| lane.control == control && lane.is_in_force()) {
            Some(lane) => self.add_course(lane.clone(), slot, late),
            None => _ = self.assembly.dials.entry(control).or_insert((self.assembly.nodes.len() - 1, slot)),
        }
    }

    fn add_course(&mut self, lane: Arc<AutomationLane>, slot: Slot, late: usize) {
        let index = self.assembly.nodes.len() - 1;
        let (node, mut jumps, mut is_tempo) =
            (&mut self.assembly.nodes[index], lane.scale == Scale::Steps, false);
        node.is_automated = true;
        node.dial(slot).into_iter().for_each(|dial| dial.automate());
        if let Slot::Setting { insert, index } = slot {
            let insert = &mut node.inserts[insert];
            insert.automated.push(index);
            (jumps, is_tempo) = (insert.settings[index].jumps, index == insert.tempo_index());
        }
        let (latency, next) = (Frame(late as i64), Tick::ZERO);
        self.assembly.courses.push(Course { lane, node: index, slot, latency, jumps, is_tempo, next });
    }
}

/// The tempo map as a lane. Its control means nothing.
fn tempo_lane(song: &Song) -> Arc<AutomationLane> {
    let (changes, mut points) = (song.tempo_map.changes(), Vec::new());
    for (index, change) in changes.iter().enumerate() {
        points.push(Point::new(change.at_tick, change.bpm as f32));
        let held_until = changes.get(index + 1).filter(|_| !change.ramp);
        points.extend(held_until.map(|next| Point::new(next.at_tick, change.bpm as f32)));
    }
    let control = Control::Gain { strip: StripId::Master };
    Arc::new(AutomationLane { control, scale: Scale::Linear, bypassed: false, points })
}

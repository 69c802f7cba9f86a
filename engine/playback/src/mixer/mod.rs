//! The mixer: strips, buses and the master as a graph of nodes, each with its effects and its fader.
//!
//! A mixer is built by the [`Console`] and swapped in whole. Effects, gliding values and the sound in delay lines
//! pass from the old one to the new.

mod assembly;
mod automation;
mod console;
mod dial;
mod insert;
pub(crate) mod monitor;
mod node;
mod plan;
mod rack;
mod signal;
mod stems;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::Arc;
use std::sync::atomic::AtomicU32;

use automation::Automation;
pub(crate) use backbeat_kernels as kernels;
use backbeat_model::{AudioTrackId, Frame, InstrumentId, Tick, side_gains};
pub(crate) use console::Console;
use dial::{Dial, Move};
use monitor::Monitor;
pub(crate) use node::Slot;
use node::{Node, Sink, Surroundings};
pub use rack::LoadPlugin;
use signal::Signal;
pub use stems::StemKind;
pub(crate) use stems::{Players, StemRequest};

use crate::Ports;
use crate::transport::Span;

/// The most frames mixed at once; a strip's buffers then stay in the first-level cache.
pub(crate) const BLOCK: usize = backbeat_effects::MOST_FRAMES;
/// -120 dB, under which a tail has ended.
pub(crate) const INAUDIBLE: f32 = 1e-6;

/// 300 dB over full scale. Faders in a row can overflow any sound, so what passes this is not let out.
const LOUDEST: f32 = 1e15;

/// Names a separate stereo pair in a form that the callback can compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OutputId(u64);

impl OutputId {
    pub fn named(name: &str) -> Self {
        Self(key_of(name))
    }

    /// An export has no named outputs, so its stems are simply numbered.
    fn stem(index: usize) -> Self {
        Self(index as u64)
    }

    pub(crate) fn stem_index(self) -> usize {
        self.0 as usize
    }
}

fn key_of(name: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(name)
}

/// Some frames on the performance clock.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Block {
    pub now: Frame,
    pub frames: usize,
}

impl Block {
    fn at(self, frame: usize) -> Frame {
        self.now + Frame(frame as i64)
    }

    fn last(self) -> Frame {
        self.at(self.frames) - Frame(1)
    }
}

struct Scratch {
    signal: Signal,
    curves: [[f32; BLOCK]; 2],
}

impl Default for Scratch {
    fn default() -> Self {
        Self { signal: Signal::default(), curves: [[0.0; BLOCK]; 2] }
    }
}

/// Where an instrument's voices enter.
struct Entrance {
    source: plan::Source,
    node: usize,
    /// What an instrument plugin is sent for it.
    note: Option<u8>,
}

/// The bits of each node's left and right peaks since they were last read.
type Peaks = Arc<[[AtomicU32; 2]]>;

pub(crate) struct Mixer {
    nodes: Vec<Node>,
    /// By source.
    entrances: Vec<Entrance>,
    /// Each audio track's key, and its node.
    audio_strips: Vec<(u64, usize)>,
    /// Those whose first effect plays the notes in place of the sampler.
    instrument_nodes: Vec<usize>,
    master: usize,
    automation: Automation,
    peaks: Peaks,
    scratch: Box<Scratch>,
    smoothing: usize,
}

impl Mixer {
    /// Goes to the main output at unity, past the master.
    pub const DIRECT_STRIP: usize = 0;

    fn entrance(&self, source: plan::Source) -> Option<&Entrance> {
        self.entrances.binary_search_by_key(&source, |it| it.source).ok().map(|index| &self.entrances[index])
    }

    pub fn strip_of(&self, instrument: InstrumentId, track: Option<u32>) -> Option<usize> {
        let own = track.and_then(|_| self.entrance((instrument, track)));
        own.or_else(|| self.entrance((instrument, None))).map(|entrance| entrance.node)
    }

    /// Names an audio track in a form that the callback can hold.
    pub fn key_of_audio(track: &AudioTrackId) -> u64 {
        key_of(track)
    }

    pub fn strip_of_audio(&self, track: u64) -> Option<usize> {
        self.audio_strips.iter().find(|(key, _)| *key == track).map(|(_, node)| *node)
    }

    pub fn gains(&self, strip: usize) -> [f32; 2] {
        let Node { switch, gain, pan, .. } = &self.nodes[strip];
        side_gains(switch.target() * gain.target(), pan.target())
    }

    pub fn take_over(&mut self, old: &mut Self, now: Frame) {
        for (index, node) in self.nodes.iter_mut().enumerate() {
            let is_it = |index: &usize| old.nodes.get(*index).is_some_and(|old| old.key == node.key);
            if let Some(found) = [index].into_iter().chain(0..old.nodes.len()).find(is_it) {
                node.take_over(&mut old.nodes[found], now, self.smoothing);
            }
            let fade_in = if node.was_live { self.smoothing } else { 0 };
            for insert in &mut node.inserts {
                match old
                    .nodes
                    .iter_mut()
                    .flat_map(|it| &mut it.inserts)
                    .find(|it| it.instance == insert.instance)
                {
                    Some(old) => insert.take_over(old, now, self.smoothing),
                    None => insert.wet.take_over(&Dial::new(0.0), now, fade_in),
                }
            }
        }
    }

    pub fn turn(&mut self, node: usize, slot: Slot, target: f32, now: Frame) {
        if let Some(node) = self.nodes.get_mut(node) {
            node.set(slot, Move { at: now, target, frames: self.smoothing });
        }
    }

    /// Returns whether a plugin takes the hit in place of the sampler.
    pub fn strike(&mut self, instrument: InstrumentId, velocity: f32, now: Frame) -> bool {
        let is_open = |entrance: &&Entrance| self.nodes[entrance.node].switch.target() != 0.0;
        if let Some(note) = self.entrance((instrument, None)).filter(is_open).and_then(|it| it.note) {
            for node in &self.instrument_nodes {
                self.nodes[*node].is_busy = true;
                self.nodes[*node].inserts.iter_mut().take(1).for_each(|it| it.strike(note, velocity, now));
            }
        }
        !self.instrument_nodes.is_empty()
    }

    /// Fades out the effects' tails.
    pub fn hush(&mut self, now: Frame) {
        self.nodes.iter_mut().flat_map(|node| &mut node.inserts).for_each(|it| it.hush(now, self.smoothing));
    }

    pub fn is_ringing(&self) -> bool {
        self.nodes.iter().any(|node| node.is_busy && node.is_ringing())
    }

    pub fn automation_jumps_at(&self, tick: Tick) -> bool {
        self.automation.jumps_at(tick)
    }

    pub fn roll_automation(&mut self, span: &Span, clock: Frame, now: Frame) {
        self.automation.roll(&mut self.nodes, span, clock, now);
    }

    pub fn park_automation(&mut self, tick: Tick, now: Frame) {
        self.automation.park(&mut self.nodes, tick, now, self.smoothing);
    }

    pub fn follow_master(&mut self, bpm: Option<f32>, now: Frame) {
        self.automation.follow_master(&mut self.nodes, bpm, now);
    }

    /// The buffers to which a strip's voices add this block.
    pub fn input(&mut self, strip: usize, frames: usize) -> [&mut [f32]; 2] {
        self.nodes[strip].signal.sides_mut(frames)
    }

    /// As [`Self::input`], for a strip that has been given nothing yet and gets the same on both sides.
    pub fn mono_input(&mut self, strip: usize, frames: usize) -> &mut [f32] {
        self.nodes[strip].signal.begin_mono(frames)
    }

    /// Adds a block to the outputs from their frame `offset` on. A pair that the host lacks goes to the main one.
    pub fn mix(&mut self, ports: &mut impl Ports, offset: usize, block: Block, monitor: &mut Monitor) {
        let mut has_heard_effect = false;
        for index in 0..self.nodes.len() {
            let Some((node, later)) = self.nodes[index..].split_first_mut() else { break };
            if node.signal.is_live || node.is_busy {
                let peaks = self.peaks.get(index).filter(|_| monitor.watch.meters);
                let has_heard_effect = &mut has_heard_effect;
                let mut around = Downstream {
                    later,
                    first: index + 1,
                    ports,
                    offset,
                    block,
                    peaks,
                    monitor,
                    has_heard_effect,
                };
                node.process(block, &mut self.scratch, &mut around);
            } else {
                node.was_live = false;
            }
            if index == self.master && monitor.watch.meters {
                monitor::feed(&mut monitor.master, Some(&node.signal), block.frames);
            }
            node.signal.is_live = false;
        }
        if monitor.watch.instance.is_some() && !has_heard_effect {
            monitor::feed(&mut monitor.effect, None, block.frames);
        }
    }
}

/// All that comes after one node.
struct Downstream<'a, P> {
    later: &'a mut [Node],
    /// The index of the first of them.
    first: usize,
    ports: &'a mut P,
    offset: usize,
    block: Block,
    peaks: Option<&'a [AtomicU32; 2]>,
    monitor: &'a mut Monitor,
    has_heard_effect: &'a mut bool,
}

impl<P: Ports> Surroundings for Downstream<'_, P> {
    fn deliver(&mut self, sink: Sink, sides: [&[f32]; 2], gain: f32) {
        match sink {
            Sink::Node(node) => self.later[node - self.first].signal.add(sides, gain),
            Sink::SideChain { node, insert } => {
                let node = &mut self.later[node - self.first];
                node.is_busy = true;
                node.inserts[insert].side_chain.iter_mut().for_each(|key| key.add(sides, gain));
            }
            Sink::Output(output) => match output.and_then(|output| self.ports.separate(output)) {
                Some(out) => let_out(out, self.offset, sides, gain),
                None => let_out(self.ports.main(), self.offset, sides, gain),
            },
        }
    }

    fn after_insert(&mut self, instance: u64, signal: &Signal) {
        if self.monitor.watch.instance == Some(instance) {
            monitor::feed(&mut self.monitor.effect, Some(signal), self.block.frames);
            *self.has_heard_effect = true;
        }
    }

    fn peaks(&self) -> Option<&[AtomicU32; 2]> {
        self.peaks
    }
}

/// Adds to an output from its frame `offset` on. NaN, infinity and all that passes [`LOUDEST`] are silence.
fn let_out(out: [&mut [f32]; 2], offset: usize, sides: [&[f32]; 2], gain: f32) {
    for (out, side) in out.into_iter().zip(sides) {
        let out = out.get_mut(offset..).unwrap_or_default();
        if kernels::peak(side) * gain.abs() < LOUDEST {
            kernels::add_scaled(out, side, gain);
        } else {
            let levels = side.iter().map(|level| level * gain);
            out.iter_mut()
                .zip(levels)
                .filter(|(_, it)| it.abs() < LOUDEST)
                .for_each(|(out, level)| *out += level);
        }
    }
}

//! One strip of the running mixer, and the paths that leave it.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use backbeat_model::{Frame, side_gains};

use super::dial::{Dial, Move};
use super::insert::Insert;
use super::signal::{Delay, Signal};
use super::{Block, LOUDEST, OutputId, Scratch, kernels};

/// Where along a strip a path leaves it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Tap {
    /// Before the mute, so that a drum that is not heard can still key a compressor.
    Effects,
    PreFader,
    PostFader,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sink {
    Node(usize),
    SideChain {
        node: usize,
        insert: usize,
    },
    /// `None` is the main one.
    Output(Option<OutputId>),
}

pub(super) struct Edge {
    /// What it is called from mixer to mixer.
    pub key: u64,
    pub tap: Tap,
    pub sink: Sink,
    pub gain: Dial,
    pub delay: Delay,
}

impl Edge {
    /// Gives `deliver` what arrives at its far end, and the gain that is still to be applied.
    fn carry(
        &mut self,
        signal: &Signal,
        block: Block,
        scratch: &mut Scratch,
        deliver: impl FnOnce([&[f32]; 2], f32),
    ) {
        let steady = self.gain.steady(block.now, block.frames);
        if let Some(gain) = steady.filter(|_| self.delay.frames() == 0) {
            if let Some(sides) = signal.sides(block.frames).filter(|_| gain != 0.0) {
                deliver(sides, gain);
            }
            return;
        }
        scratch.signal.copy_from(signal, block.frames);
        scratch.signal.apply(&mut self.gain, block, &mut scratch.curves[0]);
        self.delay.process(&mut scratch.signal, block.frames);
        if let Some(sides) = scratch.signal.sides(block.frames) {
            deliver(sides, 1.0);
        }
    }
}

impl Signal {
    fn apply(&mut self, gain: &mut Dial, block: Block, curve: &mut [f32]) {
        match gain.steady(block.now, block.frames) {
            Some(gain) => self.scale([gain; 2], block.frames),
            None => {
                let curve = &mut curve[..block.frames];
                gain.fill(block.now, curve);
                self.multiply([curve, curve]);
            }
        }
    }
}

/// One of a node's dials.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    Gain,
    Pan,
    Edge(usize),
    Setting { insert: usize, index: usize },
}

pub(super) struct Node {
    pub key: u64,
    pub signal: Signal,
    /// Holds the sound back for a side-chain that is later than it.
    pub lead_in: Delay,
    pub inserts: Vec<Insert>,
    /// 1, or -1 with its polarity turned, or 0 while muted.
    pub switch: Dial,
    pub gain: Dial,
    pub pan: Dial,
    pub edges: Vec<Edge>,
    /// Whether any sound passed in the last block.
    pub was_live: bool,
    /// Whether it has work to do even with nothing coming in.
    pub is_busy: bool,
    pub is_automated: bool,
}

/// What a node is processed among.
pub(super) trait Surroundings {
    fn deliver(&mut self, sink: Sink, sides: [&[f32]; 2], gain: f32);
    fn after_insert(&mut self, instance: u64, signal: &Signal);
    /// `None` while nobody watches the meters.
    fn peaks(&self) -> Option<&[AtomicU32; 2]>;
}

impl Node {
    pub fn dial(&mut self, slot: Slot) -> Option<&mut Dial> {
        match slot {
            Slot::Gain => Some(&mut self.gain),
            Slot::Pan => Some(&mut self.pan),
            Slot::Edge(edge) => self.edges.get_mut(edge).map(|edge| &mut edge.gain),
            Slot::Setting { insert, index } => {
                Some(&mut self.inserts.get_mut(insert)?.settings.get_mut(index)?.dial)
            }
        }
    }

    /// Begins a move now.
    pub fn set(&mut self, slot: Slot, next: Move) {
        match slot {
            Slot::Setting { insert, index } => {
                self.inserts.get_mut(insert).into_iter().for_each(|it| it.set(index, next))
            }
            _ => self.dial(slot).into_iter().for_each(|dial| dial.glide(next)),
        }
    }

    pub fn is_ringing(&self) -> bool {
        self.lead_in.holds_sound()
            || self.inserts.iter().any(Insert::is_ringing)
            || self.edges.iter().any(|edge| edge.delay.holds_sound())
    }

    /// All but its effects, which can move from strip to strip.
    pub fn take_over(&mut self, old: &mut Self, now: Frame, smoothing: usize) {
        self.was_live = old.was_live;
        // With nothing sounding there is nothing to smooth, and a hit on this frame gets the new values whole.
        let smoothing = if old.was_live { smoothing } else { 0 };
        self.lead_in.take_over(&mut old.lead_in);
        for (dial, old) in
            [(&mut self.switch, &old.switch), (&mut self.gain, &old.gain), (&mut self.pan, &old.pan)]
        {
            dial.take_over(old, now, smoothing);
        }
        for edge in &mut self.edges {
            match old.edges.iter_mut().find(|old| old.key == edge.key) {
                Some(old) => {
                    edge.gain.take_over(&old.gain, now, smoothing);
                    edge.delay.take_over(&mut old.delay);
                }
                None => edge.gain.take_over(&Dial::new(0.0), now, smoothing),
            }
        }
    }

    pub fn process(&mut self, block: Block, scratch: &mut Scratch, around: &mut impl Surroundings) {
        self.was_live = self.signal.is_live;
        self.lead_in.process(&mut self.signal, block.frames);
        for insert in &mut self.inserts {
            insert.process(&mut self.signal, block, scratch);
            around.after_insert(insert.instance, &self.signal);
        }
        self.was_live |= self.signal.is_live;
        self.send(Tap::Effects, block, scratch, around);
        self.signal.apply(&mut self.switch, block, &mut scratch.curves[0]);
        self.send(Tap::PreFader, block, scratch, around);
        self.apply_fader(block, scratch);
        if let Some((peaks, sides)) = around.peaks().zip(self.signal.sides(block.frames)) {
            for (peak, side) in peaks.iter().zip(sides) {
                peak.fetch_max(kernels::peak(side).min(LOUDEST).to_bits(), Relaxed);
            }
        }
        self.send(Tap::PostFader, block, scratch, around);
        self.is_busy = self.is_automated || self.is_ringing();
    }

    fn apply_fader(&mut self, Block { now, frames }: Block, scratch: &mut Scratch) {
        if let Some((gain, pan)) = self.gain.steady(now, frames).zip(self.pan.steady(now, frames)) {
            return self.signal.scale(side_gains(gain, pan), frames);
        }
        let [left, right] = scratch.curves.each_mut().map(|curve| &mut curve[..frames]);
        self.gain.fill(now, left);
        self.pan.fill(now, right);
        for (left, right) in left.iter_mut().zip(&mut *right) {
            [*left, *right] = side_gains(*left, *right);
        }
        self.signal.multiply([left, right]);
    }

    fn send(&mut self, tap: Tap, block: Block, scratch: &mut Scratch, around: &mut impl Surroundings) {
        for edge in self.edges.iter_mut().filter(|edge| edge.tap == tap) {
            let sink = edge.sink;
            edge.carry(&self.signal, block, scratch, |sides, gain| around.deliver(sink, sides, gain));
        }
    }
}

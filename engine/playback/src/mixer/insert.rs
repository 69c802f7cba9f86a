//! An effect on a strip: its parameters, its bypass, and its sleep.
//!
//! It falls asleep and wakes on exact frames, and starts afresh each time that it wakes. So silence costs
//! nothing, and what it does to a song does not depend on how long the engine ran before.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use backbeat_effects::Processor;
use backbeat_model::Frame;

use super::dial::{Dial, Move};
use super::signal::{Delay, Signal};
use super::{Block, INAUDIBLE, Scratch, kernels};

/// Even an effect with no memory stays awake across the zero crossings of a quiet sound.
const SHORTEST_MEMORY: usize = 256;

/// What the callback tells the other threads about one effect.
#[derive(Default)]
pub(super) struct Gauge {
    pub latency: AtomicUsize,
    /// The bits of each band's greatest reduction since it was last read.
    pub reduction: [AtomicU32; 3],
}

pub(super) struct Setting {
    pub dial: Dial,
    /// It has no values between its steps.
    pub jumps: bool,
}

pub(super) struct Insert {
    /// Names the instance, which lives on from mixer to mixer.
    pub instance: u64,
    /// `None` until it has been taken from the mixer that this one replaces.
    pub processor: Option<Box<dyn Processor>>,
    /// The parameters in their order, and then the tempo.
    pub settings: Box<[Setting]>,
    /// The indexes of the automated settings.
    pub automated: Vec<usize>,
    /// 0 while bypassed.
    pub wet: Dial,
    /// Keeps the bypassed sound as late as the processed one.
    pub dry_delay: Delay,
    pub side_chain: Option<Box<Signal>>,
    pub gauge: Arc<Gauge>,
    pub rest: Rest,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Rest {
    /// The frames since anything came in or out; `None` while asleep.
    quiet_for: Option<usize>,
    /// Its sound is being faded out between these times.
    hush: Option<(Frame, Frame)>,
}

impl Insert {
    pub fn is_ringing(&self) -> bool {
        self.rest.quiet_for.is_some() || self.dry_delay.holds_sound()
    }

    pub fn take_over(&mut self, old: &mut Self, now: Frame, smoothing: usize) {
        (self.processor, self.rest) = (old.processor.take(), old.rest);
        self.dry_delay.take_over(&mut old.dry_delay);
        self.wet.take_over(&old.wet, now, smoothing);
        for (index, old) in old.settings.iter().enumerate().take(self.settings.len()) {
            let Setting { dial, jumps } = &mut self.settings[index];
            dial.take_over(&old.dial, now, if *jumps { 0 } else { smoothing });
            if dial.target() != old.dial.target() {
                self.pass_on(index, now);
            }
        }
    }

    pub fn set(&mut self, index: usize, next: Move) {
        if let Some(Setting { dial, jumps }) = self.settings.get_mut(index) {
            dial.glide(Move { frames: if *jumps { 0 } else { next.frames }, ..next });
            self.pass_on(index, next.at);
        }
    }

    pub fn strike(&mut self, note: u8, velocity: f32, now: Frame) {
        self.wake(now);
        self.rest = Rest { quiet_for: Some(0), hush: None };
        if let Some(processor) = &mut self.processor {
            processor.strike(note, velocity);
        }
    }

    /// Fades out its tail, and then forgets it.
    pub fn hush(&mut self, now: Frame, frames: usize) {
        if self.rest.quiet_for.is_some() && self.rest.hush.is_none() {
            self.rest.hush = Some((now, now + Frame(frames as i64)));
        }
    }

    pub fn process(&mut self, signal: &mut Signal, block: Block, scratch: &mut Scratch) {
        let Block { now, frames } = block;
        let wet = self.wet.steady(now, frames);
        if wet == Some(0.0) {
            self.rest = Rest::default();
            self.settle(block.last());
            self.dry_delay.process(signal, frames);
        } else {
            if wet.is_none() || self.dry_delay.frames() > 0 {
                scratch.signal.copy_from(signal, frames);
                self.dry_delay.process(&mut scratch.signal, frames);
            }
            self.run(signal, block);
            self.fade_hushed(signal, block, &mut scratch.curves[0][..frames]);
            if wet.is_none() && (signal.is_live || scratch.signal.is_live) {
                self.wet.fill(now, &mut scratch.curves[0][..frames]);
                for (side, dry) in signal.sides_mut(frames).into_iter().zip(scratch.signal.sides_mut(frames))
                {
                    kernels::crossfade(side, dry, &scratch.curves[0]);
                }
            }
        }
        self.side_chain.iter_mut().for_each(|key| key.is_live = false);
    }

    fn run(&mut self, signal: &mut Signal, block: Block) {
        let mut done = 0;
        while done < block.frames {
            let now = block.at(done);
            self.settle(now);
            let moves = self.automated.iter().filter_map(|index| self.settings[*index].dial.next_move());
            let until = moves.fold(block.frames, |until, at| until.min((at - block.now).0 as usize));
            done = match self.rest.quiet_for {
                Some(quiet_for) => self.run_awake(signal, block.frames, done..until, quiet_for),
                None => {
                    let inputs = self.inputs(signal, block.frames);
                    let first =
                        inputs.filter_map(|side| side[done..until].iter().position(|it| *it != 0.0)).min();
                    first.map(|first| done + first).inspect(|at| self.wake(block.at(*at))).unwrap_or(until)
                }
            };
        }
    }

    /// Goes no further than the frame on which it could fall asleep, and returns how far that was.
    fn run_awake(
        &mut self,
        signal: &mut Signal,
        frames: usize,
        span: Range<usize>,
        quiet_for: usize,
    ) -> usize {
        let Some(memory) = self.processor.as_ref().map(|it| it.memory().saturating_add(it.latency())) else {
            self.rest = Rest::default();
            return frames;
        };
        let patience = memory.max(SHORTEST_MEMORY).saturating_sub(quiet_for).max(1);
        let span = span.start..span.start + span.len().min(patience);
        let inputs = self.inputs(signal, frames);
        let mut last_heard =
            inputs.filter_map(|side| side[span.clone()].iter().rposition(|it| *it != 0.0)).max();

        let mut audio = signal.sides_mut(frames).map(|side| &mut side[span.clone()]);
        let key = self.side_chain.as_mut().map(|key| key.sides_mut(frames).map(|side| &side[span.clone()]));
        if let Some(processor) = &mut self.processor {
            processor.process(audio.each_mut().map(|side| &mut **side), key);
            if !audio.iter().all(|side| kernels::peak(side).is_finite()) {
                audio.iter_mut().for_each(|side| side.fill(0.0));
                processor.reset();
            }
            self.gauge.latency.store(processor.latency(), Relaxed);
            for (greatest, reduction) in self.gauge.reduction.iter().zip(processor.take_reduction()) {
                if reduction > 0.0 {
                    greatest.fetch_max(reduction.to_bits(), Relaxed);
                }
            }
        }
        for side in audio {
            last_heard = last_heard.max(side.iter().rposition(|it| it.abs() > INAUDIBLE));
        }
        self.rest.quiet_for = match last_heard {
            Some(last) => Some(span.len() - 1 - last),
            None => (span.len() < patience).then_some(quiet_for + span.len()),
        };
        span.end
    }

    fn inputs<'a>(&'a self, signal: &'a Signal, frames: usize) -> impl Iterator<Item = &'a [f32]> {
        let key = self.side_chain.as_ref().and_then(|key| key.sides(frames));
        signal.sides(frames).into_iter().chain(key).flatten()
    }

    fn fade_hushed(&mut self, signal: &mut Signal, block: Block, curve: &mut [f32]) {
        let Some((start, end)) = self.rest.hush else { return };
        for (frame, gain) in curve.iter_mut().enumerate() {
            *gain = (end - block.at(frame)).0.max(0) as f32 / (end - start).0.max(1) as f32;
        }
        signal.multiply([curve, curve]);
        if end <= block.last() {
            self.rest = Rest::default();
        }
    }

    fn settle(&mut self, now: Frame) {
        for nth in 0..self.automated.len() {
            let index = self.automated[nth];
            if self.settings[index].dial.settle(now) {
                self.pass_on(index, now);
            }
        }
    }

    fn wake(&mut self, now: Frame) {
        if self.rest.quiet_for.is_some() {
            return;
        }
        self.rest.quiet_for = Some(0);
        let Some(processor) = &mut self.processor else { return };
        for (index, setting) in self.settings.iter().enumerate().rev().skip(1) {
            processor.glide(index, setting.dial.value(now), 0);
        }
        processor.reset();
        for index in 0..self.settings.len() {
            if index == self.tempo_index() || self.settings[index].dial.frames_left(now) > 0 {
                self.pass_on(index, now);
            }
        }
    }

    pub fn tempo_index(&self) -> usize {
        self.settings.len() - 1
    }

    /// Tells a processor that is awake where a setting is heading.
    fn pass_on(&mut self, index: usize, now: Frame) {
        let (is_tempo, dial) = (index == self.tempo_index(), &self.settings[index].dial);
        match self.processor.as_mut().filter(|_| self.rest.quiet_for.is_some()) {
            Some(processor) if is_tempo => processor.set_tempo(dial.target()),
            Some(processor) => processor.glide(index, dial.target(), dial.frames_left(now)),
            None => {}
        }
    }
}

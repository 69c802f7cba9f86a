//! A loaded plugin of any format, as the mixer sees it.

use std::ops::Range;

use backbeat_effects::{MOST_FRAMES, Processor};
use backbeat_model::{Effect, SampleRate, Scale, Seconds};

use crate::format::{Instance, Loaded};
use crate::notes::{ALL_SOUND_OFF, Notes};
use crate::wiring::{Feed, Side, Wiring};

/// A plugin reads its controls once a run, so runs are this short while one glides.
const GLIDE_STEP: usize = 32;
/// Plugins do not say how long an echo can take to come.
const MEMORY: Seconds = Seconds(10.0);

/// 180 dB over full scale.
const LOUDEST: f32 = 1e9;

struct Glide {
    value: f32,
    target: f32,
    frames_left: usize,
    jumps: bool,
}

pub(crate) struct Hosted {
    instances: Vec<Box<dyn Instance>>,
    wiring: Wiring,
    glides: Vec<Glide>,
    notes: Notes,
    memory: usize,
}

impl Hosted {
    pub fn new(Loaded { instances, wiring, parameters }: Loaded, effect: &Effect, rate: SampleRate) -> Self {
        let glides = parameters.iter().map(|parameter| {
            let value = effect.value(parameter);
            Glide { value, target: value, frames_left: 0, jumps: parameter.scale == Scale::Steps }
        });
        let memory = rate.frames(MEMORY) as usize;
        Self { instances, wiring, glides: glides.collect(), notes: Notes::new(rate), memory }
    }

    /// The frames until a control or a note next changes.
    fn longest_run(&self) -> usize {
        let gliding = self.glides.iter().filter(|glide| glide.frames_left > 0);
        let steps = gliding.map(|glide| glide.frames_left.min(GLIDE_STEP));
        steps.chain(self.notes.frames_to_next_release()).fold(MOST_FRAMES, usize::min)
    }

    fn advance_glides(&mut self, frames: usize) {
        for (parameter, glide) in self.glides.iter_mut().enumerate().filter(|(_, it)| it.frames_left > 0) {
            let fraction = frames as f64 / glide.frames_left as f64;
            glide.value = Scale::Linear.between(glide.value, glide.target, fraction);
            glide.frames_left -= frames;
            self.instances.iter_mut().for_each(|instance| instance.set(parameter, glide.value));
        }
    }

    fn run(&mut self, audio: &mut [&mut [f32]; 2], side_chain: Option<[&[f32]; 2]>, span: Range<usize>) {
        let own_sides = [Side::Left, Side::Right].map(|side| self.wiring.one_a_side.then_some(side));
        for (instance, own_side) in self.instances.iter_mut().zip(own_sides) {
            for (index, feed) in self.wiring.inputs.iter().enumerate() {
                let source = match *feed {
                    Feed::Strip(side) => Some(([&*audio[0], &*audio[1]], side)),
                    Feed::SideChain(side) => side_chain.map(|pair| (pair, side)),
                    Feed::Silence => None,
                };
                let input = &mut instance.input(index)[..span.len()];
                match source {
                    Some((pair, side)) => {
                        take(input, pair.map(|it| &it[span.clone()]), own_side.unwrap_or(side))
                    }
                    None => input.fill(0.0),
                }
            }
            instance.run(span.len());
        }

        for (channel, other_side) in audio.iter_mut().zip([Side::Right, Side::Left]) {
            let channel = &mut channel[span.clone()];
            channel.fill(0.0);
            for (instance, own_side) in self.instances.iter().zip(own_sides) {
                for (index, side) in self.wiring.outputs.iter().enumerate() {
                    if side.is_some_and(|side| own_side.unwrap_or(side) != other_side) {
                        channel.iter_mut().zip(instance.output(index)).for_each(|(sum, it)| *sum += it);
                    }
                }
            }
            silence_wild(channel);
        }
    }
}

fn take(input: &mut [f32], [left, right]: [&[f32]; 2], side: Side) {
    match side {
        Side::Left => input.copy_from_slice(left),
        Side::Right => input.copy_from_slice(right),
        Side::Both => {
            for (mean, (left, right)) in input.iter_mut().zip(left.iter().zip(right)) {
                *mean = 0.5 * (left + right);
            }
        }
    }
    // One such value would stay in a plugin's feedback for good.
    silence_wild(input);
}

/// Also what is still finite, but would overflow in the next filter.
fn silence_wild(samples: &mut [f32]) {
    samples.iter_mut().for_each(|sample| *sample = if sample.abs() < LOUDEST { *sample } else { 0.0 });
}

fn send_to(instances: &mut [Box<dyn Instance>]) -> impl FnMut([u8; 3]) {
    |message| instances.iter_mut().for_each(|instance| instance.send_midi(message))
}

impl Processor for Hosted {
    fn glide(&mut self, parameter: usize, target: f32, frames: usize) {
        let Some(glide) = self.glides.get_mut(parameter).filter(|_| target.is_finite()) else { return };
        glide.target = target;
        glide.frames_left = if glide.jumps || glide.value == target { 0 } else { frames };
        if glide.frames_left == 0 {
            glide.value = target;
            self.instances.iter_mut().for_each(|instance| instance.set(parameter, target));
        }
    }

    fn set_tempo(&mut self, bpm: f32) {
        self.instances.iter_mut().for_each(|instance| instance.set_tempo(bpm));
    }

    fn strike(&mut self, note: u8, velocity: f32) {
        self.notes.strike(note, velocity, send_to(&mut self.instances));
    }

    fn process(&mut self, mut audio: [&mut [f32]; 2], side_chain: Option<[&[f32]; 2]>) {
        let mut done = 0;
        while done < audio[0].len() {
            let frames = self.longest_run().min(audio[0].len() - done);
            self.advance_glides(frames);
            self.run(&mut audio, side_chain, done..done + frames);
            self.notes.advance(frames, send_to(&mut self.instances));
            done += frames;
        }
    }

    /// Only an instrument can be made to forget. An effect would have to be activated again, which may allocate.
    fn reset(&mut self) {
        self.notes.advance(usize::MAX, send_to(&mut self.instances));
        send_to(&mut self.instances)(ALL_SOUND_OFF);
    }

    fn memory(&self) -> usize {
        self.memory + self.latency()
    }

    fn latency(&self) -> usize {
        self.instances.first().map_or(0, |instance| instance.latency())
    }
}

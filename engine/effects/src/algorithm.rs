//! What all built-in effects share: gliding parameters, and the walk through a block.

use backbeat_model::{BuiltIn, Parameter, Scale};

use crate::Processor;
use crate::parts::Stereo;

/// 120 dB over full scale. Nothing inside an effect overflows below it.
const LOUDEST: f32 = 1e6;

/// An effect with `N` parameters. It sees one frame at a time, so it cannot depend on the size of a block.
pub(crate) trait Algorithm<const N: usize>: Send + 'static {
    /// Takes the values in the order of the effect's table, before every frame on which one has moved.
    /// A choice jumps, and the algorithm fades to it.
    fn configure(&mut self, values: &[f64; N]);

    /// `key` is the side-chain, or else the input.
    fn tick(&mut self, input: Stereo, key: Stereo) -> Stereo;

    /// Forgets all sound and completes all fades.
    fn clear(&mut self);

    fn memory(&self) -> usize;

    /// `at_once` is for the first since a reset.
    fn set_tempo(&mut self, _bpm: f64, _at_once: bool) {}

    fn latency(&self) -> usize {
        0
    }

    fn take_reduction(&mut self) -> [f32; 3] {
        [0.0; 3]
    }
}

/// A straight line on the parameter's own scale: each frame multiplies by `factor` and adds `step`.
#[derive(Clone, Copy, Default)]
struct Glide {
    target: f64,
    factor: f64,
    step: f64,
    frames_left: usize,
}

pub(crate) struct Controlled<A, const N: usize> {
    algorithm: A,
    parameters: &'static [Parameter],
    values: [f64; N],
    glides: [Glide; N],
    /// No glide lasts longer.
    gliding_frames: usize,
    /// Nothing has been heard since the reset. The algorithm is cleared just before the first frame, so that
    /// choices made until then need no fade.
    is_fresh: bool,
    has_tempo: bool,
}

impl<A: Algorithm<N>, const N: usize> Controlled<A, N> {
    pub fn boxed(effect: BuiltIn, algorithm: A) -> Box<dyn Processor> {
        let parameters = &effect.info().parameters;
        debug_assert_eq!(parameters.len(), N);
        let values: [f64; N] = std::array::from_fn(|index| parameters[index].default.into());
        let glides = values.map(|target| Glide { target, ..Glide::default() });
        let mut it = Self {
            algorithm,
            parameters,
            values,
            glides,
            gliding_frames: 0,
            is_fresh: true,
            has_tempo: false,
        };
        it.algorithm.configure(&values);
        Box::new(it)
    }

    fn advance_glides(&mut self) {
        self.gliding_frames -= 1;
        for (value, glide) in self.values.iter_mut().zip(&mut self.glides) {
            if glide.frames_left > 0 {
                glide.frames_left -= 1;
                *value =
                    if glide.frames_left == 0 { glide.target } else { *value * glide.factor + glide.step };
            }
        }
        self.algorithm.configure(&self.values);
    }
}

impl<A: Algorithm<N>, const N: usize> Processor for Controlled<A, N> {
    fn glide(&mut self, index: usize, target: f32, frames: usize) {
        let Some(parameter) = self.parameters.get(index) else { return };
        let is_choice = parameter.scale == Scale::Steps;
        let target = f64::from(parameter.limit(if is_choice { target.round() } else { target }));
        let distance = target - self.values[index];
        self.glides[index] = Glide { target, ..Glide::default() };
        if distance == 0.0 {
            return;
        }
        if frames == 0 || is_choice {
            self.values[index] = target;
            self.algorithm.configure(&self.values);
        } else {
            let (factor, step) = match parameter.scale {
                Scale::Logarithmic => ((target / self.values[index]).powf(1.0 / frames as f64), 0.0),
                _ => (1.0, distance / frames as f64),
            };
            self.glides[index] = Glide { target, factor, step, frames_left: frames };
            self.gliding_frames = self.gliding_frames.max(frames);
        }
    }

    fn set_tempo(&mut self, bpm: f32) {
        self.algorithm.set_tempo(bpm.into(), !self.has_tempo);
        self.has_tempo = true;
    }

    fn process(&mut self, [left, right]: [&mut [f32]; 2], side_chain: Option<[&[f32]; 2]>) {
        if std::mem::take(&mut self.is_fresh) {
            self.algorithm.clear();
        }
        for (index, (left, right)) in left.iter_mut().zip(right).enumerate() {
            if self.gliding_frames > 0 {
                self.advance_glides();
            }
            let input = tamed([*left, *right]);
            let key = match side_chain {
                Some(sides) => tamed(sides.map(|side| side.get(index).copied().unwrap_or(0.0))),
                None => input,
            };
            [*left, *right] = self.algorithm.tick(input, key).into();
        }
    }

    fn reset(&mut self) {
        self.glides.iter_mut().for_each(|glide| glide.frames_left = 0);
        self.values = self.glides.map(|glide| glide.target);
        self.algorithm.configure(&self.values);
        (self.gliding_frames, self.is_fresh, self.has_tempo) = (0, true, false);
    }

    fn memory(&self) -> usize {
        self.algorithm.memory()
    }

    fn latency(&self) -> usize {
        self.algorithm.latency()
    }

    fn take_reduction(&mut self) -> [f32; 3] {
        self.algorithm.take_reduction()
    }
}

/// One NaN from a plugin would otherwise stay in a filter or a meter for ever.
#[inline]
pub(crate) fn tamed(frame: [f32; 2]) -> Stereo {
    let tame = |sample: f32| if sample.abs() < LOUDEST { sample.into() } else { 0.0 };
    Stereo(tame(frame[0]), tame(frame[1]))
}

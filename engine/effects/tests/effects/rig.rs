//! Runs an effect as the mixer does, under the allocation guard, and makes signals for it.

use std::f64::consts::TAU;

use assert_no_alloc::assert_no_alloc;
use backbeat_effects::{MOST_FRAMES, Processor, build};
use backbeat_model::{BuiltIn, SampleRate};
use fastrand::Rng;

pub const RATE: u32 = 48_000;
pub const RATES: [u32; 4] = [8000, 44_100, 96_000, 384_000];

pub type Audio = [Vec<f32>; 2];
pub type Settings<'a> = &'a [(&'a str, f32)];

pub struct Rig {
    pub effect: Box<dyn Processor>,
    /// Chooses the sizes of the blocks.
    pub blocks: Rng,
    kind: BuiltIn,
}

impl Rig {
    pub fn new(kind: BuiltIn, rate: u32, settings: Settings) -> Self {
        let mut rig = Self { effect: build(kind, sample_rate(rate)), blocks: Rng::with_seed(1), kind };
        settings.iter().for_each(|(id, value)| rig.glide(id, *value, 0));
        rig
    }

    pub fn glide(&mut self, id: &str, value: f32, frames: usize) {
        let index = self.kind.info().parameters.iter().position(|it| it.id == id).expect(id);
        assert_no_alloc(|| self.effect.glide(index, value, frames));
    }

    pub fn run(&mut self, input: &Audio) -> Audio {
        self.run_keyed(input, None)
    }

    pub fn run_keyed(&mut self, input: &Audio, key: Option<&Audio>) -> Audio {
        let [mut left, mut right] = input.clone();
        let mut start = 0;
        while start < left.len() {
            let longest = if self.blocks.bool() { MOST_FRAMES } else { 3 };
            let block = start..left.len().min(start + self.blocks.usize(1..=longest));
            start = block.end;
            let key = key.map(|key| key.each_ref().map(|side| &side[block.clone()]));
            assert_no_alloc(|| self.effect.process([&mut left[block.clone()], &mut right[block]], key));
        }
        [left, right]
    }

    /// The left side's, for an input on both.
    pub fn run_mono(&mut self, input: Vec<f32>) -> Vec<f32> {
        let [left, _] = self.run(&both(input));
        left
    }
}

pub fn sample_rate(rate: u32) -> SampleRate {
    rate.try_into().unwrap()
}

pub fn frames(seconds: f64, rate: u32) -> usize {
    (seconds * f64::from(rate)).round() as usize
}

pub fn both(side: Vec<f32>) -> Audio {
    [side.clone(), side]
}

pub fn level(decibels: f64) -> f32 {
    10f64.powf(decibels / 20.0) as f32
}

pub fn impulse(length: usize) -> Vec<f32> {
    (0..length).map(|frame| f32::from(frame == 0)).collect()
}

pub fn sine(hertz: f64, decibels: f64, seconds: f64, rate: u32) -> Vec<f32> {
    let at = |frame: usize| (TAU * hertz * frame as f64 / f64::from(rate)).sin() as f32 * level(decibels);
    (0..frames(seconds, rate)).map(at).collect()
}

pub fn noise(length: usize, seed: u64) -> Audio {
    let mut random = Rng::with_seed(seed);
    [(); 2].map(|()| (0..length).map(|_| random.f32() - 0.5).collect())
}

/// Eight hits a second, of thumps and bright noise in turn, at changing levels.
pub fn drums(seconds: f64, rate: u32) -> Audio {
    noise(frames(seconds, rate), 2).map(|noise| {
        let at = |frame: usize| {
            let (hit, since) = (frame / frames(0.125, rate), frame % frames(0.125, rate));
            let time = since as f32 / rate as f32;
            let hiss: f32 =
                [0.25, 0.0, -0.5, 0.0, 0.25].iter().zip(&noise[frame..]).map(|(a, b)| a * b).sum();
            let sound = if hit % 2 == 0 { 0.7 * (400.0 * time).sin() + 0.3 * hiss } else { 1.8 * hiss };
            sound * (-30.0 * time).exp() * [1.0, 0.4, 0.7, 1.0, 0.2][hit % 5]
        };
        (0..noise.len()).map(at).collect()
    })
}

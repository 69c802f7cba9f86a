//! The first echoes, which tell the ear how near the walls are.

use std::array::from_fn;

use super::network::Spaces;
use super::space::{REFLECTIONS, Space, longest, polarity};
use crate::parts::{DelayLine, OnePole, Stereo, frames_of};

/// Rough walls smear each echo a little, so that a stick is not heard again as a click. In milliseconds.
const ROUGHNESS: [[f64; 2]; 2] = [[0.37, 1.13], [0.43, 0.97]];
const SMEAR: f32 = 0.45;
/// Each echo is this much of the one before.
const FALL: f32 = 0.9;

struct AllPass {
    length: usize,
    line: DelayLine<f32>,
}

impl AllPass {
    #[inline]
    fn tick(&mut self, input: f32) -> f32 {
        let late = self.line.read(self.length);
        let fed = input + late * SMEAR;
        self.line.push(fed);
        late - fed * SMEAR
    }
}

pub struct Reflections {
    pub walls: OnePole,
    roughness: [[AllPass; 2]; 2],
    line: DelayLine<[f32; 2]>,
    /// Each side's have an energy of 1.
    gains: [[f32; REFLECTIONS]; 2],
}

impl Reflections {
    pub fn new(rate: f64) -> Self {
        let all_pass = |milliseconds| {
            let length = frames_of(milliseconds, rate);
            AllPass { length, line: DelayLine::new(length) }
        };
        let sizes: [f32; REFLECTIONS] = from_fn(|tap| FALL.powi(tap as i32));
        let total = sizes.iter().map(|size| size * size).sum::<f32>().sqrt();
        Self {
            walls: OnePole::default(),
            roughness: ROUGHNESS.map(|side| side.map(all_pass)),
            line: DelayLine::new(longest(Space::greatest(rate).reflections.as_flattened())),
            gains: from_fn(|side| {
                from_fn(|tap| sizes[tap] / total * polarity(40 + side * REFLECTIONS + tap))
            }),
        }
    }

    pub fn clear(&mut self) {
        self.walls.clear();
        self.roughness.iter_mut().flatten().for_each(|all_pass| all_pass.line.clear());
        self.line.clear();
    }

    #[inline]
    pub fn tick(&mut self, input: Stereo, (space, fading): Spaces) -> Stereo {
        let current = self.echoes(space);
        let echoes = fading.map_or(current, |(old, rest)| current.towards(self.echoes(old), rest.into()));
        let mut frame: [f32; 2] = self.walls.tick(input).into();
        for (sample, roughness) in frame.iter_mut().zip(&mut self.roughness) {
            *sample = roughness.iter_mut().fold(*sample, |sample, all_pass| all_pass.tick(sample));
        }
        self.line.push(frame);
        echoes
    }

    /// Every third comes from the other side, so a drum keeps its place and yet fills the room.
    #[inline]
    fn echoes(&self, space: &Space) -> Stereo {
        let side = |side: usize| {
            let taps = space.reflections[side].iter().zip(&self.gains[side]).enumerate();
            taps.map(|(tap, (age, gain))| self.line.read(*age)[side ^ usize::from(tap % 3 == 2)] * gain)
                .sum::<f32>()
        };
        [side(0), side(1)].into()
    }
}

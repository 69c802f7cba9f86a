//! The shape in time that a part has on top of its own decay.

use serde::Deserialize;

use crate::random::Random;
use crate::signal::{MidSide, RATE, decay_per_frame, fade_in, frames, from_db};
use crate::stroke::Stroke;
use crate::values::{Dynamic, Positive};

/// Below this, a fading term no longer changes an `f32`.
const NEGLIGIBLE: f64 = 1e-8;

/// Times are in seconds.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Envelope {
    delay: f64,
    attack: Dynamic,
    /// Decibels added at the start, and the time in which that surplus loses 60 dB.
    punch: Option<(Dynamic, Positive)>,
    /// When the part is stopped, and the time in which it then loses 60 dB.
    gate: Option<(f64, Positive)>,
    rattle: Option<Rattle>,
}

/// Repeated collisions: snare wires, jingles, the hands of a clap, the ridges of a guiro.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Rattle {
    /// Collisions a second.
    rate: Positive,
    /// Octaves a second by which the rate changes.
    #[serde(default)]
    speedup: f64,
    /// From 0 to 1: how uneven the collisions are in time and in force.
    #[serde(default)]
    jitter: f64,
    decay: Positive,
    /// From 0 to 1: how far the level falls between collisions.
    depth: f64,
}

impl Envelope {
    /// How many frames of a part are worth making, if on its own it would last `seconds`.
    pub fn audible_frames(&self, seconds: f64, stroke: &Stroke) -> usize {
        let gated = self.gate.map_or(seconds, |(time, Positive(release))| seconds.min(time + 1.5 * release));
        frames(gated).min(stroke.frames.saturating_sub(frames(self.delay)))
    }

    /// Shapes `part` and adds it to `mix` at `level` decibels.
    pub fn add(
        &self,
        mut part: Vec<MidSide>,
        level: Dynamic,
        name: &str,
        stroke: &Stroke,
        mix: &mut [MidSide],
    ) {
        let mut random = stroke.random(&format!("{name} envelope"));
        let gain = from_db(level.at(stroke.strength) + stroke.variation * random.signed()) as f32;
        fade_in(&mut part, frames(self.attack.at(stroke.strength)));
        if let Some((decibels, Positive(decay))) = self.punch {
            let surplus = from_db(decibels.at(stroke.strength)) - 1.0;
            for (frame, left) in part.iter_mut().zip(fading(decay)) {
                *frame *= (1.0 + surplus * left) as f32;
            }
        }
        if let Some((time, Positive(release))) = self.gate {
            for (frame, left) in
                part.iter_mut().skip(frames(time)).zip(fading(release).chain([0.0].into_iter().cycle()))
            {
                *frame *= left as f32;
            }
        }
        if let Some(rattle) = &self.rattle {
            rattle.apply(&mut part, &mut random);
        }
        for (sum, frame) in mix.iter_mut().skip(frames(self.delay)).zip(part) {
            *sum += frame * gain;
        }
    }
}

/// From 1 downwards, losing 60 dB in `seconds`, for as long as it matters.
pub(crate) fn fading(seconds: f64) -> impl Iterator<Item = f64> {
    let step = decay_per_frame(seconds);
    std::iter::successors(Some(1.0), move |level| Some(level * step)).take_while(|level| *level > NEGLIGIBLE)
}

impl Rattle {
    fn apply(&self, part: &mut [MidSide], random: &mut Random) {
        // A collision takes a few frames to build, or its edge would click.
        const RISE: f64 = 0.15;
        let step = decay_per_frame(self.decay.0);
        let (mut next, mut force, mut smooth) = (0.0, 0.0_f64, 1.0);
        for (index, frame) in part.iter_mut().enumerate() {
            if index as f64 >= next {
                let rate = self.rate.0 * (self.speedup * next / RATE).exp2();
                force = force.max(1.0 - self.jitter * random.unit());
                next += RATE / rate * (1.0 + self.jitter * random.signed());
            }
            smooth += RISE * (force - smooth);
            force = (force * step).max(NEGLIGIBLE);
            *frame *= (1.0 - self.depth + self.depth * smooth) as f32;
        }
    }
}

//! Listed modes: the few strong partials that give a drum head, a shell or a bell its pitch.

use std::array;

use serde::Deserialize;

use crate::envelope::Envelope;
use crate::signal::{MidSide, RATE, decay_per_frame, from_db, from_semitones};
use crate::stroke::Stroke;
use crate::values::{Dynamic, Positive};

/// Phase is kept in `f64` between blocks, and in `f32` vectors within one.
const BLOCK: usize = 64;
/// A mode is dropped when it falls below this.
const SILENT_DB: f64 = -85.0;
const HIGHEST_HERTZ: f64 = 20_000.0;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Modes {
    #[serde(default)]
    level: Dynamic,
    pitch: Positive,
    /// Each is (multiple of `pitch`, decibels, seconds to lose 60 dB).
    modes: Vec<(Positive, f64, Positive)>,
    /// Decibels for each octave above `pitch`.
    #[serde(default)]
    tilt: Dynamic,
    /// Each is (semitones sharp at the start, time constant): a hard hit stretches the head.
    #[serde(default)]
    glide: Vec<(Dynamic, Positive)>,
    #[serde(default)]
    envelope: Envelope,
}

/// Time as the gliding modes see it, in frames: where a block begins, and each frame's way from there.
struct WarpedBlock {
    start: f64,
    offsets: [f32; BLOCK],
}

impl Modes {
    pub fn add_to(&self, mix: &mut [MidSide], name: &str, stroke: &Stroke) {
        let mut random = stroke.random(name);
        let longest = self.modes.iter().map(|(.., decay)| decay.0).fold(0.0, f64::max) * stroke.sustain;
        let length = self.envelope.audible_frames(longest * SILENT_DB / -60.0, stroke);
        let clock = self.warped_clock(length.div_ceil(BLOCK), stroke.strength);
        let mut blocks = vec![[0.0; BLOCK]; clock.len()];
        let pitch = self.pitch.0 * stroke.tuning * from_semitones(0.04 * stroke.variation * random.signed());
        for &(Positive(ratio), decibels, Positive(decay)) in &self.modes {
            // Where the stick lands changes the overtones far more than the fundamental.
            let chance = stroke.variation * (0.5 + 2.0 * ratio.log2().clamp(0.0, 1.0));
            let level = decibels + self.tilt.at(stroke.strength) * ratio.log2() + chance * random.bell();
            let decay = decay * stroke.sustain * (1.0 + 0.06 * stroke.variation * random.signed());
            if pitch * ratio < HIGHEST_HERTZ {
                ring(&mut blocks, &clock, pitch * ratio, from_db(level), decay);
            }
        }
        let part = blocks.as_flattened()[..length].iter().map(MidSide::from).collect();
        self.envelope.add(part, self.level, name, stroke, mix);
    }

    fn warped_clock(&self, blocks: usize, strength: f64) -> Vec<WarpedBlock> {
        let mut glides: Vec<(f64, f64)> = self
            .glide
            .iter()
            .map(|(semitones, Positive(time))| {
                (from_semitones(semitones.at(strength)) - 1.0, (-1.0 / (time * RATE)).exp())
            })
            .collect();
        let mut now = 0.0;
        let mut next_block = || {
            let start = now;
            glides.retain(|(surplus, _)| surplus.abs() > 1e-9);
            let offsets = array::from_fn(|_| {
                let offset = now - start;
                now += 1.0;
                for (surplus, step) in &mut glides {
                    now += *surplus;
                    *surplus *= *step;
                }
                offset as f32
            });
            WarpedBlock { start, offsets }
        };
        (0..blocks).map(|_| next_block()).collect()
    }
}

/// Adds one decaying sine.
fn ring(blocks: &mut [[f32; BLOCK]], clock: &[WarpedBlock], hertz: f64, mut amplitude: f64, decay: f64) {
    let step = decay_per_frame(decay);
    let fade: [f32; BLOCK] = array::from_fn(|index| step.powf(index as f64) as f32);
    let (block_step, silent) = (step.powf(BLOCK as f64), from_db(SILENT_DB));
    let turns_per_frame = hertz / RATE;
    for (block, time) in blocks.iter_mut().zip(clock) {
        if amplitude < silent {
            break;
        }
        let phase = (time.start * turns_per_frame).fract() as f32;
        for ((sum, offset), fade) in block.iter_mut().zip(&time.offsets).zip(&fade) {
            *sum += amplitude as f32 * fade * sine(phase + offset * turns_per_frame as f32);
        }
        amplitude *= block_step;
    }
}

/// The sine of an angle in turns, in arithmetic that the compiler can vectorise.
fn sine(turns: f32) -> f32 {
    // Adding 1.5 * 2^23 pushes the fraction out of an f32, which rounds without a call.
    const ROUND: f32 = 12_582_912.0;
    let wrapped = turns - ((turns + ROUND) - ROUND);
    let angle = std::f32::consts::TAU * (0.25 - (0.25 - wrapped.abs()).abs()).copysign(wrapped);
    let square = angle * angle;
    let series = [-1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
    angle * series.iter().fold(1.0 / 362_880.0, |sum, term| sum * square + term)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_fast_sine_is_within_100_db_of_the_real_one() {
        for step in 0..30_000 {
            let turns = step as f32 / 1000.0;
            let exact = (f64::from(turns) * std::f64::consts::TAU).sin();
            assert!((f64::from(super::sine(turns)) - exact).abs() < 1e-5, "at {turns} turns");
        }
    }
}

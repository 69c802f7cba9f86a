//! The dense part of the reverb: a diffuser, and the feedback network that it feeds.
//!
//! Both mix their channels by orthogonal matrices, which lose and gain nothing. So the gains of the delays alone
//! set the decay, and every resonance dies at the same rate.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use super::space::{CHANNELS, LINES, STAGES, Space, longest, polarity, scatter};
use crate::parts::{DelayLine, gain_of, smoothing};

const PAIRS: usize = LINES / 2;
const BASS_HERTZ: f64 = 250.0;
/// The slowest and fastest turning of a pair of lines into each other, in turns a second. That keeps the
/// resonances moving, without the dullness and vibrato of delays that change their length.
const TURNS: [f64; 2] = [0.15, 0.7];

/// A space, and the one that is fading out with how much of it is left.
pub type Spaces<'a> = (&'a Space, Option<(&'a Space, f32)>);

/// What sound loses in each delay.
#[derive(Clone, Copy, Default)]
pub struct Losses {
    /// Makes the energy of the whole response the same at any decay and size.
    input: f32,
    stages: [[f32; CHANNELS]; STAGES],
    lines: [f32; LINES],
    /// How much more of the bass is kept.
    bass: [f32; LINES],
    /// The poles of low-passes.
    damping: [f32; LINES],
}

impl Losses {
    /// The middle falls by 60 dB in `decay` seconds and the bass in `bass_decay`. At `damping` hertz it takes half
    /// of `decay`.
    pub fn new(space: &Space, [decay, bass_decay, damping]: [f64; 3], rate: f64) -> Self {
        let kept = |frames: usize, seconds: f64| gain_of(-60.0 * frames as f64 / (seconds * rate));
        let lines = space.lines.map(|frames| kept(frames, decay) as f32);
        let stages = space.stages.map(|stage| stage.map(|frames| kept(frames, decay) as f32));
        let through_stages: f32 = stages.iter().map(|stage| mean_square(stage)).product();
        // Above the band, the loss is set at its top: it grows with the square of the frequency.
        let angle = (TAU * damping / rate).min(PI);
        let share = (angle * rate / (TAU * damping)).powi(2);
        let cosine = angle.cos();
        let pole = |frames: usize| {
            let power = kept(frames, decay / share).powi(2);
            let half_sum = (1.0 - power * cosine) / (1.0 - power);
            (half_sum - (half_sum * half_sum - 1.0).sqrt()) as f32
        };
        Self {
            input: ((1.0 - mean_square(&lines)) / through_stages).sqrt(),
            stages,
            lines,
            bass: from_fn(|line| kept(space.lines[line], bass_decay) as f32 - lines[line]),
            damping: space.lines.map(pole),
        }
    }

    pub fn towards(&self, other: &Self, fraction: f32) -> Self {
        Self {
            input: self.input + (other.input - self.input) * fraction,
            stages: from_fn(|stage| between(self.stages[stage], other.stages[stage], fraction)),
            lines: between(self.lines, other.lines, fraction),
            bass: between(self.bass, other.bass, fraction),
            damping: between(self.damping, other.damping, fraction),
        }
    }
}

#[derive(Default)]
struct State {
    lows: [f32; LINES],
    damped: [f32; LINES],
    cosines: [f32; PAIRS],
    sines: [f32; PAIRS],
}

pub struct Network {
    stages: [DelayLine<[f32; CHANNELS]>; STAGES],
    lines: DelayLine<[f32; LINES]>,
    stage_signs: [[f32; CHANNELS]; STAGES],
    /// In radians a frame.
    speeds: [f32; PAIRS],
    bass_smoothing: f32,
    state: State,
}

impl Network {
    pub fn new(rate: f64) -> Self {
        let greatest = Space::greatest(rate);
        let [slowest, fastest] = TURNS;
        let turns =
            |pair: usize| slowest + (fastest - slowest) * (pair as f64 + scatter(pair)) / PAIRS as f64;
        Self {
            stages: greatest.stages.map(|stage| DelayLine::new(longest(&stage))),
            lines: DelayLine::new(longest(&greatest.lines)),
            stage_signs: from_fn(|stage| from_fn(|channel| polarity(stage * CHANNELS + channel))),
            speeds: from_fn(|pair| (TAU * turns(pair) / rate) as f32 * polarity(pair)),
            bass_smoothing: smoothing(1000.0 / (TAU * BASS_HERTZ), rate) as f32,
            state: State::default(),
        }
    }

    pub fn clear(&mut self) {
        self.stages.iter_mut().for_each(DelayLine::clear);
        self.lines.clear();
        let angles: [f64; PAIRS] = from_fn(|pair| TAU * scatter(pair + 50));
        let (cosines, sines) = (angles.map(|it| it.cos() as f32), angles.map(|it| it.sin() as f32));
        self.state = State { cosines, sines, ..State::default() };
    }

    #[inline]
    pub fn tick(&mut self, input: [f32; 2], (space, fading): Spaces, losses: &Losses) -> [f32; 2] {
        let mut diffuse: [f32; CHANNELS] = from_fn(|channel| input[channel % 2] * losses.input);
        for (stage, lines) in self.stages.iter_mut().enumerate() {
            let late =
                read(lines, &space.stages[stage], fading.map(|(old, rest)| (&old.stages[stage], rest)));
            lines.push(diffuse);
            diffuse =
                hadamard(from_fn(|it| late[it] * losses.stages[stage][it] * self.stage_signs[stage][it]));
        }

        let late = read(&self.lines, &space.lines, fading.map(|(old, rest)| (&old.lines, rest)));
        let State { lows, damped, .. } = &mut self.state;
        for line in 0..LINES {
            lows[line] += (late[line] - lows[line]) * self.bass_smoothing;
            let kept = late[line] * losses.lines[line] + lows[line] * losses.bass[line];
            damped[line] = kept + (damped[line] - kept) * losses.damping[line];
        }
        let mut next = hadamard(self.turned());
        // Each channel of the diffuser feeds two lines, and the outputs hear the lines as they are fed.
        for (line, sample) in next.iter_mut().enumerate() {
            *sample += diffuse[line % CHANNELS];
        }
        self.lines.push(next);
        [next[1], next[12]]
    }

    #[inline]
    fn turned(&mut self) -> [f32; LINES] {
        let State { damped, cosines, sines, .. } = &mut self.state;
        let mut turned = [0.0; LINES];
        for pair in 0..PAIRS {
            let (cosine, sine, speed) = (cosines[pair], sines[pair], self.speeds[pair]);
            turned[pair] = damped[pair] * cosine - damped[pair + PAIRS] * sine;
            turned[pair + PAIRS] = damped[pair] * sine + damped[pair + PAIRS] * cosine;
            // Keeps the point on the unit circle.
            let correction = 1.5 - 0.5 * (cosine * cosine + sine * sine);
            cosines[pair] = (cosine - sine * speed) * correction;
            sines[pair] = (sine + cosine * speed) * correction;
        }
        turned
    }
}

#[inline]
fn read<const N: usize>(
    lines: &DelayLine<[f32; N]>,
    lengths: &[usize; N],
    fading: Option<(&[usize; N], f32)>,
) -> [f32; N] {
    let at =
        |lengths: &[usize; N]| from_fn(|index| lines.get(lengths[index]).map_or(0.0, |frame| frame[index]));
    let current = at(lengths);
    fading.map_or(current, |(old, rest)| between(current, at(old), rest))
}

#[inline]
fn between<const N: usize>(from: [f32; N], to: [f32; N], fraction: f32) -> [f32; N] {
    from_fn(|index| from[index] + (to[index] - from[index]) * fraction)
}

/// Spreads each channel evenly over all of them.
#[inline]
fn hadamard<const N: usize>(mut channels: [f32; N]) -> [f32; N] {
    for _ in 0..N.ilog2() {
        let before = channels;
        for index in 0..N / 2 {
            channels[2 * index] = before[index] + before[index + N / 2];
            channels[2 * index + 1] = before[index] - before[index + N / 2];
        }
    }
    let scale = (N as f32).sqrt().recip();
    from_fn(|index| channels[index] * scale)
}

fn mean_square(gains: &[f32]) -> f32 {
    gains.iter().map(|gain| gain * gain).sum::<f32>() / gains.len() as f32
}

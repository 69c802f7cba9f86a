//! Clouds: too many partials to list, as in cymbals, snare wires, stick noise and the room.
//!
//! One inverse transform makes all the partials as a steady sound. A filter that changes with time
//! then gives each frequency its own rise and decay, at a cost that is the same for any number of them.

use std::array;
use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

use rustfft::FftDirection::{Forward, Inverse};
use serde::Deserialize;

use crate::envelope::{Envelope, fading};
use crate::partials::Partials;
use crate::random::Random;
use crate::signal::{MidSide, RATE, decay_per_frame, fade_in, fft, from_db};
use crate::stroke::Stroke;
use crate::values::{Curve, Dynamic};

/// A cloud is made until it has lost this much.
const RANGE_DB: f64 = 72.0;
/// The slope, for each octave, beyond the ends of a spectrum.
const SKIRT_DB: f64 = -30.0;
/// The steady sound has at least this many frames, so that its partials are in tune,
const SHORTEST_LOOP: usize = 1 << 11;
/// and repeats after this many (1.4 s), by when its noisy share has mostly died away.
const LONGEST_LOOP: usize = 1 << 16;
/// A cloud begins at a random value. Without this rise, that step is a click that differs in each take.
const ONSET_FRAMES: usize = 16;
const WINDOW: usize = 256;
const HOP: usize = WINDOW / 2;

static PHASES: LazyLock<[MidSide; 256]> =
    LazyLock::new(|| array::from_fn(|step| MidSide::cis((TAU * step as f64 / 256.0) as f32)));

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cloud {
    /// The root mean square at the start, in decibels.
    #[serde(default)]
    level: Dynamic,
    #[serde(default)]
    partials: Partials,
    /// Decibels over frequency.
    spectrum: Curve,
    /// Decibels for each octave, added to `spectrum`.
    #[serde(default)]
    tilt: Dynamic,
    /// Seconds to lose 60 dB, over frequency.
    decay: Curve,
    /// The time constant of the rise, over frequency: a cymbal's energy climbs from low modes to high.
    bloom: Option<Curve>,
    /// The side signal's level against the mid's: 0 is mono.
    #[serde(default)]
    pub width: f32,
    #[serde(default)]
    envelope: Envelope,
}

impl Cloud {
    pub fn add_to(&self, mix: &mut [MidSide], name: &str, stroke: &Stroke) {
        let slowest = self.decay.highest() * stroke.sustain;
        let length = self.envelope.audible_frames(slowest * RANGE_DB / 60.0, stroke);
        let size = length.next_power_of_two().clamp(SHORTEST_LOOP, LONGEST_LOOP);
        let steady = self.steady_sound(size, stroke, &mut stroke.random(name));
        let mut part = if self.decay.is_flat() && self.bloom.is_none() {
            steady.into_iter().cycle().take(length).collect()
        } else {
            self.evolve(&steady, length, stroke)
        };
        // The decay that all frequencies share is applied frame by frame, which keeps the onset sharp.
        for (frame, level) in part.iter_mut().zip(fading(slowest)) {
            *frame *= level as f32;
        }
        fade_in(&mut part, ONSET_FRAMES);
        self.envelope.add(part, self.level, name, stroke, mix);
    }

    /// A seamless loop of `size` frames whose mid channel has a power of 1.
    fn steady_sound(&self, size: usize, stroke: &Stroke, random: &mut Random) -> Vec<MidSide> {
        let mut power = self.partials.power(size / 2, stroke, random);
        self.colour(&mut power, stroke);
        let total: f64 = power.iter().map(|bin| f64::from(*bin)).sum();
        let scale = (0.5 / total.max(1e-30)) as f32;
        let mut spectrum = vec![MidSide::ZERO; size];
        let phases = &*PHASES;
        for (bin, power) in power.iter().enumerate().skip(1) {
            let [mid, side, ..] = random.bits().to_le_bytes().map(|byte| phases[usize::from(byte)]);
            let (amplitude, side) = ((power * scale).sqrt(), side * MidSide::I * self.width);
            spectrum[bin] = (mid + side) * amplitude;
            spectrum[size - bin] = (mid - side).conj() * amplitude;
        }
        fft(size, Inverse).process(&mut spectrum);
        spectrum
    }

    fn colour(&self, power: &mut [f32], stroke: &Stroke) {
        let hertz_per_bin = RATE / 2.0 / power.len() as f64 / stroke.tuning;
        let tilt = self.tilt.at(stroke.strength);
        power[0] = 0.0;
        let mut first = 1;
        while first < power.len() {
            // Steps of under one percent in frequency are fine enough, and far fewer than the bins.
            let end = (first + 1 + first / 128).min(power.len());
            let hertz = first as f64 * hertz_per_bin;
            let decibels = self.spectrum.at(hertz)
                + SKIRT_DB * self.spectrum.octaves_outside(hertz)
                + tilt * (hertz / 1000.0).log2();
            let gain = from_db(2.0 * decibels.max(-150.0)) as f32;
            power[first..end].iter_mut().for_each(|bin| *bin *= gain);
            first = end;
        }
    }

    /// Gives each frequency its bloom and the part of its decay that is faster than the slowest.
    fn evolve(&self, steady: &[MidSide], length: usize, stroke: &Stroke) -> Vec<MidSide> {
        let hertz = |bin: usize| bin.min(WINDOW - bin) as f64 * RATE / WINDOW as f64 / stroke.tuning;
        let per_hop = |seconds: f64| decay_per_frame(seconds * stroke.sustain).powf(HOP as f64);
        let shared = per_hop(self.decay.highest());
        let decay: [f32; WINDOW] = array::from_fn(|bin| (per_hop(self.decay.at(hertz(bin))) / shared) as f32);
        let rise: [f32; WINDOW] = array::from_fn(|bin| match &self.bloom {
            Some(bloom) => (-(HOP as f64) / (bloom.at(hertz(bin)) * RATE)).exp() as f32,
            None => 0.0,
        });
        let window: [f32; WINDOW] = array::from_fn(|index| (PI * index as f64 / WINDOW as f64).sin() as f32);
        let (forward, inverse) = (fft(WINDOW, Forward), fft(WINDOW, Inverse));
        let mut scratch = vec![MidSide::ZERO; inverse.get_inplace_scratch_len()];
        let (mut level, mut missing) = ([1.0 / WINDOW as f32; WINDOW], rise);

        // The sound repeats, so one turn of the loop has all the spectra that there are.
        let wrap = steady.len() - 1;
        let mut spectra: Vec<[MidSide; WINDOW]> = (0..steady.len().min(length + HOP))
            .step_by(HOP)
            .map(|start| array::from_fn(|index| steady[(start + index) & wrap] * window[index]))
            .collect();
        forward.process(spectra.as_flattened_mut());

        // The first window is centred on frame 0, so the output begins one hop early.
        let mut output = vec![MidSide::ZERO; length + HOP + WINDOW];
        for (start, mut slice) in (0..length + HOP).step_by(HOP).zip(spectra.iter().copied().cycle()) {
            for bin in 0..WINDOW {
                slice[bin] *= level[bin] * (1.0 - missing[bin]);
                // The floors keep the arithmetic out of the slow subnormal range.
                level[bin] = (level[bin] * decay[bin]).max(1e-12);
                missing[bin] = (missing[bin] * rise[bin]).max(1e-12);
            }
            inverse.process_with_scratch(&mut slice, &mut scratch);
            for ((sum, frame), weight) in output[start..].iter_mut().zip(&slice).zip(&window) {
                *sum += frame * weight;
            }
        }
        output.drain(..HOP);
        output.truncate(length);
        output
    }
}

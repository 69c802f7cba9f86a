//! Onsets by spectral flux, after Böck and Widmer's SuperFlux, and pitch classes for hearing chords change.

use std::f32::consts::PI;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftPlanner};

use super::{FRAMES_A_SECOND, Recording, curve};

pub const CHROMA_FRAMES: usize = 10;
const WORKING_RATE: u32 = 22_050;
const WINDOW_SECONDS: f64 = 0.046;
/// Where the bass and the middle end, in hertz.
const BAND_TOPS: [f64; 2] = [130.0, 2500.0];
const PITCHED: Range<f64> = 80.0..2000.0;
/// Of the spectrum of a sound at an RMS level of 1. More would make a hi-hat count as much as a snare.
const COMPRESSION: f32 = 1.5;
/// −90 dB. Under it there is only dither.
const SILENCE: f32 = 3e-5;

struct Transform {
    fft: Arc<dyn Fft<f32>>,
    window: Vec<f32>,
    bins: Vec<Complex32>,
    scratch: Vec<Complex32>,
    bin_hertz: f64,
}

impl Transform {
    fn new(seconds: f64, rate: f64) -> Self {
        let size = 1 << (seconds * rate).log2().round().max(4.0) as u32;
        let fft = FftPlanner::new().plan_fft_forward(size);
        Self {
            window: (0..size)
                .map(|at| (PI * at as f32 / size as f32).sin().powi(2) * 4.0 / size as f32)
                .collect(),
            bins: vec![Complex32::ZERO; size],
            scratch: vec![Complex32::ZERO; fft.get_inplace_scratch_len()],
            bin_hertz: rate / size as f64,
            fft,
        }
    }

    fn around(&mut self, sound: &[f32], centre: usize) -> &[Complex32] {
        let half = self.bins.len() / 2;
        let (lead, heard) = (half.saturating_sub(centre), &sound[centre.saturating_sub(half)..]);
        self.bins.fill(Complex32::ZERO);
        for ((bin, weight), value) in self.bins[lead..].iter_mut().zip(&self.window[lead..]).zip(heard) {
            bin.re = weight * value;
        }
        self.fft.process_with_scratch(&mut self.bins, &mut self.scratch);
        &self.bins[..half]
    }

    /// Six to the octave from 30 Hz, where the bins are fine enough.
    fn filters(&self) -> Vec<Range<usize>> {
        let edge = |step| (30.0 * (f64::from(step) / 6.0).exp2() / self.bin_hertz).round().max(1.0) as usize;
        let mut edges: Vec<usize> = (0..51).map(edge).filter(|bin| *bin <= self.bins.len() / 2).collect();
        edges.dedup();
        edges.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    fn pitch_classes(&self) -> Vec<(usize, usize)> {
        let hertz = |bin: usize| bin as f64 * self.bin_hertz;
        let class = |bin| (12.0 * (hertz(bin) / 440.0).log2()).round().rem_euclid(12.0) as usize;
        let pitched = (0..self.bins.len() / 2).filter(|bin| PITCHED.contains(&hertz(*bin)));
        pitched.map(|bin| (bin, class(bin))).collect()
    }
}

/// Mono, at about the working rate. What aliases still marks the same onsets.
fn reduce(channels: &[&[f32]], factor: usize) -> Vec<f32> {
    let mut mono = vec![0.0; channels.first().map_or(0, |it| it.len() / factor)];
    let share = 1.0 / (factor * channels.len()) as f32;
    for channel in channels {
        for (value, group) in mono.iter_mut().zip(channel.chunks_exact(factor)) {
            *value += group.iter().map(|it| it * share).sum::<f32>();
        }
    }
    mono
}

pub fn analyse(
    channels: &[&[f32]],
    rate: u32,
    progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
) -> Option<Recording> {
    let factor = (rate / WORKING_RATE).max(1);
    let (mut sound, rate) = (reduce(channels, factor as usize), f64::from(rate) / f64::from(factor));
    let hop = rate / FRAMES_A_SECOND;
    let frames = (sound.len() as f64 / hop) as usize;
    let start_of = |frame: usize| ((frame as f64 * hop).round() as usize).min(sound.len());
    let starts: Vec<usize> = (0..=frames).map(start_of).collect();
    let peak = |pair: &[usize]| sound[pair[0]..pair[1]].iter().fold(0.0, |peak, it| it.abs().max(peak));
    let peaks = starts.windows(2).map(peak).collect();
    let power = sound.iter().map(|it| f64::from(*it).powi(2)).sum::<f64>() / sound.len().max(1) as f64;
    let gain = if power.sqrt() as f32 > SILENCE { power.sqrt().recip() as f32 } else { 0.0 };
    sound.iter_mut().for_each(|value| *value *= gain);

    let (mut short, mut long) =
        (Transform::new(WINDOW_SECONDS, rate), Transform::new(4.0 * WINDOW_SECONDS, rate));
    let (filters, classes) = (short.filters(), long.pitch_classes());
    let band_of =
        |it: &Range<usize>| BAND_TOPS.partition_point(|top| *top <= it.start as f64 * short.bin_hertz);
    let bands: Vec<usize> = filters.iter().map(band_of).collect();
    let (mut onsets, mut chroma) = ([(); 3].map(|()| vec![0.0; frames]), vec![[0.0; 12]]);
    // The levels of this frame, and of the two before it.
    let mut levels = [(); 3].map(|()| vec![0.0_f32; filters.len()]);
    for (frame, &centre) in starts[..frames].iter().enumerate() {
        if frame % 200 == 0 {
            progress(frame as f32 / frames as f32).continue_value()?;
        }
        levels.rotate_right(1);
        let ([now, _, earlier], bins) = (&mut levels, short.around(&sound, centre));
        for (index, filter) in filters.iter().enumerate() {
            now[index] = (COMPRESSION
                * bins[filter.clone()].iter().map(Complex32::norm_sqr).sum::<f32>().sqrt())
            .ln_1p();
            // Against its neighbours too, so that vibrato is no onset.
            onsets[bands[index]][frame] += (now[index] - curve::peak_near(earlier, index as f64, 1)).max(0.0);
        }
        if frame % CHROMA_FRAMES == 0 {
            let (bins, mut power) = (long.around(&sound, centre), [0.0_f32; 12]);
            classes.iter().for_each(|&(bin, class)| power[class] += bins[bin].norm_sqr());
            let sums = chroma[chroma.len() - 1];
            chroma.push(std::array::from_fn(|class| sums[class] + power[class].sqrt()));
        }
    }
    balance(&mut onsets, &bands);
    Some(Recording { onsets, chroma, peaks })
}

/// Keeps what stands out, and brings the bands closer in level without making much of an empty one.
fn balance(onsets: &mut [Vec<f32>; 3], bands: &[usize]) {
    let mut levels = [0.0; 3];
    for (band, values) in onsets.iter_mut().enumerate() {
        let filters = bands.iter().filter(|it| **it == band).count().max(1) as f32;
        let usual = curve::moving_mean(values, 20);
        values.iter_mut().zip(usual).for_each(|(value, usual)| *value = (*value - usual).max(0.0) / filters);
        levels[band] = curve::mean(&values.iter().map(|it| it * it).collect::<Vec<_>>()).sqrt();
    }
    let floor = 0.3 * curve::best(levels).1 + f32::EPSILON;
    for (values, level) in onsets.iter_mut().zip(levels) {
        values.iter_mut().for_each(|value| *value /= level + floor);
    }
}

//! The tempo, second by second: the likeliest path through how well the onsets repeat at each beat, bar and
//! division of a beat.

use backbeat_model::Meter;
use rustfft::FftPlanner;
use rustfft::num_complex::Complex32;

use super::{FRAMES_A_SECOND, curve, is_compound, pulse_of};

/// The frames from one estimate to the next.
pub const STRIDE: usize = 100;
const SLOWEST_BPM: f64 = 40.0;
const STEPS_AN_OCTAVE: f64 = 96.0;
/// Up to 320 beats a minute.
const STEPS: usize = 289;
const LARGEST_MOVE: usize = 6;
const MOVE_COST: f32 = 0.02;
/// In frames: the longest repeat that is looked for, and the width of the bell that each estimate hears.
const LONGEST_LAG: usize = 1000;
const WINDOW: f32 = 300.0;
const FFT_SIZE: usize = 4096;
/// What listeners tend to count, and by how many octaves they stray from it.
const USUAL_BPM: f64 = 116.0;
const USUAL_COMPOUND_BPM: f64 = 75.0;
const USUAL_OCTAVES: f32 = 1.5;
const TOLD_OCTAVES: f32 = 0.1;
/// Noise scores under this, for each second.
const FAINT: f32 = 0.5;

pub struct Course {
    /// The frames in a beat, every [`STRIDE`].
    pub periods: Vec<f32>,
    pub is_faint: bool,
}

fn bpm_of(step: usize) -> f64 {
    SLOWEST_BPM * (step as f64 / STEPS_AN_OCTAVE).exp2()
}

fn period_of(step: usize) -> f64 {
    60.0 * FRAMES_A_SECOND / bpm_of(step)
}

/// `near` is in beats a minute.
pub fn follow(onsets: &[Vec<f32>; 3], meter: Meter, near: Option<f64>) -> Course {
    let repeats = autocorrelations(onsets);
    let usual = if is_compound(meter) { USUAL_COMPOUND_BPM } else { USUAL_BPM };
    let (centre, width) = near.map_or((usual, USUAL_OCTAVES), |bpm| (bpm, TOLD_OCTAVES));
    let centre = centre.clamp(SLOWEST_BPM, bpm_of(STEPS - 1));
    let priors: Vec<f32> =
        (0..STEPS).map(|step| curve::bell((bpm_of(step) / centre).log2() as f32, width)).collect();
    // A song is in 4/4 until someone says otherwise, so that meter does not rule out the others.
    let bars = match meter {
        Meter::COMMON => vec![(4.0, 1.0), (3.0, 0.8), (5.0, 0.7)],
        _ => vec![(meter.bar_ticks().as_f64() / pulse_of(meter).as_f64(), 1.0)],
    };
    let paths = bars.into_iter().map(|(beats, trust)| {
        let scores = |repeats: &Vec<f32>| -> Vec<f32> {
            let score =
                |step| trust * priors[step] * support(repeats, period_of(step), beats, is_compound(meter));
            (0..STEPS).map(score).collect()
        };
        best_path(repeats.iter().map(scores))
    });
    let (score, path) = paths.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    let periods: Vec<f32> = path.iter().map(|step| period_of(*step) as f32).collect();
    Course { periods: curve::blurred(&periods, 2.0), is_faint: score < FAINT * path.len() as f32 }
}

/// How well the onsets repeat at a beat of `period` frames, at its divisions, and at bars of `beats`.
fn support(repeats: &[f32], period: f64, beats: f64, is_compound: bool) -> f32 {
    let at = |beats: f64| curve::value_at(repeats, beats * period);
    let (halves, thirds) = (at(0.5) + 0.5 * at(0.25), 0.5 * (at(1.0 / 3.0) + at(2.0 / 3.0)));
    let divisions = if is_compound { 2.0 * thirds } else { halves.max(thirds) };
    let is_duple = [1.0, 2.0, 4.0, 8.0].contains(&beats);
    let bars = if is_duple { at(2.0) + at(4.0) + at(8.0) } else { 1.5 * (at(beats) + at(2.0 * beats)) };
    at(1.0) + divisions + bars
}

/// One every [`STRIDE`]. Each band is compared with itself, so that a kick does not pass for a snare.
fn autocorrelations(onsets: &[Vec<f32>; 3]) -> Vec<Vec<f32>> {
    let bands = onsets.each_ref().map(|band| -> Vec<f32> {
        let band = curve::blurred(band, 1.5);
        band.iter().zip(curve::moving_mean(&band, 100)).map(|(value, usual)| value - usual).collect()
    });
    let frames = bands[0].len();
    let power = bands.iter().flatten().map(|it| it * it).sum::<f32>() / frames as f32;
    // Keeps the noise in a pause from weighing as much as the playing.
    let floor = 0.18 * WINDOW * power * FFT_SIZE as f32 + f32::EPSILON;
    let window: Vec<f32> = (0..=LONGEST_LAG).map(|distance| curve::bell(distance as f32, WINDOW)).collect();
    let fft = FftPlanner::new().plan_fft_forward(FFT_SIZE);
    let around = |centre: usize| {
        let mut spectrum = vec![Complex32::ZERO; FFT_SIZE];
        for band in &bands {
            let heard = centre.saturating_sub(LONGEST_LAG)..(centre + LONGEST_LAG).min(frames);
            let mut bins: Vec<Complex32> =
                heard.map(|at| (band[at] * window[at.abs_diff(centre)]).into()).collect();
            bins.resize(FFT_SIZE, Complex32::ZERO);
            fft.process(&mut bins);
            spectrum.iter_mut().zip(bins).for_each(|(sum, bin)| sum.re += bin.norm_sqr());
        }
        // The spectrum is real and even, so the forward transform is its inverse too.
        fft.process(&mut spectrum);
        spectrum[..LONGEST_LAG].iter().map(|it| it.re / (spectrum[0].re + floor)).collect()
    };
    (0..frames).step_by(STRIDE).map(around).collect()
}

/// Viterbi's: the greatest sum of scores, less what its moves cost, and the steps that give it.
fn best_path(scores: impl Iterator<Item = Vec<f32>>) -> (f32, Vec<usize>) {
    let costs: Vec<f32> = (0..=LARGEST_MOVE).map(|steps| MOVE_COST * (steps as f32).powf(1.5)).collect();
    let (mut totals, mut origins) = (vec![0.0; STEPS], Vec::<Vec<usize>>::new());
    for scores in scores {
        let arrive = |step: usize| {
            let near = step.saturating_sub(LARGEST_MOVE)..(step + LARGEST_MOVE + 1).min(STEPS);
            let (index, total) =
                curve::best(near.clone().map(|from| totals[from] - costs[from.abs_diff(step)]));
            (near.start + index, total + scores[step])
        };
        let (from, arrived) = (0..STEPS).map(arrive).unzip();
        origins.push(from);
        totals = arrived;
    }
    let (mut step, total) = curve::best(totals);
    let mut path: Vec<usize> = origins
        .iter()
        .rev()
        .map(|from| {
            let before = from[step];
            std::mem::replace(&mut step, before)
        })
        .collect();
    path.reverse();
    (total, path)
}

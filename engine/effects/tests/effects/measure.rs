//! Measurements that share no code with what they measure.

use std::f64::consts::TAU;
use std::io::Write;
use std::process::{Command, Stdio};

use rustfft::FftPlanner;
use rustfft::num_complex::Complex;

use crate::rig::Audio;

#[track_caller]
pub fn assert_near(found: impl Into<f64>, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    let found = found.into();
    assert!((found - expected).abs() <= tolerance, "{what:?}: {found}, not {expected} ± {tolerance}");
}

pub fn decibels(gain: impl Into<f64>) -> f64 {
    20.0 * gain.into().abs().log10()
}

pub fn peak(signal: &[f32]) -> f32 {
    signal.iter().fold(0.0, |peak, sample| peak.max(sample.abs()))
}

pub fn energy(signal: &[f32]) -> f64 {
    signal.iter().map(|sample| f64::from(*sample).powi(2)).sum()
}

/// The gain in dB at one frequency, from an impulse response.
pub fn response_at(response: &[f32], hertz: f64, rate: u32) -> f64 {
    let turn = Complex::from_polar(1.0, TAU * hertz / f64::from(rate));
    decibels(
        response.iter().fold(Complex::<f64>::default(), |sum, sample| sum * turn + f64::from(*sample)).norm(),
    )
}

pub fn transform(signal: &[f32]) -> Vec<Complex<f64>> {
    let mut bins: Vec<_> = signal.iter().map(|sample| Complex::from(f64::from(*sample))).collect();
    FftPlanner::new().plan_fft_forward(bins.len()).process(&mut bins);
    bins
}

/// What is within about a third of an octave of a frequency.
pub fn band_of(signal: &[f32], hertz: f64, rate: u32) -> Vec<f32> {
    let mut bins =
        transform(&[signal, &vec![0.0; signal.len().next_power_of_two() * 2 - signal.len()]].concat());
    let size = bins.len();
    for (index, bin) in bins.iter_mut().enumerate() {
        let octaves = (index as f64 * f64::from(rate) / size as f64 / hertz).log2();
        *bin *= (-(octaves * 4.0).powi(2)).exp() * 2.0 / size as f64;
    }
    FftPlanner::new().plan_fft_inverse(size).process(&mut bins);
    bins[..signal.len()].iter().map(|bin| bin.re as f32).collect()
}

pub struct Reference {
    pub momentary: f64,
    pub short_term: f64,
    pub integrated: f64,
    pub true_peak: f64,
}

/// What `ffmpeg`'s `ebur128` reads at the end.
pub fn reference([left, right]: &Audio, rate: u32) -> Reference {
    let mut ffmpeg = Command::new("ffmpeg")
        .args(["-v", "error", "-f", "f32le", "-ac", "2", "-ar", &rate.to_string(), "-i", "-"])
        .args(["-af", "ebur128=peak=true:metadata=1,ametadata=print:file=-", "-f", "null", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("ffmpeg is installed");
    let samples = left.iter().zip(right).flat_map(|(left, right)| [left, right]);
    let bytes: Vec<u8> = samples.flat_map(|sample| sample.to_le_bytes()).collect();
    // All that it prints for a few seconds fits the pipe.
    ffmpeg.stdin.take().unwrap().write_all(&bytes).unwrap();
    let printed = String::from_utf8(ffmpeg.wait_with_output().unwrap().stdout).unwrap();
    let last = |key: &str| -> f64 {
        let prefix = format!("lavfi.r128.{key}=");
        printed.lines().rev().find_map(|line| line.strip_prefix(&prefix)).expect(key).parse().unwrap()
    };
    let true_peak = decibels(last("true_peaks_ch0").max(last("true_peaks_ch1")));
    Reference { momentary: last("M"), short_term: last("S"), integrated: last("I"), true_peak }
}

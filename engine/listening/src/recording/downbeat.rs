//! Tells beats from off-beats, and downbeats from the other beats.

use super::spectrum::CHROMA_FRAMES;
use super::{FRAMES_A_SECOND, NEAR, Recording, curve};

/// What it counts for that the playing starts on a beat, and on a downbeat. Most does.
const STARTS_ON_A_BEAT: f32 = 0.5;
const STARTS_ON_A_DOWNBEAT: f32 = 1.0;
/// Faster than this, kick and snare by turns are counted as eighths, as in a polka.
const FASTEST_BACKBEAT: f64 = 176.0;

fn between(frames: &[f64]) -> Vec<f64> {
    frames.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect()
}

fn mean_period(frames: &[f64]) -> f64 {
    (frames[frames.len() - 1] - frames[0]) / (frames.len() - 1) as f64
}

/// From 0 to 1: how the pitches in the `span` frames after a place differ from those before it.
fn chord_change(Recording { chroma, .. }: &Recording, frame: f64, span: f64) -> f32 {
    let sums = |frame: f64| chroma[((frame / CHROMA_FRAMES as f64 + 1.0) as usize).min(chroma.len() - 1)];
    let [from, at, to] = [frame - span, frame, frame + span].map(sums);
    let (mut both, mut before, mut after) = (0.0, 0.0, 0.0);
    for class in 0..12 {
        let (old, new) = (at[class] - from[class], to[class] - at[class]);
        (both, before, after) = (both + old * new, before + old * old, after + new * new);
    }
    if before * after > 0.0 { 1.0 - both / (before * after).sqrt() } else { 0.0 }
}

/// Twice the tracked tempo, if kick and snare take turns within its beats: a backbeat falls on a beat.
pub fn backbeat_tempo(recording: &Recording, tracked: &[f64]) -> Option<f64> {
    let bpm = 120.0 * FRAMES_A_SECOND / mean_period(Some(tracked).filter(|it| it.len() > 2)?);
    let ([bass, middle, _], others) = (&recording.onsets, between(tracked));
    let lean = |band: &[f32]| {
        let sum =
            |frames: &[f64]| frames.iter().map(|frame| curve::peak_near(band, *frame, NEAR)).sum::<f32>();
        (sum(tracked) - sum(&others)) / (sum(tracked) + sum(&others))
    };
    let (bass, middle) = (lean(bass), lean(middle));
    let take_turns = bass * middle < 0.0 && bass.abs().min(middle.abs()) > 0.15;
    (take_turns && bpm <= FASTEST_BACKBEAT).then_some(bpm)
}

/// The tracked frames, or the ones between them if the weight of the music lies there.
pub fn on_the_beat(recording: &Recording, tracked: Vec<f64>, start: f64) -> Vec<f64> {
    if tracked.len() < 3 {
        return tracked;
    }
    let (period, [bass, middle, _]) = (mean_period(&tracked), &recording.onsets);
    let weight = |frames: &[f64]| {
        let at = |frame: &f64| {
            let onsets = curve::peak_near(bass, *frame, NEAR) + curve::peak_near(middle, *frame, NEAR);
            onsets + 5.0 * chord_change(recording, *frame, period)
        };
        let starts = frames.iter().any(|frame| (frame - start).abs() < 2.5 * NEAR as f64);
        curve::mean(&frames.iter().map(at).collect::<Vec<_>>()) + if starts { STARTS_ON_A_BEAT } else { 0.0 }
    };
    let others = between(&tracked);
    if weight(&others) > weight(&tracked) { others } else { tracked }
}

/// Which beat begins the first whole bar. A downbeat has bass and a new chord, and seldom the snare.
/// In a meter such as 7/8 it can lie half-way between two.
pub fn first(recording: &Recording, beats: &[f64], beats_in_bar: f64) -> f64 {
    let (frames, in_beat) = if beats_in_bar.fract() == 0.0 {
        (beats.to_vec(), 1.0)
    } else {
        (beats.iter().zip(between(beats)).flat_map(|(beat, half)| [*beat, half]).collect(), 2.0)
    };
    let [bass, middle, _] = recording.onsets.each_ref().map(|band| -> Vec<f32> {
        let peaks: Vec<f32> = frames.iter().map(|frame| curve::peak_near(band, *frame, NEAR)).collect();
        let usual = curve::mean(&peaks) + f32::EPSILON;
        peaks.iter().map(|peak| peak / usual).collect()
    });
    let span = 2.0 * mean_period(beats);
    let weight = |at: usize| bass[at] - 0.5 * middle[at] + 10.0 * chord_change(recording, frames[at], span);
    let in_bar = ((beats_in_bar * in_beat).round() as usize).clamp(1, frames.len());
    let score = |first: usize| {
        let weights: Vec<f32> = (first..frames.len()).step_by(in_bar).map(weight).collect();
        curve::mean(&weights) + if first == 0 { STARTS_ON_A_DOWNBEAT } else { 0.0 }
    };
    curve::best((0..in_bar).map(score)).0 as f64 / in_beat
}

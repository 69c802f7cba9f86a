//! Places each beat by dynamic programming, after Ellis, but with inertia: a beat is about as long as the last.

use super::curve;
use super::tempo::STRIDE;

/// Time is resampled so that a beat at the expected tempo has this many steps.
const STEPS: usize = 48;
const LEEWAY: usize = 5;
const LENGTHS: usize = 2 * LEEWAY + 1;
const LONGEST: usize = STEPS + LEEWAY;
/// The cost of a beat's squared log ratio to the expected beat, and to the one before.
const TIGHTNESS: f32 = 30.0;
const INERTIA: f32 = 300.0;

/// The frames of the beats.
pub fn track(strength: &[f32], periods: &[f32]) -> Vec<f64> {
    let next =
        |frame: &f64| Some(frame + f64::from(curve::value_at(periods, frame / STRIDE as f64)) / STEPS as f64);
    let frames: Vec<f64> =
        std::iter::successors(Some(0.0), next).take_while(|it| *it < strength.len() as f64).collect();
    let strength = curve::blurred(strength, 1.5);
    let heard = frames.iter().map(|frame| curve::value_at(&strength, *frame));
    let onsets: Vec<f32> = std::iter::repeat_n(0.0, LONGEST).chain(heard).collect();

    let lengths: [usize; LENGTHS] = std::array::from_fn(|index| STEPS - LEEWAY + index);
    let misfit = |a: usize, b: usize| (a as f32 / b as f32).ln().powi(2);
    let strains = lengths.map(|length| TIGHTNESS * misfit(length, STEPS));
    let changes = lengths.map(|length| lengths.map(|before| INERTIA * misfit(length, before)));
    // For a beat on each step that ends a beat of each length: the best total, and the length before.
    let mut totals = vec![[0.0_f32; LENGTHS]; onsets.len()];
    let mut origins = vec![[0_u8; LENGTHS]; onsets.len()];
    for step in LONGEST..onsets.len() {
        for (index, length) in lengths.into_iter().enumerate() {
            // What is played between the beats holds the grid through syncopation.
            let back = |twelfths: usize| onsets[step - (length * twelfths + 6) / 12];
            let between = (0.5 * back(6) + 0.25 * (back(3) + back(9))).max(0.5 * back(4) + 0.25 * back(8));
            let before = totals[step - length].iter().zip(&changes[index]).map(|(total, cost)| total - cost);
            let (origin, total) = curve::best(before);
            totals[step][index] = total + onsets[step] + between - strains[index];
            origins[step][index] = origin as u8;
        }
    }

    let last_beat = onsets.len() - STEPS;
    let (end, _) = curve::best(totals[last_beat..].iter().flatten().copied());
    let (mut step, mut index, mut beats) = (last_beat + end / LENGTHS, end % LENGTHS, Vec::new());
    while step >= LONGEST {
        beats.push(frames[step - LONGEST]);
        (step, index) = (step - lengths[index], origins[step][index].into());
    }
    // A beat on the very first frame can fall just before it.
    if let [.., second, first] = beats[..] {
        beats.push(2.0 * first - second);
    }
    beats.reverse();
    beats
}

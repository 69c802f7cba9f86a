//! Where in the bar a recording leans, and how well a groove leans with it.

use std::ops::Range;

use backbeat_model::{Meter, Tick};

use super::outline::{Outline, Voice};
use crate::Recording;

/// Sixteenths and eighth-note triplets both lie on a grid of this many ticks.
const SLOT: i64 = 80;
const BARS: i64 = 2;
/// Of a long pattern, this many times two bars are compared.
const MOST_PASSES: f32 = 8.0;

/// The mean onsets of a recording over two bars.
#[derive(Debug, Clone, PartialEq)]
pub struct Accents {
    meter: Meter,
    pub bpm: f64,
    /// For each slot: the bass, the middle, and all bands together.
    profile: [Vec<f32>; 3],
    /// The mean onset on the beats. The better the grid fits the recording, the greater.
    pub on_beats: f32,
}

fn is_on_grid(slot: usize) -> bool {
    slot.is_multiple_of(3) || slot.is_multiple_of(4)
}

/// Pearson's, over the slots that are a sixteenth or a triplet.
fn correlation(a: &[f32], b: &[f32]) -> f32 {
    let [mut count, mut sum_a, mut sum_b, mut aa, mut bb, mut ab] = [0.0; 6];
    for (_, (a, b)) in a.iter().zip(b).enumerate().filter(|(slot, _)| is_on_grid(*slot)) {
        (count, sum_a, sum_b) = (count + 1.0, sum_a + a, sum_b + b);
        (aa, bb, ab) = (aa + a * a, bb + b * b, ab + a * b);
    }
    let spread: f32 = (count * aa - sum_a * sum_a) * (count * bb - sum_b * sum_b);
    if spread > 1e-9 { (count * ab - sum_a * sum_b) / spread.sqrt() } else { 0.0 }
}

impl Accents {
    /// Listens to a span of `ticks`, counted from a downbeat. `seconds_at` gives their time in the recording.
    pub fn of(
        recording: &Recording,
        meter: Meter,
        ticks: Range<f64>,
        seconds_at: &dyn Fn(f64) -> f64,
    ) -> Self {
        let slots = (meter.bar_ticks() * BARS).0 / SLOT;
        let (mut profile, mut counts) =
            ([(); 3].map(|()| vec![0.0; slots as usize]), vec![0.0_f32; slots as usize]);
        for slot in (ticks.start / SLOT as f64).round() as i64..(ticks.end / SLOT as f64).round() as i64 {
            let [bass, middle, treble] = recording.onsets_at(seconds_at((slot * SLOT) as f64));
            let slot = slot.rem_euclid(slots) as usize;
            for (sums, onset) in profile.iter_mut().zip([bass, middle, bass + middle + treble]) {
                sums[slot] += onset;
            }
            counts[slot] += 1.0;
        }
        for sums in &mut profile {
            let means: Vec<f32> = sums.iter().zip(&counts).map(|(sum, count)| sum / count.max(1.0)).collect();
            // A stroke is heard in the slots beside its own too. Less than two bars are taken to repeat.
            let at = |slot: usize| {
                means[(slot + if counts[slot % means.len()] > 0.0 { 0 } else { means.len() / 2 })
                    % means.len()]
            };
            let own = |slot: usize| {
                let beside =
                    [slot + 1, slot + means.len() - 1].into_iter().filter(|it| is_on_grid(it % means.len()));
                if beside.map(at).any(|other| other > at(slot)) { 0.0 } else { at(slot) }
            };
            *sums = (0..means.len()).map(own).collect();
        }
        let beats = profile[2].iter().step_by((crate::recording::pulse_of(meter).0 / SLOT) as usize);
        let on_beats = beats.clone().sum::<f32>() / beats.len() as f32;
        let quarters = (ticks.end - ticks.start) / Tick::QUARTER.as_f64();
        let bpm = 60.0 * quarters / (seconds_at(ticks.end) - seconds_at(ticks.start));
        Self { meter, bpm, profile, on_beats }
    }

    /// The kick should go with the bass, kick and snare with the accents, and the whole kit with all that is played.
    pub(super) fn likeness(&self, outline: &Outline) -> f32 {
        let [bass, middle, all] = &self.profile;
        let span = (all.len() as i64 * SLOT) as f32;
        let end = (outline.length / span).ceil().min(MOST_PASSES) * span - 0.5 * SLOT as f32;
        let slots_of = |voices: &[(Voice, f32)]| {
            let mut slots = vec![0.0; all.len()];
            for (voice, share) in voices {
                let strokes = outline.line(*voice).strokes_from(-0.5 * SLOT as f32);
                for stroke in strokes.take_while(|stroke| stroke.tick < end) {
                    slots[(stroke.tick / SLOT as f32).round() as usize % all.len()] += share * stroke.weight;
                }
            }
            slots
        };
        let drums = [(Voice::Kick, 0.6), (Voice::Snare, 1.0), (Voice::Toms, 0.6)];
        let kit = [
            (Voice::Kick, 1.0),
            (Voice::Snare, 1.0),
            (Voice::Toms, 0.7),
            (Voice::Cymbals, 0.4),
            (Voice::Percussion, 0.3),
        ];
        let agreement = 0.35 * correlation(bass, &slots_of(&[(Voice::Kick, 1.0)]))
            + 0.25 * correlation(middle, &slots_of(&drums))
            + 0.4 * correlation(all, &slots_of(&kit));
        let meter = if self.meter == outline.meter { 1.0 } else { 0.5 };
        agreement.max(0.0) * meter * (1.0 - 0.4 * outline.octaves_from(self.bpm as f32).min(1.0))
    }
}

//! What a drummer would expect to hear.

use backbeat_synth::{DEFAULT_KIT, Kit, SAMPLE_RATE, all_versions};

use crate::analysis::{Hit, decibels, onset, peak};
use crate::samples::{DRUMS, Drum, Sample, drum, drums_of, every_sample};

const MILLISECOND: usize = SAMPLE_RATE as usize / 1000;
const TOMS: [&str; 6] = ["tom-floor-low", "tom-floor", "tom-low", "tom-mid", "tom-high-mid", "tom-high"];

fn hit(sample: &Sample) -> Hit {
    Hit { frames: sample.mono(), rate: SAMPLE_RATE as f32 }
}

fn mean(takes: &[Sample], measure: impl Fn(&Hit) -> f32) -> f32 {
    takes.iter().map(|take| measure(&hit(take))).sum::<f32>() / takes.len() as f32
}

/// The greatest value less the smallest.
fn spread(values: impl Iterator<Item = f32>) -> f32 {
    let (low, high) =
        values.fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(value), high.max(value)));
    high - low
}

fn assert_rises(roles: &[&str], measure: impl Fn(&Hit) -> f32, by: f32) {
    for kit in all_versions() {
        let values: Vec<f32> = roles.iter().map(|role| mean(drum(kit, role).hardest(), &measure)).collect();
        assert!(values.is_sorted_by(|a, b| a * by < *b), "{} {roles:?}: {values:?}", kit.id);
    }
}

fn studio_versions() -> impl Iterator<Item = &'static Kit> {
    all_versions().filter(|kit| kit.id == DEFAULT_KIT)
}

#[test]
fn samples_are_finite_and_use_their_range_without_clipping() {
    for (drum, sample) in every_sample() {
        assert_eq!(sample.left.len(), sample.right.len(), "{drum}");
        for channel in sample.channels() {
            assert!(channel.iter().all(|frame| frame.is_finite()), "{drum}");
            let peak = decibels(peak(channel));
            assert!((-12.0..0.0).contains(&peak), "{drum} peaks at {peak} dB");
        }
    }
}

#[test]
fn samples_start_at_once_but_not_with_a_step() {
    for (drum, sample) in every_sample() {
        let mono = sample.mono();
        assert!(onset(&mono) < 2 * MILLISECOND, "{drum} starts at frame {}", onset(&mono));
        assert!(mono[0].abs() < 0.25 * peak(&mono), "{drum} starts at {}", mono[0]);
    }
}

#[test]
fn samples_end_in_silence_and_have_no_offset() {
    for (drum, sample) in every_sample() {
        for channel in sample.channels() {
            let end = decibels(peak(&channel[channel.len() - MILLISECOND..]));
            assert!(end < -80.0 && channel.last() == Some(&0.0), "{drum} ends at {end} dB");
            let offset = decibels(channel.iter().sum::<f32>().abs() / channel.len() as f32);
            assert!(offset < -80.0, "{drum} has an offset of {offset} dB");
        }
    }
}

#[test]
fn harder_is_brighter() {
    for drum in DRUMS.iter() {
        let (soft, hard) = (mean(&drum.layers[0], Hit::centroid), mean(drum.hardest(), Hit::centroid));
        assert!(hard > 1.01 * soft, "{drum}: {soft} Hz soft, {hard} Hz hard");
    }
}

#[test]
fn each_layer_of_the_main_drums_is_brighter_than_the_last() {
    for kit in all_versions() {
        for drum in ["kick", "snare", "hat-closed", "tom-high", "crash", "ride"].map(|role| drum(kit, role)) {
            let centroids: Vec<f32> = drum.layers.iter().map(|takes| mean(takes, Hit::centroid)).collect();
            assert!(centroids.is_sorted(), "{drum}: {centroids:?}");
        }
    }
}

/// Velocity sets the gain, so a louder layer would be a step in a crescendo. Summed to mono, this also
/// finds a stereo image that cancels.
#[test]
fn all_layers_and_takes_of_a_sound_are_equally_loud() {
    for drum in DRUMS.iter() {
        let spread = spread(drum.layers.iter().flatten().map(|sample| hit(sample).loudness()));
        assert!(spread < 1.0, "{drum} varies by {spread} dB");
    }
}

#[test]
fn takes_differ_but_match() {
    for drum in DRUMS.iter() {
        // A drummer's strokes differ plainly, and a circuit's only slightly.
        let least = if drum.kit.id == DEFAULT_KIT { -30.0 } else { -60.0 };
        for takes in &drum.layers {
            let hits: Vec<Hit> = takes.iter().map(hit).collect();
            for (index, one) in hits.iter().enumerate() {
                for other in &hits[..index] {
                    let frames = one.frames.iter().zip(&other.frames).map(|(a, b)| a - b).collect();
                    let difference = Hit { frames, rate: one.rate }.loudness() - one.loudness();
                    assert!(difference > least, "{drum}: takes differ by only {difference} dB");
                }
            }
            let octaves = spread(hits.iter().map(|hit| hit.centroid().log2()));
            assert!(octaves < 0.5, "{drum}: takes' centroids are {octaves} octaves apart");
        }
    }
}

#[test]
fn drums_of_a_family_rise_in_pitch_by_a_semitone_or_more() {
    let pitch = |hit: &Hit| hit.pitch(0.02, 0.3);
    assert_rises(&[&["kick"][..], &TOMS].concat(), pitch, 1.06);
    for family in ["bongo", "conga", "timbale", "agogo", "woodblock"] {
        assert_rises(&[&format!("{family}-low"), &format!("{family}-high")], pitch, 1.06);
    }
}

#[test]
fn a_hard_hit_on_a_tom_starts_sharp_and_settles() {
    for drum in all_versions().flat_map(|kit| TOMS.map(|role| drum(kit, role))) {
        let glide = mean(drum.hardest(), |hit| hit.pitch(0.0, 0.08) / hit.pitch(0.25, 0.3));
        assert!(glide > 1.05, "{drum} glides by a factor of {glide}");
    }
}

#[test]
fn open_sounds_ring_longer_than_closed_ones() {
    assert_rises(&["hat-closed", "hat-half-open", "hat-open", "crash"], Hit::decay, 1.4);
    for pair in [["splash", "crash"], ["conga-mute", "conga-high"], ["triangle-mute", "triangle-open"]] {
        assert_rises(&pair, Hit::decay, 1.4);
    }
}

#[test]
fn studio_cymbals_are_dense_and_darken_as_they_ring() {
    for drum in
        studio_versions().flat_map(|kit| ["crash", "crash-2", "ride", "china"].map(|role| drum(kit, role)))
    {
        let whole = hit(&drum.hardest()[0]);
        let spectrum = whole.spectrum(0.1, 0.5);
        let strongest = spectrum.iter().fold(0.0, |most, bin| bin.1.max(most));
        let is_partial = |bins: &&[(f32, f32)]| bins[1].1 > bins[0].1.max(bins[2].1).max(strongest / 30.0);
        let partials = spectrum.windows(3).filter(is_partial).count();
        assert!(partials > 200, "{drum} has {partials} partials within 30 dB");
        let tail = Hit { frames: whole.frames[1500 * MILLISECOND..].to_vec(), rate: whole.rate };
        assert!(tail.centroid() < 0.8 * whole.centroid(), "{drum} stays bright");
    }
}

#[test]
fn no_drum_buries_the_snare_or_is_lost_under_it() {
    let level = |drum: &Drum| mean(drum.hardest(), Hit::loudness) + decibels(drum.sound.gain);
    for kit in all_versions() {
        let snare = level(drum(kit, "snare"));
        for drum in drums_of(kit) {
            let against_snare = level(drum) - snare;
            assert!((-18.0..10.0).contains(&against_snare), "{drum} is at {against_snare} dB");
        }
        assert!(
            level(drum(kit, "kick")) > snare && level(drum(kit, "hat-closed")) < snare - 6.0,
            "{}",
            kit.id
        );
    }
}

/// Pan only lowers a side, so the centre is the worst case. So is the extreme take at every frame.
#[test]
fn kick_snare_crash_and_hat_together_stay_a_decibel_under_full_scale() {
    for kit in all_versions() {
        for hat in ["hat-closed", "hat-open"] {
            let drums = ["kick", "snare", "crash", hat].map(|role| drum(kit, role));
            for (side, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)] {
                let extreme = |drum: &Drum, frame: usize| {
                    let value = |take: &Sample| sign * take.channels()[side].get(frame).unwrap_or(&0.0);
                    drum.sound.gain * drum.hardest().iter().map(value).fold(f32::MIN, f32::max)
                };
                let sum = |frame| drums.iter().map(|drum| extreme(drum, frame)).sum();
                let loudest = decibels((0..500 * MILLISECOND).map(sum).fold(0.0, f32::max));
                assert!(loudest < -1.0, "{} with {hat} peaks at {loudest} dB", kit.id);
            }
        }
    }
}

//! Starting points for drums. A song copies the values, so these are free to change.
//!
//! Those of the reverb and the delay leave `mix` out: it depends on whether the effect is on a bus of its own.

use super::BuiltIn;

type Presets = &'static [(&'static str, &'static [(&'static str, f32)])];

macro_rules! presets {
    ($($name:literal { $($id:ident: $value:expr),* })*) => {
        &[$(($name, &[$((stringify!($id), $value as f32)),*])),*]
    };
}

pub(super) fn of(effect: BuiltIn) -> Presets {
    match effect {
        BuiltIn::Eq => presets! {
            "Kick: punch" {
                highPassSlope: 1, highPassFrequency: 24, bell1Frequency: 65, bell1Gain: 2, bell1Q: 1.2,
                bell2Frequency: 330, bell2Gain: -4, bell4Frequency: 3800, bell4Gain: 4
            }
            "Kick: deep" {
                lowShelfFrequency: 70, lowShelfGain: 4, bell2Frequency: 280, bell2Gain: -5, bell2Q: 0.8,
                highShelfFrequency: 5000, highShelfGain: -3
            }
            "Snare: crack" {
                highPassSlope: 1, highPassFrequency: 80, bell2Frequency: 520, bell2Gain: -2.5, bell2Q: 1.4,
                bell4Frequency: 4500, bell4Gain: 2.5, bell4Q: 0.8, highShelfFrequency: 9000, highShelfGain: 1.5
            }
            "Snare: fat" {
                highPassSlope: 1, highPassFrequency: 70, bell1Frequency: 190, bell1Gain: 4, bell1Q: 1.3,
                bell3Frequency: 900, bell3Gain: -2.5, highShelfFrequency: 7000, highShelfGain: 2
            }
            "Toms: clear" {
                highPassSlope: 1, highPassFrequency: 45, bell2Frequency: 420, bell2Gain: -4, bell2Q: 0.9,
                bell4Frequency: 4200, bell4Gain: 3, bell4Q: 0.8
            }
            "Cymbals: air" {
                highPassSlope: 1, highPassFrequency: 220, bell4Frequency: 3400, bell4Gain: -2, bell4Q: 1.2,
                highShelfFrequency: 11_000, highShelfGain: 2
            }
            "Kit: polish" {
                highPassSlope: 1, highPassFrequency: 22, lowShelfFrequency: 90, lowShelfGain: 1,
                bell2Frequency: 380, bell2Gain: -1.5, bell2Q: 0.7, highShelfFrequency: 9000, highShelfGain: 1.5
            }
            "Telephone" {
                highPassSlope: 2, highPassFrequency: 400, bell3Gain: 5, lowPassSlope: 2, lowPassFrequency: 3200
            }
        },
        BuiltIn::Compressor => presets! {
            "Kick: punch" { threshold: -18, ratio: 4, attack: 20, release: 70, makeup: 2 }
            "Snare: smack" { threshold: -20, ratio: 4, attack: 8, release: 90, makeup: 3 }
            "Toms: even" { threshold: -18, ratio: 3, attack: 15, release: 160, makeup: 2 }
            "Kit: glue" { threshold: -18, ratio: 2, attack: 30, release: 120, sideChainHighPass: 90, makeup: 1.5 }
            "Kit: parallel" { threshold: -34, ratio: 10, attack: 0.5, release: 70, makeup: 16, mix: 35 }
            "Crush" { threshold: -36, ratio: 20, attack: 0.1, release: 45, knee: 3, makeup: 20 }
            "Duck from side-chain" { threshold: -28, ratio: 4, attack: 1, release: 140 }
        },
        BuiltIn::Transient => presets! {
            "More snap" { attack: 5, length: 10, output: -2 }
            "More punch" { attack: 4, length: 30, output: -2 }
            "Tight and dry" { attack: 2, sustain: -10 }
            "More room" { sustain: 7 }
            "Softer sticks" { attack: -6, length: 12 }
        },
        BuiltIn::Saturation => presets! {
            "Warm tape" { drive: 5, tone: -1 }
            "Hot tape" { drive: 12 }
            "Tube colour" { character: 1, drive: 9, mix: 70 }
            "Shave the peaks" { character: 2, drive: 5 }
            "Parallel dirt" { character: 1, drive: 26, tone: -3, mix: 25 }
            "Destroy" { character: 2, drive: 30, tone: -4, output: -3 }
        },
        BuiltIn::Reverb => presets! {
            "Booth" { decay: 0.28, size: 12, early: 70, bassDecay: 80, damping: 7000 }
            "Drum room" { decay: 0.65, size: 45, preDelay: 4, early: 55, bassDecay: 85, lowCut: 110 }
            "Live room" { decay: 1.15, size: 70, preDelay: 10, early: 45, damping: 6500, lowCut: 90 }
            "Hall" { decay: 2.3, size: 100, preDelay: 24, early: 30, bassDecay: 120, damping: 5000, highCut: 10_000 }
            "Short plate" { type: 1, decay: 0.9, size: 35, preDelay: 8, bassDecay: 70, damping: 11_000, lowCut: 200 }
            "Snare plate" { type: 1, decay: 1.5, preDelay: 18, bassDecay: 75, damping: 9000, lowCut: 220 }
            "Long plate" { type: 1, decay: 3.2, size: 80, preDelay: 35, bassDecay: 80, damping: 7000, lowCut: 160 }
        },
        BuiltIn::Delay => presets! {
            "Slap" { time: 2, feedback: 0, highCut: 4500 }
            "Eighths" { time: 5, feedback: 30 }
            "Dotted ping-pong" { time: 7, feedback: 45, pingPong: 1, lowCut: 250 }
            "Dub" { time: 7, feedback: 75, lowCut: 320, highCut: 2600 }
            "Triplet throw" { time: 6, feedback: 55, pingPong: 1, lowCut: 300, highCut: 5000 }
        },
        BuiltIn::Width => presets! {
            "Mono" { width: 0 }
            "Narrow" { width: 60 }
            "Mono bass" { monoBass: 1 }
            "Wide" { width: 135, monoBass: 1, monoBelow: 150 }
        },
        BuiltIn::Multiband => presets! {
            "Gentle glue" {
                lowRatio: 1.6, midThreshold: -22, midRatio: 1.5, highThreshold: -28, highRatio: 1.5, output: 1
            }
            "Tight low end" { lowCrossover: 120, lowThreshold: -22, lowRatio: 4, lowGain: 2, midRatio: 1, highRatio: 1 }
            "Tame the cymbals" {
                highCrossover: 4500, lowRatio: 1, midRatio: 1, highThreshold: -32, highRatio: 3, highAttack: 1
            }
            "Dense" {
                lowThreshold: -24, lowRatio: 3, lowAttack: 10, midThreshold: -28, midRatio: 3, midAttack: 4,
                highThreshold: -34, highRatio: 3, highAttack: 2, output: 4
            }
        },
        BuiltIn::Limiter => presets! {
            "Safety" { ceiling: -0.3 }
            "Streaming" { gain: 3 }
            "Loud" { gain: 8, ceiling: -0.5, release: 40 }
        },
    }
}

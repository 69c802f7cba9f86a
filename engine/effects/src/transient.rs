//! A transient shaper. It compares envelopes with each other, so a ghost note is shaped as an accent is.

use crate::algorithm::Algorithm;
use crate::parts::{Hold, Last, Stereo, frames_of, gain_of, smoothing};

// In milliseconds.
/// Half a cycle at 36 Hz, so that the envelope does not follow the wave of a kick.
const HOLD: f64 = 14.0;
const FALL: f64 = 12.0;
const SUSTAIN_FALL: f64 = 300.0;
const GAIN_SMOOTHING: f64 = 0.08;
/// Far below this level nothing is shaped.
const FLOOR: f64 = 1e-5;

#[derive(Default)]
struct Envelopes {
    level: f64,
    /// Rises late, and so is below the level during an attack.
    lagging: f64,
    /// Falls late, and so is above the level during a decay.
    lingering: f64,
    decibels: f64,
}

#[derive(Default)]
pub struct TransientShaper {
    rate: f64,
    attack: f64,
    sustain: f64,
    output: f64,
    length: Last<1>,
    hold: Hold,
    rise: f64,
    fall: f64,
    sustain_fall: f64,
    gain_smoothing: f64,
    envelopes: Envelopes,
}

impl TransientShaper {
    pub fn new(rate: f64) -> Self {
        let [fall, sustain_fall, gain_smoothing] =
            [FALL, SUSTAIN_FALL, GAIN_SMOOTHING].map(|time| smoothing(time, rate));
        Self {
            rate,
            hold: Hold::new(frames_of(HOLD, rate)),
            fall,
            sustain_fall,
            gain_smoothing,
            ..Self::default()
        }
    }
}

impl Algorithm<4> for TransientShaper {
    fn configure(&mut self, &[attack, sustain, length, output]: &[f64; 4]) {
        (self.attack, self.sustain, self.output) = (attack, sustain, output);
        if self.length.changes_to([length]) {
            self.rise = smoothing(length, self.rate);
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        let it = &mut self.envelopes;
        let held = self.hold.tick(input.peak());
        it.level = held.max(it.level + (held - it.level) * self.fall);
        it.lagging = it.level.min(it.lagging + (it.level - it.lagging) * self.rise);
        it.lingering = it.level.max(it.lingering + (it.level - it.lingering) * self.sustain_fall);

        let attacking = (it.level - it.lagging) / (it.level + FLOOR);
        let decaying = (it.lingering - it.level) / (it.lingering + FLOOR) * (1.0 - attacking);
        let wanted = self.attack * attacking + self.sustain * decaying;
        // It falls at once, or the start of a hit would be raised with the decay before it.
        it.decibels = wanted.min(it.decibels + (wanted - it.decibels) * self.gain_smoothing);
        input * gain_of(it.decibels + self.output)
    }

    fn clear(&mut self) {
        self.hold.clear();
        self.envelopes = Envelopes::default();
    }

    /// Until the slowest envelope has fallen from full scale to well below the floor.
    fn memory(&self) -> usize {
        frames_of((5.0 - FLOOR.ln()) * SUSTAIN_FALL, self.rate)
    }
}

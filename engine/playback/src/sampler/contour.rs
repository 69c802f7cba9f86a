//! An envelope in frames. Its level is a function of the frame alone, so block size cannot change it.

use backbeat_model::{Envelope, SampleRate};

/// The decay is a straight line between knots this far apart.
const KNOT: usize = 16;
/// In decay times: by then it has fallen 100 dB.
const AUDIBLE: f32 = 100.0 / 60.0;

pub(super) fn frames_of(milliseconds: f32, rate: SampleRate) -> usize {
    (f64::from(milliseconds) / 1000.0 * f64::from(rate.hertz())).round() as usize
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Contour {
    attack: usize,
    /// The frame on which the decay begins, and the frames in which it falls 60 dB.
    decay: Option<(usize, f32)>,
    sustain: f32,
}

impl Contour {
    pub fn new(envelope: Envelope, rate: SampleRate) -> Self {
        let attack = frames_of(envelope.attack_ms, rate);
        let decay =
            |length| (attack + frames_of(envelope.hold_ms, rate), frames_of(length, rate).max(1) as f32);
        Self { attack, decay: envelope.decay_ms.map(decay), sustain: envelope.sustain }
    }

    /// The frame from which it is silent.
    pub fn end(&self) -> Option<usize> {
        let (start, length) = self.decay.filter(|_| self.sustain == 0.0)?;
        Some(start + ((length * AUDIBLE) as usize).max(KNOT))
    }

    /// `audio` begins on the voice's frame `first`.
    pub fn apply(&self, audio: &mut [f32], first: usize) {
        for (frame, sample) in (first..self.attack).zip(&mut *audio) {
            *sample *= frame as f32 / self.attack as f32;
        }
        let Some((start, length)) = self.decay else { return };
        let level = |at: usize| self.sustain + (1.0 - self.sustain) * 1e-3_f32.powf(at as f32 / length);
        let mut rest = audio.get_mut(start.saturating_sub(first)..).unwrap_or_default();
        let mut at = first.saturating_sub(start);
        let mut to = level(at - at % KNOT);
        while !rest.is_empty() {
            let knot = at - at % KNOT;
            let from = std::mem::replace(&mut to, level(knot + KNOT));
            let (part, later) = rest.split_at_mut(rest.len().min(knot + KNOT - at));
            for (into, sample) in (at - knot..).zip(part) {
                *sample *= from + (to - from) * into as f32 / KNOT as f32;
            }
            (rest, at) = (later, knot + KNOT);
        }
    }
}

//! What every part of a sound needs to know about the hit that is being rendered.

use crate::random::Random;

pub(crate) struct Stroke {
    /// Names this layer and take; it seeds whatever differs between them.
    pub seed: String,
    /// About 0 for the softest layer and 1 for the hardest.
    pub strength: f64,
    /// Multiplies every frequency.
    pub tuning: f64,
    /// Multiplies every decay time.
    pub sustain: f64,
    /// How unlike each other the takes are: 1 for a drummer, near 0 for a machine.
    pub variation: f64,
    /// No part needs to be longer than this.
    pub frames: usize,
}

impl Stroke {
    pub fn random(&self, part: &str) -> Random {
        Random::named(&[&self.seed, part])
    }
}

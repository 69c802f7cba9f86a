//! Simple drums and chords, at known times.

use std::f32::consts::TAU;
use std::ops::ControlFlow;

use backbeat_listening::{Recording, Voice};
use backbeat_model::LibraryPattern;

pub struct Tape {
    pub rate: u32,
    pub sound: Vec<f32>,
    random: fastrand::Rng,
}

impl Tape {
    pub fn new(rate: u32, seconds: f64) -> Self {
        Self {
            rate,
            sound: vec![0.0; (seconds * f64::from(rate)) as usize],
            random: fastrand::Rng::with_seed(1),
        }
    }

    /// A tone and noise that die away in about `decay` seconds. Bright noise has no bass.
    pub fn add(&mut self, seconds: f64, hertz: f32, [tone, noise, bright]: [f32; 3], decay: f32) {
        let (rate, mut last) = (self.rate as f32, 0.0);
        let frames = self.sound.iter_mut().skip((seconds * f64::from(self.rate)) as usize);
        for (frame, value) in frames.take((6.0 * decay * rate) as usize).enumerate() {
            let (time, white) = (frame as f32 / rate, self.random.f32() - 0.5);
            let hiss = noise * white + bright * (white - std::mem::replace(&mut last, white));
            *value += (tone * (TAU * hertz * time).sin() + hiss) * (-time / decay).exp();
        }
    }

    /// `seconds_at` gives the time of a number of quarter notes.
    pub fn play(&mut self, groove: &LibraryPattern, passes: i64, seconds_at: impl Fn(f64) -> f64) {
        for (pass, note) in (0..passes).flat_map(|pass| groove.notes.iter().map(move |note| (pass, note))) {
            let (hertz, mix, decay) = match Voice::of(note.role) {
                Voice::Kick => (55.0, [0.8, 0.05, 0.0], 0.04),
                Voice::Snare => (220.0, [0.3, 0.6, 0.0], 0.035),
                Voice::Toms => (150.0, [0.5, 0.1, 0.0], 0.05),
                Voice::Cymbals | Voice::Percussion => (0.0, [0.0, 0.0, 0.1], 0.015),
            };
            let seconds = seconds_at((groove.length_ticks * pass + note.offset_tick).as_f64() / 960.0);
            self.add(seconds, hertz, mix.map(|level| level * note.velocity.powi(2)), decay);
        }
    }

    pub fn heard(&self) -> Recording {
        Recording::hear(&[&self.sound], self.rate, &mut |_| ControlFlow::Continue(())).unwrap()
    }
}

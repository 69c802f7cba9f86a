use std::sync::Arc;

use backbeat_model::InstrumentId;

use super::Sample;
use crate::mixer::{BLOCK, Mixer, Ramp, kernels};

/// One sample, playing. The callback never holds the last reference to it: see `EngineControl::collect`.
pub(super) struct Voice {
    sample: Arc<Sample>,
    /// The sample's frames to one of ours.
    speed: f64,
    /// The frames that it has played, and those that it will have when it ends.
    position: usize,
    end: usize,
    pub gains: [f32; 2],
    /// How much of its level it loses in each frame of a fade.
    fade_step: Option<f32>,
    /// `None` for the metronome.
    pub instrument: Option<InstrumentId>,
    pub choke_group: Option<i32>,
    pub strip: usize,
}

impl Voice {
    pub fn new(sample: &Arc<Sample>, gains: [f32; 2], semitones: f32) -> Self {
        let speed = f64::from(semitones / 12.0).exp2();
        Self {
            sample: sample.clone(),
            speed,
            position: 0,
            end: (sample.frames() as f64 / speed).ceil() as usize,
            gains,
            fade_step: None,
            instrument: None,
            choke_group: None,
            strip: Mixer::DIRECT_STRIP,
        }
    }

    pub fn frames_left(&self) -> usize {
        self.end - self.position
    }

    pub fn has_sounded(&self) -> bool {
        self.position > 0
    }

    pub fn is_fading(&self) -> bool {
        self.fade_step.is_some()
    }

    /// Fades from its present level to nothing. A voice that ends sooner anyway is left to end.
    pub fn fade_out(&mut self, frames: usize) {
        if frames < self.frames_left() {
            let level = self.fade_step.map_or(1.0, |step| step * self.frames_left() as f32);
            self.end = self.position + frames;
            self.fade_step = Some(level / frames as f32);
        }
    }

    /// Adds its next frames to `out`.
    pub fn render(&mut self, out: [&mut [f32]; 2]) {
        let frames = out[0].len().min(self.frames_left());
        for ((out, side), gain) in out.into_iter().zip(self.sample.sides()).zip(self.gains) {
            let mut repitched;
            let input = if self.speed == 1.0 {
                &side[self.position..self.position + frames]
            } else {
                repitched = [0.0; BLOCK];
                kernels::repitch(&mut repitched[..frames], side, self.position, self.speed);
                &repitched[..frames]
            };
            match self.fade_step {
                None => kernels::add_scaled(out, input, gain),
                Some(step) => {
                    kernels::add_ramped(
                        out,
                        input,
                        Ramp { target: 0.0, step: gain * step, frames: self.frames_left() },
                    );
                }
            }
        }
        self.position += frames;
    }
}

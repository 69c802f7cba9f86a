use std::sync::Arc;

use backbeat_model::InstrumentId;

use super::Sample;
use super::reading::Reading;
use crate::mixer::kernels::{self, Ramp};
use crate::mixer::{BLOCK, Mixer};

/// One sample, playing. The callback never holds the last reference to it: see `EngineControl::collect`.
pub(super) struct Voice {
    sample: Arc<Sample>,
    reading: Reading,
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
    pub fn new(sample: &Arc<Sample>, gains: [f32; 2], reading: Reading) -> Self {
        Self {
            sample: sample.clone(),
            position: 0,
            end: reading.frames,
            reading,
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
    pub fn render(&mut self, out: [&mut [f32]; 2], scratch: &mut [f32; BLOCK]) {
        let frames = out[0].len().min(self.frames_left());
        let mut read: Option<&[f32]> = None;
        for ((out, side), gain) in out.into_iter().zip(self.sample.sides()).zip(self.gains) {
            let input =
                self.reading.plain(side, self.position..self.position + frames).unwrap_or_else(|| {
                    // A mono sample is read once.
                    if !read.replace(side).is_some_and(|last| std::ptr::eq(last, side)) {
                        self.reading.read(side, self.position, &mut scratch[..frames]);
                    }
                    &scratch[..frames]
                });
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

use std::ops::Range;
use std::sync::Arc;

use backbeat_kernels::{self as kernels, Ramp};
use backbeat_model::InstrumentId;

use super::Sample;
use super::reading::Reading;
use crate::mixer::{BLOCK, Mixer};

/// One sample, playing. The callback never holds the last reference to it: see `EngineControl::collect`.
/// What every block reads comes first and in this order, to share a cache line.
#[repr(C)]
pub(super) struct Voice {
    sample: Arc<Sample>,
    /// The frames of the sample that it plays unaltered, from its first.
    unaltered: Range<usize>,
    /// The frames that it has played, and those that it will have when it ends.
    position: usize,
    end: usize,
    pub gains: [f32; 2],
    pub strip: usize,
    /// How much of its level it loses in each frame of a fade.
    fade_step: Option<f32>,
    /// `None` for the metronome.
    pub instrument: Option<InstrumentId>,
    pub choke_group: Option<i32>,
    reading: Reading,
    /// Counts the voices in the order in which they began.
    pub number: u64,
}

impl Voice {
    pub fn new(sample: &Arc<Sample>, gains: [f32; 2], reading: Reading) -> Self {
        Self {
            sample: sample.clone(),
            unaltered: reading.unaltered(),
            position: 0,
            end: reading.frames,
            reading,
            gains,
            fade_step: None,
            instrument: None,
            choke_group: None,
            strip: Mixer::DIRECT_STRIP,
            number: 0,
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

    /// Whether it gives both sides the same.
    pub fn is_mono(&self) -> bool {
        self.sample.is_mono() && self.gains[0] == self.gains[1]
    }

    /// Each side of its next `frames`, if they are its sample's own at a steady gain.
    #[inline]
    pub fn plain(&self, frames: usize) -> Option<[&[f32]; 2]> {
        let part = self.unaltered_part(frames).filter(|_| !self.is_fading())?;
        let [left, right] = self.sample.sides();
        Some([left.get(part.clone())?, right.get(part)?])
    }

    /// Adds its next frames to the left side, or to both.
    pub fn render(&self, out: &mut [&mut [f32]], scratch: &mut [f32; BLOCK]) {
        let frames = out[0].len().min(self.frames_left());
        let plain = self.unaltered_part(frames);
        for (nth, ((out, side), gain)) in out.iter_mut().zip(self.sample.sides()).zip(self.gains).enumerate()
        {
            let input = plain.clone().and_then(|part| side.get(part)).unwrap_or_else(|| {
                if nth == 0 || !self.sample.is_mono() {
                    self.reading.read(side, self.position, &mut scratch[..frames]);
                }
                &scratch[..frames]
            });
            match self.fade_step.map(|step| Ramp {
                target: 0.0,
                step: gain * step,
                frames: self.frames_left(),
            }) {
                None => kernels::add_scaled(out, input, gain),
                Some(fade) => kernels::add_ramped(out, input, fade),
            }
        }
    }

    #[inline]
    fn unaltered_part(&self, frames: usize) -> Option<Range<usize>> {
        let start = self.unaltered.start + self.position;
        Some(start..start + frames).filter(|part| part.end <= self.unaltered.end)
    }

    pub fn advance(&mut self, frames: usize) {
        self.position += frames.min(self.frames_left());
    }
}

//! One clip as it is being read. Its gain is a function of the frame alone, so block size changes no bit.

use std::f32::consts::{FRAC_PI_2, PI};
use std::ops::Range;
use std::sync::Arc;

use backbeat_model::Frame;

use super::set::{Clip, Placement};
use crate::mixer::{BLOCK, Block, Mixer, kernels};

pub(super) struct Voice {
    clip: Clip,
    pub track: u64,
    pub strip: usize,
    pub gains: [f32; 2],
    /// On the performance clock, as the next two are.
    song_start: Frame,
    /// Unless it has played from the clip's start.
    pub entered_at: Option<Frame>,
    pub left_at: Option<Frame>,
}

impl Voice {
    pub fn new(clip: &Clip, track: u64, strip: usize, song_start: Frame) -> Self {
        Self {
            clip: clip.clone(),
            track,
            strip,
            gains: [1.0; 2],
            song_start,
            entered_at: None,
            left_at: None,
        }
    }

    pub fn entering_at(self, now: Frame) -> Self {
        Self { entered_at: Some(now), ..self }
    }

    pub fn leave(&mut self, now: Frame) {
        self.left_at.get_or_insert(now);
    }

    pub fn plays(&self, clip: &Clip, song_start: Frame) -> bool {
        Arc::ptr_eq(&self.clip.sample, &clip.sample)
            && (&self.clip.placement, self.song_start) == (&clip.placement, song_start)
    }

    /// Returns whether it has more to play.
    pub fn render(
        &self,
        mixer: &mut Mixer,
        block: Block,
        declick: Frame,
        scratch: &mut [f32; BLOCK],
    ) -> bool {
        let Placement { origin, frames, gain, .. } = &self.clip.placement;
        let in_song = |time: Frame| (time - self.song_start).0;
        let [entered, left] = [self.entered_at, self.left_at].map(|time| time.map(in_song));
        let (now, end) = (in_song(block.now), left.map_or(frames.end, |it| frames.end.min(it + declick.0)));
        let part = now.max(frames.start)..end.min(now + block.frames as i64);
        if part.is_empty() {
            return false;
        }
        let from = |base: i64| (part.start - base) as usize..(part.end - base) as usize;
        let is_steady = left.is_none()
            && entered.is_none_or(|at| at + declick.0 <= part.start)
            && self.is_between_fades(&part);
        let levels = &mut scratch[from(part.start)];
        if !is_steady {
            for (level, frame) in levels.iter_mut().zip(part.clone()) {
                let coming = entered.map_or(1.0, |at| smooth(frame - at, declick.0));
                // What one voice gives up is what the next takes, however soon one jump follows another.
                let given_up = left.map_or(0.0, |at| smooth(frame - at, declick.0));
                *level = self.fade_at(frame) * (coming - given_up);
            }
        }
        let outputs = mixer.input(self.strip, block.frames).into_iter().zip(self.gains);
        for ((out, side_gain), input) in outputs.zip(self.clip.sample.sides()) {
            let (out, input, gain) = (&mut out[from(now)], &input[from(*origin)], gain * side_gain);
            if is_steady {
                kernels::add_scaled(out, input, gain);
            } else {
                out.iter_mut()
                    .zip(input)
                    .zip(&*levels)
                    .for_each(|((out, it), level)| *out += it * (gain * level));
            }
        }
        part.end < end
    }

    fn is_between_fades(&self, part: &Range<i64>) -> bool {
        let Placement { frames, fades, .. } = &self.clip.placement;
        part.start >= frames.start + fades[0] && part.end <= frames.end - fades[1]
    }

    fn fade_at(&self, frame: i64) -> f32 {
        let Placement { frames, fades, .. } = &self.clip.placement;
        equal_power(frame - frames.start, fades[0]) * equal_power(frames.end - 1 - frame, fades[1])
    }
}

/// Two such fades across each other keep the loudness of unlike sounds.
fn equal_power(frames: i64, length: i64) -> f32 {
    if frames >= length { 1.0 } else { (FRAC_PI_2 * frames as f32 / length as f32).sin() }
}

/// From 0 to 1, with no corner at either end.
fn smooth(frames: i64, length: i64) -> f32 {
    if frames >= length { 1.0 } else { 0.5 - 0.5 * (PI * frames as f32 / length as f32).cos() }
}

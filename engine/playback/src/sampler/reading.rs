//! How a voice reads its sample: which part, which way, how fast and under what envelope.

use std::ops::Range;

use backbeat_model::{Envelope, SampleRate, Shape, Take};

use super::contour::{Contour, frames_of};
use crate::mixer::kernels;

/// Takes the click off a sample that is cut short.
const CUT_FADE_MS: f32 = 2.0;

/// All that the song says of how one sample is played.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Manner {
    semitones: f32,
    start_ms: f32,
    end_ms: Option<f32>,
    reverse: bool,
    envelope: Option<Envelope>,
}

impl Manner {
    pub fn new(shape: &Shape, layer: &backbeat_model::Layer, take: Take) -> Self {
        let ends = [take.end_ms, shape.end_ms.map(|end| take.start_ms + end)];
        Self {
            semitones: shape.tune + layer.tune + take.tune,
            start_ms: take.start_ms + shape.start_ms,
            end_ms: ends.into_iter().flatten().reduce(f32::min),
            reverse: shape.reverse,
            envelope: shape.envelope.or(layer.envelope),
        }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Reading {
    part: Range<usize>,
    reverse: bool,
    /// The sample's frames to one of ours.
    speed: f64,
    contour: Option<Contour>,
    /// How many frames it gives, and over how many of the last it fades.
    pub frames: usize,
    cut_fade: usize,
}

impl Reading {
    pub fn new(sample_frames: usize, manner: &Manner, semitones: f32, rate: SampleRate) -> Self {
        let end = manner.end_ms.map_or(sample_frames, |end| frames_of(end, rate).min(sample_frames));
        let part = frames_of(manner.start_ms, rate).min(end)..end;
        let speed = f64::from((manner.semitones + semitones) / 12.0).exp2();
        let contour = manner.envelope.map(|envelope| Contour::new(envelope, rate));
        let whole = (part.len() as f64 / speed).ceil() as usize;
        let is_cut = if manner.reverse { part.start > 0 } else { end < sample_frames };
        Self {
            part,
            reverse: manner.reverse,
            speed,
            contour,
            frames: contour.and_then(|contour| contour.end()).map_or(whole, |end| end.min(whole)),
            cut_fade: if is_cut { frames_of(CUT_FADE_MS, rate).min(whole / 2) } else { 0 },
        }
    }

    /// The frames of the sample that it begins by giving as they are.
    pub fn unaltered(&self) -> Range<usize> {
        let is_plain = self.speed == 1.0 && !self.reverse && self.contour.is_none();
        self.part.start..self.part.start + if is_plain { self.frames - self.cut_fade } else { 0 }
    }

    /// Fills `out` with its frames from `first` on.
    pub fn read(&self, side: &[f32], first: usize, out: &mut [f32]) {
        let input = &side[self.part.clone()];
        if !self.reverse && self.speed == 1.0 {
            out.copy_from_slice(&input[first..first + out.len()]);
        } else {
            kernels::repitch(out, input, self.reverse, first, self.speed);
        }
        if let Some(contour) = &self.contour {
            contour.apply(out, first);
        }
        let unfaded = (self.frames - self.cut_fade).saturating_sub(first);
        for (frame, sample) in (first..).zip(out).skip(unfaded) {
            *sample *= (self.frames - frame) as f32 / self.cut_fade as f32;
        }
    }
}

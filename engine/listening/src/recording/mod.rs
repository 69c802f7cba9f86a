//! From sound to beats: onsets, then the tempo as it drifts, then each beat, then the first downbeat.

mod beats;
mod curve;
mod downbeat;
mod placement;
mod smoothing;
mod spectrum;
mod tempo;
mod tracker;

use std::fmt;
use std::ops::{ControlFlow, Range};

use backbeat_model::{Meter, Tick};
pub use beats::Beats;
pub use placement::Placement;

/// Of every curve over a recording.
const FRAMES_A_SECOND: f64 = 100.0;
const SHORTEST_SECONDS: f64 = 2.0;
const FEWEST_BEATS: usize = 4;
/// Onsets within this many frames of a place belong to it.
const NEAR: usize = 3;

/// What is kept of a recording: about 3 kB a second.
pub struct Recording {
    /// How sharply the sound grows in the bass, the middle and the treble.
    onsets: [Vec<f32>; 3],
    /// The level of each pitch class, summed from the start, every [`spectrum::CHROMA_FRAMES`].
    chroma: Vec<[f32; 12]>,
    peaks: Vec<f32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoBeats {
    TooShort,
    Silent,
    TooFew,
}

impl fmt::Display for NoBeats {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooShort => write!(f, "it is shorter than {SHORTEST_SECONDS} seconds"),
            Self::Silent => write!(f, "it is silent"),
            Self::TooFew => write!(f, "it has fewer than {FEWEST_BEATS} beats"),
        }
    }
}

impl std::error::Error for NoBeats {}

/// The note that a listener counts: a dotted quarter in 6/8, and otherwise a quarter.
pub(crate) fn pulse_of(meter: Meter) -> Tick {
    if is_compound(meter) { meter.beat_ticks() * 3 } else { Tick::QUARTER }
}

fn is_compound(meter: Meter) -> bool {
    meter.denominator == 8 && meter.numerator.is_multiple_of(3)
}

impl Recording {
    /// `channels` are equally long. `progress` is given a fraction, and can cancel.
    pub fn hear(
        channels: &[&[f32]],
        rate: u32,
        progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
    ) -> Option<Self> {
        spectrum::analyse(channels, rate, progress)
    }

    pub fn seconds(&self) -> f64 {
        self.peaks.len() as f64 / FRAMES_A_SECOND
    }

    /// The peak level in each of `points` equal parts of a span of seconds; 0 outside the recording.
    pub fn peaks(&self, span: Range<f64>, points: usize) -> Vec<f32> {
        let frame =
            |point| (span.start + (span.end - span.start) * point as f64 / points as f64) * FRAMES_A_SECOND;
        let peak = |point: usize| {
            let (from, to) = (frame(point).floor(), frame(point + 1).floor());
            let frames = self.peaks.iter().take(to.max(from + 1.0) as usize).skip(from as usize);
            frames.copied().fold(0.0, f32::max)
        };
        (0..points).map(peak).collect()
    }

    /// With `near_bpm`, in quarter notes a minute, only tempos close to it are considered.
    pub fn beats(&self, meter: Meter, near_bpm: Option<f64>) -> Result<Beats, NoBeats> {
        if self.seconds() < SHORTEST_SECONDS {
            return Err(NoBeats::TooShort);
        }
        let sounding = self.sounding().ok_or(NoBeats::Silent)?;
        let pulse = pulse_of(meter).as_f64();
        let near = near_bpm.map(|bpm| bpm * Tick::QUARTER.as_f64() / pulse);
        let course = tempo::follow(&self.onsets, meter, near);
        let strength = self.strength();
        let tracked = tracker::track(&strength, &course.periods);
        if near.is_none()
            && !is_compound(meter)
            && let Some(bpm) = downbeat::backbeat_tempo(self, &tracked)
        {
            return self.beats(meter, Some(bpm));
        }
        let mut frames = downbeat::on_the_beat(self, tracked, sounding.start);
        let margin = 2.0 * NEAR as f64;
        frames.retain(|frame| (sounding.start - margin..sounding.end + margin).contains(frame));
        if frames.len() < FEWEST_BEATS {
            return Err(NoBeats::TooFew);
        }
        let first = downbeat::first(self, &frames, meter.bar_ticks().as_f64() / pulse);
        Ok(Beats::new(smoothing::fit(&strength, &frames, pulse), first, pulse, course.is_faint))
    }

    /// The onsets of the bass, the middle and the treble, close to a time.
    pub(crate) fn onsets_at(&self, seconds: f64) -> [f32; 3] {
        self.onsets.each_ref().map(|band| curve::peak_near(band, seconds * FRAMES_A_SECOND, NEAR - 1))
    }

    /// All bands in one, with quiet passages brought up. Cymbals say less of the beat than the rest.
    fn strength(&self) -> Vec<f32> {
        let [bass, middle, treble] = &self.onsets;
        let mixed: Vec<f32> = (0..bass.len()).map(|at| bass[at] + middle[at] + 0.6 * treble[at]).collect();
        let power: Vec<f32> = mixed.iter().map(|it| it * it).collect();
        let (local, floor) = (curve::moving_mean(&power, 300), 0.1 * curve::mean(&power) + f32::EPSILON);
        mixed.iter().zip(local).map(|(value, local)| value / (local + floor).sqrt()).collect()
    }

    /// The frames from the first clear onset to the last.
    fn sounding(&self) -> Option<Range<f64>> {
        let sum: Vec<f32> =
            (0..self.peaks.len()).map(|at| self.onsets.iter().map(|it| it[at]).sum()).collect();
        let clear = 0.12 * curve::quantile(sum.clone(), 0.997);
        let (first, last) = (sum.iter().position(|it| *it > clear)?, sum.iter().rposition(|it| *it > clear)?);
        Some(first as f64..last as f64)
    }
}

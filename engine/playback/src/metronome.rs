//! The metronome's two clicks.

use std::f32::consts::TAU;
use std::sync::Arc;

use backbeat_model::{MeterMap, SampleRate, Seconds, Tick};

use crate::Sample;

const LENGTH: Seconds = Seconds(0.06);

pub(crate) struct Metronome {
    accent: Arc<Sample>,
    beat: Arc<Sample>,
}

impl Metronome {
    pub fn new(rate: SampleRate) -> Self {
        Self { accent: click(rate, 1760.0, 0.6), beat: click(rate, 1175.0, 0.35) }
    }

    pub fn click(&self, is_accent: bool) -> &Arc<Sample> {
        if is_accent { &self.accent } else { &self.beat }
    }
}

/// The first beat line at or after `tick`.
pub(crate) fn next_beat(meters: &MeterMap, tick: Tick) -> Tick {
    let bar = meters.bar_at(tick);
    let beat = bar.meter.beat_ticks();
    (bar.start + beat * (tick - bar.start).div_ceil(beat)).min(bar.end)
}

/// A struck block: a ringing mode and a brief overtone, at full level on the first frame.
fn click(rate: SampleRate, hertz: f32, level: f32) -> Arc<Sample> {
    let frames = (0..rate.frames(LENGTH) as usize).map(|frame| {
        let time = frame as f32 / rate.hertz() as f32;
        let mode = |ratio: f32, decay: f32| (TAU * hertz * ratio * time).cos() * (-time / decay).exp();
        level * (0.75 * mode(1.0, 0.007) + 0.25 * mode(2.2, 0.002))
    });
    Arc::new(Sample::new(frames.collect(), None))
}

//! A recording's peaks, from which its waveform is drawn at any zoom.

use backbeat_formats::audio::Audio;
use backbeat_model::Seconds;

/// About a pixel at the closest zoom.
const BIN_FRAMES: usize = 64;

pub(super) struct Outline {
    bins_a_second: f64,
    /// The greatest magnitude in each bin of each channel.
    channels: Vec<Vec<f32>>,
}

impl Outline {
    pub fn of(audio: &Audio) -> Self {
        let bins = |channel: &Vec<f32>| channel.chunks(BIN_FRAMES).map(peak).collect();
        Self {
            bins_a_second: f64::from(audio.rate) / BIN_FRAMES as f64,
            channels: [&audio.left].into_iter().chain(&audio.right).map(bins).collect(),
        }
    }

    /// For each channel, the peak between each two neighbouring times of the file; 0 outside it.
    pub fn between(&self, edges: &[Seconds]) -> Vec<Vec<f32>> {
        let column = |bins: &[f32], edges: &[Seconds]| {
            let [start, end] = [edges[0], edges[1]].map(|time| time.0 * self.bins_a_second);
            let end = (end.ceil() as usize).min(bins.len());
            peak(&bins[(start as usize).min(end)..end])
        };
        self.channels.iter().map(|bins| edges.windows(2).map(|it| column(bins, it)).collect()).collect()
    }
}

fn peak(values: &[f32]) -> f32 {
    values.iter().fold(0.0, |peak, value| value.abs().max(peak))
}

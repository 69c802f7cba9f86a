//! The loudness and true peak of the mix, as it will be in its file.

use backbeat_effects::MasterMeter;
use backbeat_formats::audio::fill_channels;

use super::take::Block;
use crate::protocol::ExportRequest;

/// A true peak is found less than this late.
const LAG_FRAMES: usize = 64;

#[derive(Clone, Copy, Default)]
pub(super) struct Loudness {
    /// Integrated. Silence has none, and nor has a sound shorter than 0.4 seconds.
    pub lufs: Option<f64>,
    /// In dBTP. Silence has none.
    pub true_peak: Option<f64>,
}

pub(super) struct Meter {
    meter: MasterMeter,
    sides: [Vec<f32>; 2],
    channels: usize,
    gain: f32,
}

impl Meter {
    pub fn new(request: &ExportRequest, gain: f32) -> Self {
        let channels = if request.mono { 1 } else { 2 };
        Self { meter: MasterMeter::exact(request.rate), sides: Default::default(), channels, gain }
    }

    pub fn add(&mut self, block: &Block) {
        fill_channels(&mut self.sides[..self.channels], block.sides(0), self.gain);
        // A mono file counts as one channel, so the other is left silent.
        self.sides[1].resize(block.frames(), 0.0);
        self.meter.add([&self.sides[0], &self.sides[1]]);
    }

    pub fn finish(mut self) -> Loudness {
        let lufs = self.meter.integrated().map(f64::from);
        self.meter.add([&[0.0; LAG_FRAMES]; 2]);
        Loudness { lufs, true_peak: self.meter.true_peak_db().map(f64::from) }
    }
}

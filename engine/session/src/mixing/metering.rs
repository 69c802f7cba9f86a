//! Turns what the callback has handed out into the meters that a view draws.

use std::time::{Duration, Instant};

use backbeat_effects::{MasterMeter, Spectrum};
use backbeat_model::{EffectId, SampleRate, Seconds, Song, Tick};
use backbeat_playback::{EngineControl, MixerReadings};

use crate::protocol::{MasterReading, Meters};

const PERIOD: Duration = Duration::from_millis(30);
/// Longer than the short-term loudness remembers. More silence changes no reading, and is not measured.
const SETTLING: Seconds = Seconds(4.0);

#[derive(Default)]
pub(crate) struct Metering {
    pub is_watched: bool,
    pub spectrum_of: Option<EffectId>,
    analysis: Option<Analysis>,
    last_read: Option<Instant>,
}

struct Analysis {
    rate: SampleRate,
    master: MasterMeter,
    spectrum: Spectrum,
    silent_frames: usize,
}

impl Metering {
    pub fn reset(&mut self) {
        self.analysis = None;
    }

    /// `None` if nobody watches, or it is too soon.
    pub fn read(&mut self, control: &mut EngineControl, song: &Song, playhead: Tick) -> Option<Meters> {
        let is_due = self.last_read.is_none_or(|last| last.elapsed() >= PERIOD);
        if !is_due || !self.is_watched && self.spectrum_of.is_none() {
            return None;
        }
        self.last_read = Some(Instant::now());
        let (rate, MixerReadings { peaks, reductions, master, effect }) =
            (control.rate(), control.take_readings());
        self.analysis.take_if(|analysis| analysis.rate != rate);
        let analysis = self.analysis.get_or_insert_with(|| Analysis::new(rate));
        analysis.add(&master, &effect);

        let lanes = song.automation.iter().filter(|lane| lane.is_in_force());
        let meter = &analysis.master;
        Some(Meters {
            peaks,
            reductions,
            automated: lanes
                .filter_map(|lane| Some((lane.control.clone(), lane.value_at(playhead)?)))
                .collect(),
            master: MasterReading {
                momentary_lufs: meter.momentary(),
                short_term_lufs: meter.short_term(),
                integrated_lufs: meter.integrated(),
                true_peak_db: meter.true_peak_db(),
                correlation: meter.correlation(),
            },
            spectrum: self.spectrum_of.is_some().then(|| analysis.spectrum.levels()),
        })
    }
}

impl Analysis {
    fn new(rate: SampleRate) -> Self {
        Self { rate, master: MasterMeter::new(rate), spectrum: Spectrum::new(rate), silent_frames: 0 }
    }

    fn add(&mut self, master: &[Vec<f32>; 2], effect: &[Vec<f32>; 2]) {
        if master.iter().chain(effect).flatten().any(|sample| *sample != 0.0) {
            self.silent_frames = 0;
        } else if self.silent_frames > self.rate.frames(SETTLING) as usize {
            return;
        } else {
            self.silent_frames += master[0].len().max(effect[0].len());
        }
        self.master.add([&master[0], &master[1]]);
        self.spectrum.add([&effect[0], &effect[1]]);
    }
}

//! One instrument's sound, loaded.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use backbeat_formats::paths;
use backbeat_model::{Instrument, SampleRate, SampleSource, Seconds};
use backbeat_playback::{Sample, Sound};

use crate::protocol::{SoundState, Waveform};

const MOST_WAVEFORM_POINTS: usize = 1 << 16;

/// Each source's sample, or why there is none.
pub(super) type Samples = HashMap<SampleSource, Result<Arc<Sample>, String>>;

pub(super) struct Drum {
    /// What `sound` was made from.
    made_from: Instrument,
    samples: Samples,
    /// The files that did not exist, as they are written.
    absent: Vec<String>,
    pub sound: Arc<Sound>,
    pub shown: Option<Shown>,
}

impl Drum {
    /// `loaded` has all of the instrument's sources.
    pub fn new(instrument: &Instrument, loaded: &Samples, base: &Path, rate: SampleRate) -> Self {
        let samples: Samples = instrument.sources().map(|it| (it.clone(), loaded[it].clone())).collect();
        let failed = instrument.sources().filter(|source| samples[*source].is_err());
        let absent = failed.flat_map(SampleSource::files).filter(|file| paths::find(base, file).is_none());
        Self {
            made_from: instrument.clone(),
            absent: absent.map(Into::into).collect(),
            sound: Arc::new(Sound::new(instrument, |source| samples[source].clone().ok())),
            shown: Shown::of(instrument, &samples, rate),
            samples,
        }
    }

    pub fn is_of(&self, instrument: &Instrument) -> bool {
        let Instrument { layers, choke_group, shape, .. } = &self.made_from;
        (layers, choke_group, shape) == (&instrument.layers, &instrument.choke_group, &instrument.shape)
    }

    /// Follows a change that needs no further sample.
    pub fn reshape(&mut self, instrument: &Instrument, base: &Path, rate: SampleRate) {
        if self.is_of(instrument) || !instrument.sources().all(|source| self.samples.contains_key(source)) {
            return;
        }
        let old = std::mem::replace(self, Self::new(instrument, &self.samples, base, rate));
        if let (Some(old), Some(new)) = (old.shown, &mut self.shown)
            && Arc::ptr_eq(&old.sample, &new.sample)
            && old.part == new.part
        {
            new.number = old.number;
        }
    }

    pub fn problem(&self) -> Option<String> {
        self.made_from.sources().find_map(|source| self.samples[source].clone().err())
    }

    pub fn state(&self) -> SoundState {
        if self.samples.is_empty() {
            SoundState::Silent
        } else if self.samples.values().any(Result::is_err) {
            SoundState::Missing
        } else {
            SoundState::Ready
        }
    }

    pub fn samples(&self) -> impl Iterator<Item = &Arc<Sample>> {
        self.samples.values().flatten()
    }

    pub fn absent_files(&self) -> &[String] {
        &self.absent
    }
}

/// A sample of a drum's loudest layer.
#[derive(Clone)]
pub(super) struct Shown {
    /// No other has it.
    pub number: u32,
    sample: Arc<Sample>,
    part: Range<usize>,
    rate: SampleRate,
}

impl Shown {
    fn of(instrument: &Instrument, samples: &Samples, rate: SampleRate) -> Option<Self> {
        static NUMBERS: AtomicU32 = AtomicU32::new(0);
        let first_samples = instrument.layers.iter().filter_map(|layer| {
            let mut sources = layer.sample_paths.iter().enumerate();
            sources.find_map(|(index, source)| Some((layer, index, samples[source].clone().ok()?)))
        });
        let (layer, index, sample) =
            first_samples.max_by(|a, b| a.0.max_velocity.total_cmp(&b.0.max_velocity))?;
        let take = layer.take(index);
        let frame =
            |ms: f32| (rate.frames(Seconds(f64::from(ms) / 1000.0)).round() as usize).min(sample.frames());
        let end = take.end_ms.map_or(sample.frames(), frame);
        let part = frame(take.start_ms).min(end)..end;
        Some(Self { number: NUMBERS.fetch_add(1, Relaxed), sample, part, rate })
    }

    pub fn waveform(&self, points: usize) -> Waveform {
        let (frames, points) = (self.part.len(), points.min(MOST_WAVEFORM_POINTS));
        let sides = self.sample.sides().map(|side| &side[self.part.clone()]);
        let peak = |point: usize| {
            let part = point * frames / points..((point + 1) * frames).div_ceil(points);
            sides.iter().flat_map(|side| &side[part.clone()]).fold(0.0_f32, |peak, it| peak.max(it.abs()))
        };
        Waveform { peaks: (0..points).map(peak).collect(), seconds: self.rate.seconds(frames as f64) }
    }
}

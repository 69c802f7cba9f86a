//! Loading samples, each at most once while anything still holds it.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};
use std::time::SystemTime;

use backbeat_formats::audio::{self, Audio};
use backbeat_formats::paths;
use backbeat_model::{SampleRate, SampleSource, SynthSource};
use backbeat_playback::Sample;
use rayon::prelude::*;

/// Each source's sample, or why there is none.
pub(crate) type Loaded<'a> = HashMap<&'a SampleSource, Result<Arc<Sample>, String>>;

/// What a source comes to. A file that has been saved again is another sample.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Origin {
    File(PathBuf, Option<SystemTime>),
    Synth(SynthSource),
}

impl Origin {
    fn of(source: &SampleSource, base: &Path) -> Result<Self, String> {
        match source {
            SampleSource::Synth(synth) => Ok(Self::Synth(synth.clone())),
            SampleSource::SoundFont(_) | SampleSource::Mix(_) => Err(format!("{source} cannot be read")),
            SampleSource::File(written) => {
                let missing = || format!("the sample {} does not exist", base.join(&**written).display());
                let file = paths::find(base, written).ok_or_else(missing)?;
                let modified = file.metadata().and_then(|metadata| metadata.modified()).ok();
                Ok(Self::File(file, modified))
            }
        }
    }

    fn load(&self, rate: SampleRate) -> Result<Arc<Sample>, String> {
        let audio = match self {
            Self::File(file, _) => audio::decode(file).map_err(|error| error.to_string())?,
            Self::Synth(SynthSource { kit, version, sound, layer, take }) => {
                let rendered = backbeat_synth::render(kit, *version, sound, *layer, *take);
                let rendered = rendered.map_err(|error| error.to_string())?;
                Audio { rate: backbeat_synth::SAMPLE_RATE, left: rendered.left, right: rendered.right }
            }
        };
        let Audio { left, right, .. } = audio::resample(audio, rate.hertz());
        Ok(Arc::new(Sample::new(left, right)))
    }
}

#[derive(Default)]
pub(crate) struct SampleCache(HashMap<(Origin, SampleRate), Weak<Sample>>);

impl SampleCache {
    /// Loads on all cores.
    pub fn load<'a>(
        &mut self,
        sources: impl IntoIterator<Item = &'a SampleSource>,
        base: &Path,
        rate: SampleRate,
    ) -> Loaded<'a> {
        self.0.retain(|_, sample| sample.strong_count() > 0);
        let origins: HashMap<_, _> =
            sources.into_iter().map(|source| (source, Origin::of(source, base))).collect();
        let distinct: HashSet<&Origin> = origins.values().flatten().collect();
        let fetch = |origin: &Origin| {
            let held = self.0.get(&(origin.clone(), rate)).and_then(Weak::upgrade);
            (origin.clone(), held.map_or_else(|| origin.load(rate), Ok))
        };
        let samples: HashMap<Origin, _> = distinct.into_par_iter().map(fetch).collect();
        for (origin, sample) in &samples {
            if let Ok(sample) = sample {
                self.0.insert((origin.clone(), rate), Arc::downgrade(sample));
            }
        }
        origins
            .into_iter()
            .map(|(source, origin)| (source, origin.and_then(|it| samples[&it].clone())))
            .collect()
    }

    /// Why a source could not be loaded, as far as can be told without loading it.
    pub fn why_missing(source: &SampleSource, base: &Path) -> Option<String> {
        Origin::of(source, base).err()
    }
}

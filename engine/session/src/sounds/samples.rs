//! Loading samples, each at most once while anything still holds it.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock, Weak};
use std::time::SystemTime;

use backbeat_formats::audio::{self, Audio};
use backbeat_formats::kit::mix;
use backbeat_formats::kit::soundfont::Font;
use backbeat_formats::{FormatError, paths};
use backbeat_model::{SampleRate, SampleSource, SoundFontSource, SynthSource};
use backbeat_playback::Sample;
use rayon::prelude::*;

/// Each source's sample, or why there is none.
pub(crate) type Loaded<'a> = HashMap<&'a SampleSource, Result<Arc<Sample>, String>>;

/// What a source comes to. A file that has been saved again is another sample.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Origin {
    source: SampleSource,
    /// Where each of the source's files was found, and when it last changed.
    files: Vec<(PathBuf, Option<SystemTime>)>,
}

/// The SoundFonts of one load, whose tables are read once for all their samples.
type Fonts<'a> = HashMap<&'a Path, OnceLock<Result<Font, String>>>;

impl Origin {
    fn of(source: &SampleSource, base: &Path) -> Result<Self, String> {
        let (mut source, mut files) = (source.clone(), Vec::new());
        for written in source.files_mut() {
            let missing = || format!("the sample {} does not exist", base.join(&**written).display());
            let file = paths::find(base, written).ok_or_else(missing)?;
            let modified = file.metadata().and_then(|metadata| metadata.modified()).ok();
            // Two spellings of one file are one sample.
            *written = file.to_string_lossy().into();
            files.push((file, modified));
        }
        Ok(Self { source, files })
    }

    fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(file, _)| file.as_path())
    }

    fn load(&self, rate: SampleRate, fonts: &Fonts) -> Result<Arc<Sample>, String> {
        let files: Vec<&Path> = self.files().collect();
        let told = |error: FormatError| error.to_string();
        let audio = match &self.source {
            SampleSource::File(_) => audio::decode(files[0]).map_err(told)?,
            SampleSource::Mix(channels) => mix::render(channels, &files).map_err(told)?,
            SampleSource::SoundFont(SoundFontSource { sample, right, .. }) => {
                let font = fonts[files[0]].get_or_init(|| Font::open(files[0]).map_err(told));
                font.as_ref()?.audio(*sample, *right).map_err(told)?
            }
            SampleSource::Synth(SynthSource { kit, version, sound, layer, take }) => {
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
        let fonts: Fonts =
            distinct.iter().flat_map(|it| it.files()).map(|file| (file, OnceLock::new())).collect();
        let fetch = |origin: &Origin| {
            let held = self.0.get(&(origin.clone(), rate)).and_then(Weak::upgrade);
            (origin.clone(), held.map_or_else(|| origin.load(rate, &fonts), Ok))
        };
        let samples: HashMap<Origin, _> = distinct.into_par_iter().map(fetch).collect();
        drop(fonts);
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

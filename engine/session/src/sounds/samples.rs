//! Loading samples, each at most once while anything still holds it.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, Once, OnceLock, Weak};
use std::time::SystemTime;

use backbeat_formats::audio::{self, Audio, AudioInfo};
use backbeat_formats::kit::mix;
use backbeat_formats::kit::soundfont::Font;
use backbeat_formats::{FormatError, paths};
use backbeat_model::{SampleRate, SampleSource, SoundFontSource, SynthSource};
use backbeat_playback::Sample;
use rayon::prelude::*;

use super::{check_room, loaded_bytes};
use crate::lock;

const NOT_LOCKED: &str = "The system does not let Backbeat lock its samples in memory, so drums may drop out when \
    memory runs short. Raise the memlock limit, usually by joining the audio group.";

/// Each source's sample, or why there is none.
pub(crate) type Loaded<'a> = HashMap<&'a SampleSource, Result<Arc<Sample>, String>>;

/// What a source comes to. A file that has been saved again is another sample.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Identity {
    source: SampleSource,
    modified: Vec<Option<SystemTime>>,
}

struct Origin {
    identity: Identity,
    /// Where each of the source's files was found.
    files: Vec<PathBuf>,
}

type Held = HashMap<(Identity, SampleRate), Weak<Sample>>;

/// The whole process's, so that an export plays the samples that the sampler already holds.
static HELD: LazyLock<Mutex<Held>> = LazyLock::new(Mutex::default);

/// The SoundFonts of one load, whose tables are read once for all their samples.
type Fonts<'a> = HashMap<&'a Path, OnceLock<Result<Font, String>>>;

impl Origin {
    fn of(source: &SampleSource, base: &Path) -> Result<Self, String> {
        let (mut source, mut modified, mut files) = (source.clone(), Vec::new(), Vec::new());
        for written in source.files_mut() {
            let missing = || format!("the sample {} does not exist", base.join(&**written).display());
            let file = paths::find(base, written).ok_or_else(missing)?;
            // Two spellings of one file, or a link to it, are one sample.
            *written = file.canonicalize().unwrap_or_else(|_| file.clone()).to_string_lossy().into();
            modified.push(file.metadata().and_then(|metadata| metadata.modified()).ok());
            files.push(file);
        }
        Ok(Self { identity: Identity { source, modified }, files })
    }

    fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    fn font<'a>(&self, fonts: &'a Fonts) -> Result<&'a Font, String> {
        let open = || Font::open(&self.files[0]).map_err(|error| error.to_string());
        Ok(fonts[self.files[0].as_path()].get_or_init(open).as_ref()?)
    }

    /// What it will take, as far as headers tell. One that is too long is left for its decoder to refuse.
    fn bytes(&self, rate: SampleRate, fonts: &Fonts) -> Option<u64> {
        let info = match &self.identity.source {
            SampleSource::File(_) => audio::probe(&self.files[0]).ok()?,
            SampleSource::Mix(_) => AudioInfo { channels: 2, ..audio::probe(&self.files[0]).ok()? },
            SampleSource::SoundFont(it) => self.font(fonts).ok()?.info(it.sample, it.right).ok()?,
            SampleSource::Synth(_) => return None,
        };
        info.fits_a_sample().then(|| loaded_bytes(info, rate))
    }

    fn load(&self, rate: SampleRate, fonts: &Fonts) -> Result<Arc<Sample>, String> {
        let files: Vec<&Path> = self.files().collect();
        let told = |error: FormatError| error.to_string();
        let audio = match &self.identity.source {
            SampleSource::File(_) => audio::decode(files[0]).map_err(told)?,
            SampleSource::Mix(channels) => mix::render(channels, &files).map_err(told)?,
            SampleSource::SoundFont(SoundFontSource { sample, right, .. }) => {
                self.font(fonts)?.audio(*sample, *right).map_err(told)?
            }
            SampleSource::Synth(SynthSource { kit, version, sound, layer, take }) => {
                let rendered = backbeat_synth::render(kit, *version, sound, *layer, *take);
                let rendered = rendered.map_err(|error| error.to_string())?;
                Audio { rate: backbeat_synth::SAMPLE_RATE, left: rendered.left, right: rendered.right }
            }
        };
        // A header can lie.
        check_room(loaded_bytes(audio.info(), rate))?;
        let converted = audio::resample_in_pieces(audio, rate.hertz(), &mut |_| ControlFlow::Continue(()))?;
        let Audio { left, right, .. } = converted.ok_or("it was cancelled")?;
        Ok(Arc::new(Sample::new(left, right)))
    }
}

/// Loads on all cores.
pub(crate) fn load_samples<'a>(
    sources: impl IntoIterator<Item = &'a SampleSource>,
    base: &Path,
    rate: SampleRate,
) -> Loaded<'a> {
    lock(&HELD).retain(|_, sample| sample.strong_count() > 0);
    let origins: HashMap<_, _> =
        sources.into_iter().map(|source| (source, Origin::of(source, base))).collect();
    let distinct: HashMap<&Identity, &Origin> =
        origins.values().flatten().map(|it| (&it.identity, it)).collect();
    let fonts: Fonts =
        distinct.values().flat_map(|it| it.files()).map(|file| (file, OnceLock::new())).collect();
    let held = |origin: &Origin| lock(&HELD).get(&(origin.identity.clone(), rate)).and_then(Weak::upgrade);
    let new = distinct.par_iter().filter(|(_, origin)| held(origin).is_none());
    let room = check_room(new.filter_map(|(_, origin)| origin.bytes(rate, &fonts)).sum());
    let fetch = |origin: &Origin| {
        let sample =
            held(origin).map_or_else(|| room.clone().and_then(|()| origin.load(rate, &fonts)), Ok)?;
        lock(&HELD).insert((origin.identity.clone(), rate), Arc::downgrade(&sample));
        Ok(sample)
    };
    let samples: HashMap<&Identity, Result<_, String>> =
        distinct.into_par_iter().map(|(identity, origin)| (identity, fetch(origin))).collect();
    let sample_of = |origin: &Result<Origin, String>| samples[&origin.as_ref()?.identity].clone();
    origins.iter().map(|(source, origin)| (*source, sample_of(origin))).collect()
}

/// Returns the bytes that the system would not lock. The log says so the first time.
pub(crate) fn lock_in_memory<'a>(samples: impl Iterator<Item = &'a Arc<Sample>>) -> f64 {
    static SAID: Once = Once::new();
    let mut seen = HashSet::new();
    let refused = samples.filter(|sample| !sample.lock() && seen.insert(Arc::as_ptr(sample)));
    let bytes: usize = refused.map(|sample| sample.bytes()).sum();
    if bytes > 0 {
        SAID.call_once(|| tracing::warn!("{NOT_LOCKED}"));
    }
    bytes as f64
}

/// Why a source could not be loaded, as far as can be told without loading it.
pub(crate) fn why_missing(source: &SampleSource, base: &Path) -> Option<String> {
    Origin::of(source, base).err()
}

//! Other programs' kits, and the user's own.

mod drumgizmo;
mod files;
mod folder;
pub(crate) mod hydrogen;
mod identify;
mod ignored;
pub mod installed;
mod memory;
pub mod mix;
pub mod own;
pub mod roles;
mod sfz;
pub mod soundfont;
mod zones;

use std::path::{Path, PathBuf};

use backbeat_model::{DrumKit, Instrument, Layer, SampleSource, Song, Take};

use crate::FormatError;
pub(crate) use files::is_audio;
pub use folder::group_hats;
pub use identify::{EXTENSIONS, KitFormat, is_kit};
pub use memory::memory_bytes;

/// Assumed for a sample that cannot be read.
const USUAL_RATE: f64 = 44_100.0;

/// A short file can name each sample on every key and at every velocity.
const MOST_SAMPLE_USES: usize = 1_000_000;

/// What a kit's file leaves open.
#[derive(Debug, Clone, Default)]
pub struct Choices {
    /// A SoundFont's: a name, `PROGRAM` or `BANK:PROGRAM`.
    pub preset: Option<String>,
    /// A DrumGizmo kit's, in place of the one found beside it.
    pub midimap: Option<PathBuf>,
    /// Where archives are unpacked, in place of [`installed::own_folder`].
    pub own_folder: Option<PathBuf>,
}

#[derive(Debug, Clone)]
pub struct ReadKit {
    pub kit: DrumKit,
    pub format: KitFormat,
    /// The samples that are not there.
    pub missing: Vec<PathBuf>,
    /// What the file says and Backbeat does not do, a line each.
    pub ignored: Vec<String>,
    /// A SoundFont's presets: the id of each as a kit, and its name.
    pub presets: Vec<(String, String)>,
}

/// What each format's reader gives.
#[derive(Default)]
struct Content {
    name: Option<String>,
    instruments: Vec<Instrument>,
    missing: Vec<PathBuf>,
    ignored: Vec<String>,
}

/// Reads a kit in any format, from its file, its folder or its id. Its samples are not loaded.
pub fn read(path: &Path, choices: &Choices) -> Result<ReadKit, FormatError> {
    let (path, preset_in_id) = soundfont::split_id(path);
    let (format, mut file) = identify::identify(&files::absolute(path))?;
    if format == KitFormat::HydrogenArchive {
        file = hydrogen::archive::unpack(&file, choices.own_folder.clone().or_else(installed::own_folder))?;
    }
    let home = identify::home(format, &file);
    let refuse = |cause: &str| FormatError::in_file(file.display(), cause);
    let mut id = home.to_str().ok_or_else(|| refuse("its path is not UTF-8; rename it"))?.to_owned();
    let mut presets = Vec::new();
    let content = match format {
        KitFormat::Hydrogen | KitFormat::HydrogenArchive => hydrogen::read(&file)?,
        KitFormat::Sfz => sfz::read(&file)?,
        KitFormat::DrumGizmo => drumgizmo::read(&file, choices.midimap.as_deref())?,
        KitFormat::Folder => folder::read(&file)?,
        KitFormat::Backbeat => own::read(&file)?,
        KitFormat::SoundFont => {
            let font = soundfont::Font::open(&file)?;
            let preset = font.choose(choices.preset.as_deref().or(preset_in_id))?;
            (id, presets) = (font.id_of(preset), font.presets_by_id());
            font.content(preset)?
        }
    };
    let Content { name, instruments, missing, ignored } = content;
    let song = Song { instruments: instruments.into(), ..Song::default() };
    song.validate().map_err(|cause| FormatError::Invalid { path: file.clone(), cause })?;
    let name = name.unwrap_or_else(|| files::title(home));
    let kit = DrumKit { id, name, instruments: song.instruments.to_vec() };
    if kit.sounds().next().is_none() {
        return Err(refuse("it has no drum with a sample"));
    }
    Ok(ReadKit { kit, format, missing, ignored, presets })
}

/// Adds to the number of times that a kit's layers name a sample.
fn count_uses(uses: &mut usize, more: usize) -> Result<(), String> {
    *uses += more;
    if *uses > MOST_SAMPLE_USES {
        return Err(format!("its layers name samples more often than the limit of {MOST_SAMPLE_USES} times"));
    }
    Ok(())
}

fn rate_of(sample: &Path) -> f64 {
    crate::audio::probe(sample).map_or(USUAL_RATE, |info| info.rate.into())
}

/// A layer of samples that play in turn. The gain and tuning that they share become the layer's.
fn layer_of(samples: Vec<(SampleSource, Take)>) -> Layer {
    let (sources, mut takes): (Vec<SampleSource>, Vec<Take>) = samples.into_iter().unzip();
    let gain = takes.iter().map(|take| take.gain).fold(0.0, f32::max);
    let tune = takes.first().map(|take| take.tune).filter(|tune| takes.iter().all(|it| it.tune == *tune));
    for take in &mut takes {
        take.gain = if gain > 0.0 { take.gain / gain } else { 1.0 };
        take.tune -= tune.unwrap_or(0.0);
    }
    if takes.iter().all(|take| *take == Take::default()) {
        takes.clear();
    }
    Layer { gain, tune: tune.unwrap_or(0.0), takes, ..Layer::new(sources) }
}

/// Gives each drum its role. One that has none keeps its note, so that MIDI can still reach it.
fn give_roles(instruments: &mut [Instrument], notes: &[Option<u8>], hints: &[Vec<String>]) {
    let clues = instruments.iter().zip(notes).zip(hints).map(|((instrument, note), hints)| roles::Clues {
        name: &instrument.name,
        hints: hints.iter().map(String::as_str).collect(),
        note: *note,
    });
    let roles = roles::infer(&clues.collect::<Vec<_>>());
    for ((instrument, role), note) in instruments.iter_mut().zip(roles).zip(notes) {
        instrument.role = role;
        instrument.midi_note = note.filter(|_| role == backbeat_model::Role::Other);
    }
}

/// A groove plays the first drum of a role, which should be the one on the role's own note.
fn put_general_midi_first(instruments: &mut Vec<Instrument>, notes: &[Option<u8>]) {
    let is_home = |at: usize| notes[at] == Some(instruments[at].role.midi_note());
    let gives_way = |at: usize| {
        !is_home(at)
            && (at..notes.len())
                .any(|later| is_home(later) && instruments[later].role == instruments[at].role)
    };
    let mut order: Vec<usize> = (0..notes.len()).collect();
    order.sort_by_cached_key(|at| gives_way(*at));
    *instruments = order.into_iter().map(|at| instruments[at].clone()).collect();
}

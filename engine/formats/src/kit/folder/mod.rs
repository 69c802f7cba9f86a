//! A plain folder of samples, whose names are all there is to go by.

mod name;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use backbeat_model::{Instrument, InstrumentId, Layer, Role, SampleSource, limits};
use walkdir::WalkDir;

use super::ignored::Ignored;
use super::{Content, files, roles, zones};
use crate::FormatError;
use name::Name;
pub(super) use name::is_counter;

const DEEPEST: usize = 4;
const MOST_FILES: usize = 4096;
/// Of any kind, so that a whole disk given by mistake is not searched.
const MOST_ENTRIES: usize = 50_000;
const HAT_GROUP: i32 = 1;

fn audio_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let walk = WalkDir::new(folder).max_depth(DEEPEST).follow_links(true).sort_by_file_name().into_iter();
    let entries =
        walk.filter_entry(|entry| entry.depth() == 0 || !files::is_hidden(entry.path())).take(MOST_ENTRIES);
    entries
        .flatten()
        .filter(|it| it.file_type().is_file())
        .map(|it| it.into_path())
        .filter(|it| files::is_audio(it))
}

pub(super) fn holds_audio(folder: &Path) -> bool {
    audio_files(folder).next().is_some()
}

/// Whether the names in it are of a kick, a snare and more, so that it is worth offering unasked.
pub(super) fn looks_like_a_kit(entries: &[PathBuf]) -> bool {
    let named = entries.iter().filter(|it| files::is_audio(it) || it.is_dir());
    let roles: BTreeSet<Role> = named.filter_map(|it| roles::from_name(&files::title(it))).collect();
    roles.len() > 2 && roles.contains(&Role::Kick) && roles.contains(&Role::Snare)
}

pub(super) fn read(folder: &Path) -> Result<Content, FormatError> {
    let refuse = |cause: String| FormatError::in_file(folder.display(), cause);
    let found: Vec<PathBuf> = audio_files(folder).take(MOST_FILES + 1).collect();
    if found.is_empty() {
        std::fs::read_dir(folder).map_err(|cause| FormatError::reading(folder, cause))?;
        return Err(refuse("it holds no kit, and no WAV, FLAC, AIFF, Ogg or MP3 file".into()));
    }
    let mut ignored = Ignored::default();
    let mut drums: BTreeMap<Vec<String>, Vec<(Name, &str)>> = BTreeMap::new();
    for file in &found {
        let inside = file.strip_prefix(folder).ok().and_then(Path::to_str);
        let Some((path, inside)) = file.to_str().zip(inside) else {
            ignored.add("Files whose names are not UTF-8", &files::title(file));
            continue;
        };
        let folders: Vec<&str> = inside.split('/').collect();
        let mut name = name::read(&folders[..folders.len() - 1], files::stem(inside));
        if name.label.is_empty() {
            name.label.push(name.leading.map_or_else(|| files::title(folder), |number| number.to_string()));
        }
        drums.entry(roles::tokens(&name.label.join(" "))).or_default().push((name, path));
    }
    if found.len() > MOST_FILES || drums.len() > limits::INSTRUMENTS {
        let limit = format!("the limit is {MOST_FILES} files of {} drums", limits::INSTRUMENTS);
        return Err(refuse(format!(
            "it holds more samples than one kit has; choose a folder within it ({limit})"
        )));
    }

    let (mut instruments, mut notes) = (Vec::new(), Vec::new());
    for (id, samples) in (1..).zip(drums.values_mut()) {
        samples.sort_by_key(|(name, _)| (name.take.clone(), name.leading));
        let leading =
            samples[0].0.leading.filter(|it| samples.iter().all(|(name, _)| name.leading == Some(*it)));
        notes.push(
            leading.and_then(|number| u8::try_from(number).ok()).filter(|note| (27..=87).contains(note)),
        );
        instruments.push(Instrument {
            name: capitalised(&samples[0].0.label.join(" ")),
            layers: layers(samples),
            ..Instrument::new(InstrumentId(id), Role::Other)
        });
    }
    super::give_roles(&mut instruments, &notes, &vec![Vec::new(); notes.len()]);
    super::put_general_midi_first(&mut instruments, &notes);
    instruments.sort_by_key(|instrument| instrument.role);
    group_hats(&mut instruments);
    Ok(Content { instruments, ignored: ignored.into_lines(), ..Content::default() })
}

/// Makes the hi-hats, and no others, choke each other.
pub fn group_hats(instruments: &mut [Instrument]) {
    for instrument in instruments {
        instrument.choke_group = (roles::family(instrument.role) == Role::HatClosed).then_some(HAT_GROUP);
    }
}

pub(super) fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Layers share the velocities evenly, unless their numbers are MIDI velocities.
fn layers(samples: &[(Name, &str)]) -> Vec<Layer> {
    const MOST_COUNTED: u32 = 32;
    let ends_at_full =
        samples.len() < MOST_COUNTED as usize && samples.iter().any(|(name, _)| name.take == [127]);
    let mut ranks: BTreeMap<u32, Vec<SampleSource>> = BTreeMap::new();
    for (name, path) in samples {
        let bare = name.take.first().copied().filter(|_| ends_at_full);
        ranks
            .entry(name.layer.or(bare).unwrap_or(name::ORDINARY))
            .or_default()
            .push(SampleSource::File((*path).into()));
    }
    let count = ranks.len();
    let are_velocities = ranks
        .keys()
        .last()
        .is_some_and(|top| (MOST_COUNTED..=127).contains(top) && *top as usize > 2 * count);
    let mut min_velocity = 0.0;
    let layer = |(place, (rank, sources)): (usize, (u32, Vec<SampleSource>))| {
        let is_stated = are_velocities && place < count;
        let max_velocity = if is_stated { zones::edge(rank as u8) } else { place as f32 / count as f32 };
        Layer {
            min_velocity: std::mem::replace(&mut min_velocity, max_velocity),
            max_velocity,
            ..Layer::new(sources)
        }
    };
    (1..).zip(ranks).map(layer).collect()
}

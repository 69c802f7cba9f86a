//! Finding where missing samples have gone. A file that could be either of two is left missing.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use backbeat_formats::{audio, paths};
use backbeat_model::{Instrument, SampleSource, Song};

use super::{Files, Links, counted, unless_cancelled};
use crate::SessionError;
use crate::sounds::refuse;

/// `found` as an absolute path, if it can take the place of `missing`.
pub(super) fn checked_replacement(song: &Song, missing: &str, found: &Path) -> Result<PathBuf, SessionError> {
    let found = std::path::absolute(found).map_err(|cause| refuse(found, cause))?;
    let is_font =
        |source: &SampleSource| matches!(source, SampleSource::SoundFont(it) if *it.path == *missing);
    if song.audio_files().contains(missing) {
        // It may be long, so it is decoded in the background.
        audio::probe_recording(&found)?;
    } else if !song.instruments.iter().flat_map(Instrument::sources).any(is_font) {
        audio::decode(&found)?;
    } else if !found.is_file() {
        return Err(refuse(&found, "it is not a file"));
    }
    Ok(found)
}

/// The others are looked for where they lie as seen from `missing`, and else by name beside `found`.
pub(super) fn with_neighbours(files: &Files, base: &Path, missing: &str, found: PathBuf) -> Links {
    let place = |written: &str| {
        let is_absolute = written.starts_with(['/', '\\']) || written.get(1..2) == Some(":");
        parts(&if is_absolute { written.into() } else { format!("{}/{written}", base.display()) })
    };
    let (origin, folder) = (place(missing), found.parent().unwrap_or(&found));
    let origin_folder = &origin[..origin.len().saturating_sub(1)];
    let mut namesakes: HashMap<String, HashSet<Vec<String>>> = HashMap::new();
    for written in files.missing.iter().chain(files.present.keys()) {
        namesakes.entry(name_of(written)).or_default().insert(place(written));
    }

    let neighbour = |written: &String| {
        let other = place(written);
        let shared = origin_folder.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let common_folder = folder.ancestors().nth(origin_folder.len() - shared);
        let by_place = common_folder.and_then(|it| paths::find(it, &other[shared..].join("/")));
        let name = name_of(written);
        let by_name = || paths::find(folder, &name).filter(|it| namesakes[&name].len() == 1 && *it != found);
        let file = if other == origin { found.clone() } else { by_place.or_else(by_name)? };
        Some((written.clone(), file))
    };
    files.missing.iter().filter_map(neighbour).collect()
}

/// Of files with the right name, takes the one whose folders are most like those that are written.
pub(super) fn anywhere_in(
    files: &Files,
    folder: &Path,
    is_cancelled: &AtomicBool,
) -> Result<Links, SessionError> {
    let mut candidates: HashMap<_, _> = files.missing.iter().map(|it| (name_of(it), Vec::new())).collect();
    let in_use: HashSet<PathBuf> = files.present.values().flat_map(|file| file.canonicalize()).collect();
    let mut folders = vec![folder.to_owned()];
    while let Some(next) = folders.pop() {
        unless_cancelled(is_cancelled)?;
        // Links to folders are not followed, since they can loop.
        for entry in fs::read_dir(next).into_iter().flatten().flatten() {
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if let Some(namesakes) = candidates.get_mut(&name).filter(|_| path.is_file()) {
                namesakes.push((parts(&path.to_string_lossy()), path));
            }
        }
    }

    let best = |written: &String| {
        let wanted = parts(written);
        let namesakes = candidates[&name_of(written)].iter();
        sole_best(namesakes.map(|(found, file)| (likeness(&wanted, found), (found, file))))
    };
    let all_wanted: Vec<_> = files.missing.iter().map(|written| parts(written)).collect();
    // A kit's drums can all have a 1.wav, and the kick's must not go to the snare.
    let belongs = |written: &String, found: &[String], file: &Path| {
        let wanted = parts(written);
        let own = likeness(&wanted, found);
        let has_rival = all_wanted.iter().any(|rival| likeness(rival, found) >= own && *rival != wanted);
        !has_rival && (own > 1 || !in_use.contains(file))
    };
    let link = |written: &String| {
        let (_, file) = best(written).filter(|(found, file)| belongs(written, found, file))?;
        Some((written.clone(), file.clone()))
    };
    let links: Links = files.missing.iter().filter_map(link).collect();
    if links.is_empty() {
        let has_namesakes = candidates.values().any(|files| !files.is_empty());
        let cause =
            if has_namesakes { "it is not clear which file is which; use Locate" } else { "none is in it" };
        return Err(refuse(folder, cause));
    }
    Ok(links)
}

pub(super) fn summary(relinked: usize, missing: usize) -> String {
    match missing - relinked {
        0 => format!("Relinked {}.", counted(relinked)),
        left => format!("Relinked {}; {left} still missing.", counted(relinked)),
    }
}

/// A path's folders and name in lower case, whichever system wrote it.
fn parts(path: &str) -> Vec<String> {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop(),
            _ => parts.push(part.to_lowercase()),
        }
    }
    parts
}

fn name_of(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase()
}

/// How many parts at the ends of two paths are the same.
fn likeness(a: &[String], b: &[String]) -> usize {
    a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count()
}

fn sole_best<T>(scored: impl Iterator<Item = (usize, T)>) -> Option<T> {
    let mut scored: Vec<_> = scored.collect();
    scored.sort_by_key(|(score, _)| *score);
    let (score, best) = scored.pop()?;
    scored.last().is_none_or(|(second, _)| *second < score).then_some(best)
}

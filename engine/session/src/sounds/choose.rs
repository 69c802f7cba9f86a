//! The samples that a user chose or dropped.

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_formats::audio;
use backbeat_model::SampleSource;
use rayon::prelude::*;

use crate::SessionError;

/// More than any drum has takes of; a folder with more is a whole collection.
const MOST_SAMPLES: usize = 128;

/// The files given, and the audio files in the folders given. Each has been decoded once, to prove that it can be.
pub(crate) fn chosen_files(paths: &[PathBuf]) -> Result<Vec<SampleSource>, SessionError> {
    let mut files = Vec::new();
    for path in paths {
        let path = std::path::absolute(path).map_err(|cause| refuse(path, cause))?;
        if path.is_dir() { files.extend(audio_files_in(&path)?) } else { files.push(path) }
    }
    if !(1..=MOST_SAMPLES).contains(&files.len()) {
        let count = files.len();
        return Err(SessionError::Refused(format!(
            "{count} samples were chosen; a drum takes 1 to {MOST_SAMPLES}"
        )));
    }
    let source = |file: &PathBuf| {
        audio::decode(file)?;
        let text = file.to_str().ok_or_else(|| refuse(file, "its path is not UTF-8; rename it"))?;
        Ok(SampleSource::File(text.into()))
    };
    files.par_iter().map(source).collect()
}

fn audio_files_in(folder: &Path) -> Result<Vec<PathBuf>, SessionError> {
    let is_audio = |file: &PathBuf| {
        // macOS leaves a hidden companion, with the same extension, beside each file.
        let is_hidden = file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let extension = file.extension().unwrap_or_default();
        file.is_file()
            && !is_hidden
            && audio::EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    let entries = fs::read_dir(folder).map_err(|cause| refuse(folder, cause))?;
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_audio).collect();
    if files.is_empty() {
        return Err(refuse(folder, "it holds no WAV, FLAC, AIFF, Ogg or MP3 file"));
    }
    files.sort_by_cached_key(|file| (counting_order(&file.to_string_lossy()), file.clone()));
    Ok(files)
}

/// Puts "kick 2" before "Kick 10".
fn counting_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = name.to_lowercase();
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    parts.map(|part| (if part[0].is_ascii_digit() { part.len() } else { 0 }, part.to_vec())).collect()
}

pub(crate) fn refuse(path: &Path, cause: impl std::fmt::Display) -> SessionError {
    SessionError::Refused(format!("{}: {cause}", path.display()))
}

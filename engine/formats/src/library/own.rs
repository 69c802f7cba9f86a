//! A user's own patterns: a folder of JSON files, one pattern each, and of text files in the groove notation.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use backbeat_model::LibraryPattern;

use crate::{FormatError, atomic, project, text};

const MOST_MIB: u64 = 64;
/// In the notation a note is one byte.
const MOST_NOTATION_MIB: u64 = 4;

/// The files that hold patterns, by name. A folder that is not there has none.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>, FormatError> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(|cause| FormatError::reading(folder, cause))?,
    };
    let visible = entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut files: Vec<PathBuf> = visible.map(|entry| entry.path()).collect();
    files.retain(|file| is_saved_pattern(file) || has_extension(file, "txt"));
    files.sort();
    Ok(files)
}

/// Whether the file holds one pattern, as [`save`] writes it.
pub fn is_saved_pattern(file: &Path) -> bool {
    has_extension(file, "json")
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub fn load(file: &Path) -> Result<Vec<LibraryPattern>, FormatError> {
    let refuse = |cause| FormatError::in_file(file.display(), cause);
    if is_saved_pattern(file) {
        let pattern: LibraryPattern = project::read_versioned(file, MOST_MIB)?;
        return pattern.check().map(|()| vec![pattern]).map_err(refuse);
    }
    let notation = text::read(file, MOST_NOTATION_MIB)?;
    super::parse(&file.display().to_string(), &notation)
}

/// Writes it whole or not at all, creating the folder.
pub fn save(pattern: &LibraryPattern, file: &Path) -> Result<(), FormatError> {
    project::refuse_newer(file)?;
    let json = project::versioned_json(pattern, file).map_err(|cause| FormatError::writing(file, cause))?;
    atomic::write(file, &json)
}

//! What can go wrong with a file, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use backbeat_model::Invalid;

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("cannot read {}: {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    /// The file does not follow its format.
    #[error("{file}: {place}{cause}")]
    Malformed { file: String, place: Place, cause: String },
    /// The file parses, but its song breaks a rule.
    #[error("{}: {cause}", path.display())]
    Invalid { path: PathBuf, cause: Invalid },
}

impl FormatError {
    pub(crate) fn reading(path: &Path, cause: io::Error) -> Self {
        Self::Read { path: path.into(), cause }
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        Self::Write { path: path.into(), cause }
    }

    pub(crate) fn in_file(file: impl fmt::Display, cause: impl Into<String>) -> Self {
        Self::at(file, Place::default(), cause)
    }

    pub(crate) fn on_line(file: &str, line: usize, cause: impl Into<String>) -> Self {
        Self::at(file, Place { line: Some(line), field: None }, cause)
    }

    pub(crate) fn at(file: impl fmt::Display, place: Place, cause: impl Into<String>) -> Self {
        Self::Malformed { file: file.to_string(), place, cause: cause.into() }
    }
}

/// As much as is known of where a fault lies.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Place {
    /// From 1.
    pub line: Option<usize>,
    /// A JSON path, such as `tracks[0].regions[2].startTick`.
    pub field: Option<String>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.line, &self.field) {
            (Some(line), Some(field)) => write!(f, "line {line}, field {field}: "),
            (Some(line), None) => write!(f, "line {line}: "),
            (None, Some(field)) => write!(f, "field {field}: "),
            (None, None) => Ok(()),
        }
    }
}

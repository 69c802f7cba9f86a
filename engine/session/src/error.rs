use std::path::PathBuf;

use backbeat_formats::FormatError;
use backbeat_model::EditError;

#[derive(Debug, thiserror::Error)]
pub enum SessionError {
    #[error(transparent)]
    Edit(#[from] EditError),
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error("the song has not been saved yet; choose a folder with Save As")]
    NoPath,
    #[error("there is already a project at {}", .0.display())]
    ProjectExists(PathBuf),
    #[error("{drum} cannot be played: {cause}")]
    MissingSample { drum: String, cause: String },
    #[error("the export was cancelled")]
    Cancelled,
    #[error("{0}")]
    Refused(String),
}

//! The arguments that several commands share.

use std::path::PathBuf;

use anyhow::Result;
use backbeat_model::SampleRate;
use backbeat_session::{Document, Library};

#[derive(clap::Args)]
pub struct SongArgument {
    /// A project's folder or file
    song: PathBuf,
}

impl SongArgument {
    pub fn open(&self) -> Result<Document> {
        Ok(Document::open(&self.song)?)
    }
}

#[derive(clap::Args)]
pub struct RateOption {
    /// The sample rate, from 8000 to 384000
    #[arg(long, value_name = "HERTZ", default_value = "48000", value_parser = checked::<SampleRate>)]
    pub rate: SampleRate,
}

/// Parses a whole number into a type that knows which values it allows.
pub fn checked<T: TryFrom<u32, Error = String>>(text: &str) -> Result<T, String> {
    text.parse::<u32>().map_err(|_| "it must be a whole number above 0".to_owned())?.try_into()
}

/// The built-in patterns and the user's own.
pub fn open_library() -> Library {
    let library = Library::open(Library::default_folder());
    library.notices.iter().for_each(crate::notify);
    library
}

//! Other programs' songs and grooves. `docs/imports.md` says what is carried over.

mod bars;
pub mod groove;
mod hydrogen;
pub mod midi;

use std::io::Read;
use std::path::Path;

use backbeat_model::Song;
pub use hydrogen::InstalledKits;

use crate::{FormatError, input};

pub const MIDI_EXTENSIONS: [&str; 5] = ["mid", "midi", "smf", "kar", "rmi"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SongFormat {
    Midi,
    HydrogenSong,
    HydrogenPattern,
}

impl SongFormat {
    pub fn of_name(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "h2song" => Some(Self::HydrogenSong),
            "h2pattern" => Some(Self::HydrogenPattern),
            extension => MIDI_EXTENSIONS.contains(&extension).then_some(Self::Midi),
        }
    }

    /// By its name, or else by its first bytes. A folder is never one.
    pub fn of(path: &Path) -> Option<Self> {
        let sniff = || {
            let mut start = [0; 12];
            input::open(path, midi::MOST_MIB).ok()?.read_exact(&mut start).ok()?;
            (start.starts_with(b"MThd") || start.ends_with(b"RMID")).then_some(Self::Midi)
        };
        Self::of_name(path).or_else(sniff).filter(|_| !path.is_dir())
    }
}

#[derive(Debug, Clone)]
pub struct Imported {
    pub song: Song,
    /// Its drums have sounds of their own. Otherwise it needs a kit.
    pub has_kit: bool,
    /// What was not carried over, and what was assumed.
    pub notices: Vec<String>,
}

/// Reads a valid song. `choices` matter only to a MIDI file, and `kits` only to Hydrogen's.
pub fn read(
    path: &Path,
    format: SongFormat,
    choices: &midi::Choices,
    kits: &InstalledKits,
) -> Result<Imported, FormatError> {
    let imported = match format {
        SongFormat::Midi => midi::read(path, choices)?.into_song(&name_of(path)),
        SongFormat::HydrogenSong | SongFormat::HydrogenPattern => hydrogen::read(path, kits)?,
    };
    imported.song.validate().map_err(|cause| FormatError::Invalid { path: path.into(), cause })?;
    Ok(imported)
}

fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Such as "1 note" and "2 notes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few, and how many more there are.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    const SHOWN: usize = 8;
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] if items.len() <= SHOWN => format!("{} and {last}", first.join(", ")),
        _ => format!("{} and {} more", items[..SHOWN - 1].join(", "), items.len() + 1 - SHOWN),
    }
}

//! The arguments that several commands share.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Once;

use anyhow::Result;
use backbeat_model::{NoteMap, Role, SampleRate};
use backbeat_session::imports::ImportSettings;
use backbeat_session::protocol::MapChoice;
use backbeat_session::{Document, Library, check_settings};

#[derive(clap::Args)]
pub struct SongArgument {
    /// A project's folder or file, a MIDI file, or a Hydrogen song or pattern
    song: PathBuf,
    /// The channels that hold the drums, such as 1,2 or 1-16 [default: 10, or all if that has no notes]
    #[arg(long, alias = "channel", value_name = "LIST", value_delimiter = ',', value_parser = channels, help_heading = MIDI)]
    channels: Vec<RangeInclusive<u8>>,
    /// Which note is which drum
    #[arg(long, value_name = "MAP", default_value = "general-midi", ignore_case = true, help_heading = MIDI)]
    note_map: MapName,
    /// Play a note on a drum whatever the note map says, such as 22=hat-closed
    #[arg(long = "note", value_name = "NOTE=ROLE", value_delimiter = ',', value_parser = assignment, help_heading = MIDI)]
    notes: Vec<(u8, Role)>,
}

const MIDI: &str = "Reading a MIDI file";

#[derive(Clone, Copy, clap::ValueEnum)]
enum MapName {
    #[value(aliases = ["gm", "generalMidi"])]
    GeneralMidi,
    #[value(aliases = ["roland", "rolandTd"])]
    RolandTd,
    Ezdrummer,
    #[value(aliases = ["addictive", "addictiveDrums"])]
    AddictiveDrums,
    /// The map and your own notes as they are set in the window
    Own,
}

fn channels(text: &str) -> Result<RangeInclusive<u8>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first @ 1..), Ok(last @ ..=16)) if first <= last => Ok(first..=last),
        _ => Err("a channel must be from 1 to 16".into()),
    }
}

fn assignment(text: &str) -> Result<(u8, Role), String> {
    let (note, role) = text.split_once('=').ok_or("it must be a note and a role, such as 22=hat-closed")?;
    let note = note.trim().parse().ok().filter(|note| *note < 128).ok_or("a note must be from 0 to 127")?;
    Ok((note, role.trim().parse()?))
}

impl SongArgument {
    pub fn path(&self) -> &Path {
        &self.song
    }

    /// Tells on standard error what an import did not carry over.
    pub fn open(&self) -> Result<Document> {
        let settings = remembered();
        let note_map = match self.note_map {
            MapName::GeneralMidi => NoteMap::GeneralMidi,
            MapName::RolandTd => NoteMap::RolandTd,
            MapName::Ezdrummer => NoteMap::Ezdrummer,
            MapName::AddictiveDrums => NoteMap::AddictiveDrums,
            MapName::Own => settings.map.note_map,
        };
        let map = MapChoice { note_map, own_notes: matches!(self.note_map, MapName::Own) };
        let mut options = settings.options(map, self.channels.iter().cloned().flatten().collect());
        options.midi.notes.extend(&self.notes);
        let document = Document::open_with(&self.song, &options)?;
        document.notices().iter().for_each(crate::notify);
        Ok(document)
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

/// The built-in patterns, the user's own, and those of their folders of grooves.
pub fn open_library() -> Library {
    let library = Library::open(Library::default_folder()).with_folders(&remembered());
    library.notices.iter().for_each(crate::notify);
    library
}

/// Says once if the window's settings cannot be read.
fn remembered() -> ImportSettings {
    static SAID: Once = Once::new();
    SAID.call_once(|| {
        if let Err(cause) = check_settings() {
            crate::notify(format_args!("{cause}. Default settings are used."));
        }
    });
    ImportSettings::remembered()
}

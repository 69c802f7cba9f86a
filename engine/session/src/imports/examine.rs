//! Telling what a chosen or dropped file is.

use std::path::Path;

use backbeat_formats::songs::{SongFormat, groove, midi};
use backbeat_formats::{audio, project};

use crate::protocol::{FileKind, MidiChannel};

/// Enough of a folder to tell grooves from a kit, while it is still under the pointer.
const FILES_LOOKED_AT: usize = 2000;
const KIT_EXTENSIONS: [&str; 3] = ["sfz", "sf2", "h2drumkit"];

pub(super) fn kind_of(path: &Path) -> FileKind {
    match SongFormat::of(path) {
        Some(SongFormat::Midi) => FileKind::Midi,
        Some(SongFormat::HydrogenSong) => FileKind::HydrogenSong,
        Some(SongFormat::HydrogenPattern) => FileKind::HydrogenPattern,
        None if has_extension(path, &["json"]) || path.join(project::FILE_NAME).is_file() => {
            FileKind::Project
        }
        None if path.is_dir() && holds_grooves(path) => FileKind::GrooveFolder,
        None if has_extension(path, audio::EXTENSIONS) => FileKind::Sample,
        None => FileKind::Other,
    }
}

/// A kit may come with a few grooves, and grooves with a recording of each.
fn holds_grooves(folder: &Path) -> bool {
    let files: Vec<_> = groove::files_in(folder).take(FILES_LOOKED_AT).collect();
    let grooves = files.iter().filter(|file| groove::is_groove(file)).count();
    let samples = files.iter().filter(|file| has_extension(file, audio::EXTENSIONS)).count();
    let is_kit =
        files.iter().any(|file| has_extension(file, &KIT_EXTENSIONS) || file.ends_with("drumkit.xml"));
    grooves > 0 && grooves * 2 >= samples && !is_kit
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// None if the file cannot be read.
pub(super) fn channels_of(path: &Path) -> Vec<MidiChannel> {
    let channel = |(number, channel): (u8, midi::Channel)| MidiChannel {
        number,
        name: channel.name,
        notes: channel.notes.into_iter().collect(),
    };
    midi::channels(path).unwrap_or_default().into_iter().map(channel).collect()
}

//! Telling what a chosen or dropped file is.

use std::path::Path;

use backbeat_formats::songs::{SongFormat, groove, midi};
use backbeat_formats::{audio, project};

use crate::protocol::{FileKind, MidiChannel};

/// Enough of a folder to tell grooves from a kit, while it is still under the pointer.
const FILES_LOOKED_AT: usize = 2000;
const KIT_EXTENSIONS: [&str; 4] = ["sfz", "sf2", "h2drumkit", "xml"];

pub(super) fn kind_of(path: &Path) -> FileKind {
    match SongFormat::of(path) {
        Some(SongFormat::Midi) => FileKind::Midi,
        Some(SongFormat::HydrogenSong) => FileKind::HydrogenSong,
        Some(SongFormat::HydrogenPattern) => FileKind::HydrogenPattern,
        None if has_extension(path, &["json"]) || path.join(project::FILE_NAME).is_file() => {
            FileKind::Project
        }
        None if path.is_dir() => kind_of_folder(path),
        None if is_kit_file(path) => FileKind::Kit,
        None if has_extension(path, audio::EXTENSIONS) => FileKind::Sample,
        None => FileKind::Other,
    }
}

/// A kit may come with a few grooves, and grooves with a recording of each.
fn kind_of_folder(folder: &Path) -> FileKind {
    let files: Vec<_> = groove::files_in(folder).take(FILES_LOOKED_AT).collect();
    let grooves = files.iter().filter(|file| groove::is_groove(file)).count();
    let samples = files.iter().filter(|file| has_extension(file, audio::EXTENSIONS)).count();
    if grooves > 0 && grooves * 2 >= samples {
        FileKind::GrooveFolder
    } else if files.iter().any(|file| file.parent() == Some(folder) && is_kit_file(file)) {
        FileKind::Kit
    } else {
        FileKind::Folder
    }
}

fn is_kit_file(file: &Path) -> bool {
    has_extension(file, &KIT_EXTENSIONS)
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

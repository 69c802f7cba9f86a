//! Making another program's song ready to play.

use std::path::Path;
use std::sync::Arc;

use backbeat_formats::songs::{self, Imported, InstalledKits, SongFormat, listed};
use backbeat_model::{Edit, Instrument, Song, Tick};

use super::ImportOptions;
use crate::{SessionError, catalog};

/// A song that brings no sounds gets the default kit.
pub(crate) fn read_song(
    path: &Path,
    format: SongFormat,
    options: &ImportOptions,
) -> Result<Imported, SessionError> {
    let mut imported =
        songs::read(path, format, &options.midi, &InstalledKits::new(options.kit_folders.clone()))?;
    if !imported.has_kit {
        let song = &mut imported.song;
        *song = Edit::UseKit { kit: backbeat_synth::DEFAULT_KIT.into() }.apply(song, catalog())?;
        Arc::make_mut(&mut song.instruments).sort_by_key(|instrument| instrument.role);
        // The reader has told of the notes that have no role.
        let is_silent = |it: &&Instrument| it.layers.is_empty() && it.midi_note.is_none();
        let silent = listed(song.instruments.iter().filter(is_silent).map(Instrument::label));
        if !silent.is_empty() {
            imported.notices.push(format!("The kit has no sound for {silent}. Those hits are kept."));
        }
    }
    Ok(imported)
}

/// Such as "16 bars, 3 patterns and 5 drums".
pub(super) fn summary(song: &Song) -> String {
    let bars = song.meter_map.bar_at(song.end_tick() - Tick::ONE).index + 1;
    let counts = [
        (bars as usize, "bar"),
        (song.patterns.iter().filter(|pattern| !pattern.notes.is_empty()).count(), "pattern"),
        (song.played_instruments().len(), "drum"),
        (song.sections.len(), "section"),
        (song.tempo_map.changes().len() - 1, "tempo change"),
        (song.meter_map.changes().len() - 1, "meter change"),
    ];
    let counts = counts.into_iter().filter(|(count, noun)| *count > 0 || *noun == "bar");
    listed(counts.map(|(count, noun)| songs::counted(count, noun)))
}

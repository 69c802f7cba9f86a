//! Copying a library pattern into a song, so that the song never changes when the library does, and
//! the other way.

use std::sync::Arc;

use super::{EditError, instruments, patterns, regions};
use crate::{
    Catalog, Extra, LibraryNote, LibraryPattern, LibraryVariant, Meter, Note, Pattern, PatternId, Song,
    Variant,
};

pub fn find_library_pattern<'a>(catalog: &'a Catalog, id: &str) -> Result<&'a LibraryPattern, EditError> {
    catalog.pattern(id).ok_or_else(|| EditError::not_found("library pattern", format!("\"{id}\"")))
}

/// Returns the id of the copy.
pub(super) fn copy_into(song: &mut Song, source: &LibraryPattern, catalog: &Catalog) -> PatternId {
    let mut notes = |notes: &[LibraryNote]| -> Vec<Note> {
        let mut note = |it: &LibraryNote| Note {
            expression: it.expression,
            ..Note::new(instruments::for_role(song, it.role, catalog), it.offset_tick, it.velocity)
        };
        notes.iter().map(&mut note).collect()
    };
    let mut copy = Pattern::new(source.id.as_str().into(), source.length_ticks, notes(&source.notes));
    copy.name.clone_from(&source.name);
    copy.meter = Some(source.meter);
    for variant in &source.variants {
        let notes = notes(&variant.notes);
        copy.variants.push(Variant { length_ticks: variant.length_ticks, notes, extra: Extra::default() });
    }
    adopt(song, copy)
}

/// A copy that is already there, unchanged, is used again, which links its regions.
pub(super) fn adopt(song: &mut Song, mut copy: Pattern) -> PatternId {
    let is_copy = |pattern: &&Arc<Pattern>| {
        pattern.name == copy.name && ***pattern == Pattern { id: pattern.id.clone(), ..copy.clone() }
    };
    if let Some(existing) = song.patterns.iter().find(is_copy) {
        return existing.id.clone();
    }
    if song.pattern(&copy.id).is_some() {
        copy.id = patterns::fresh_pattern_id(song, copy.id.as_str());
    }
    let id = copy.id.clone();
    Arc::make_mut(&mut song.patterns).push(Arc::new(copy));
    id
}

impl Song {
    /// `listing` with the meter and the notes of one of the song's patterns, by role.
    pub fn library_pattern(
        &self,
        id: &PatternId,
        listing: LibraryPattern,
    ) -> Result<LibraryPattern, EditError> {
        let pattern = regions::find_pattern(self, id)?;
        let by_role = |note: &Note| {
            let role = self.instrument(note.instrument_id)?.role;
            Some(LibraryNote {
                expression: note.expression,
                ..LibraryNote::new(role, note.offset_tick, note.velocity)
            })
        };
        let notes = |notes: &[Note]| notes.iter().filter_map(by_role).collect();
        let variant =
            |it: &Variant| LibraryVariant { length_ticks: it.length_ticks, notes: notes(&it.notes) };
        Ok(LibraryPattern {
            meter: pattern.meter.unwrap_or(Meter::COMMON),
            length_ticks: pattern.length_ticks,
            notes: notes(&pattern.notes),
            variants: pattern.variants.iter().map(variant).collect(),
            ..listing
        })
    }
}

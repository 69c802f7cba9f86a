//! Copying a library pattern into a song, so that the song never changes when the library does.

use std::sync::Arc;

use super::{EditError, instruments};
use crate::ids::fresh_id;
use crate::{Catalog, Extra, LibraryNote, LibraryPattern, Note, Pattern, PatternId, Song, Variant};

pub(crate) fn find_library_pattern<'a>(
    catalog: &'a Catalog,
    id: &str,
) -> Result<&'a LibraryPattern, EditError> {
    catalog.pattern(id).ok_or_else(|| EditError::not_found("library pattern", format!("\"{id}\"")))
}

/// Returns the id of the copy. A copy that is already there, unchanged, is used again, which links its regions.
pub(super) fn copy_into(song: &mut Song, source: &LibraryPattern, catalog: &Catalog) -> PatternId {
    let mut notes = |notes: &[LibraryNote]| -> Vec<Note> {
        let mut note = |it: &LibraryNote| {
            Note::new(instruments::for_role(song, it.role, catalog), it.offset_tick, it.velocity)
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

    let is_copy = |pattern: &&Arc<Pattern>| {
        pattern.name == copy.name && ***pattern == Pattern { id: pattern.id.clone(), ..copy.clone() }
    };
    if let Some(existing) = song.patterns.iter().find(is_copy) {
        return existing.id.clone();
    }
    if song.pattern(&copy.id).is_some() {
        copy.id =
            fresh_id(&format!("{}-", source.id), song.patterns.iter().map(|pattern| pattern.id.as_str()));
    }
    let id = copy.id.clone();
    Arc::make_mut(&mut song.patterns).push(Arc::new(copy));
    id
}

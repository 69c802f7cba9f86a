//! A run of edits, and the song as they leave it so far.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{
    Catalog, Edit, EditError, Extra, Note, Pattern, PatternId, RegionKind, Role, Song, Task, Tick, TrackId,
    Variant,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::part::{Part, Stroke};
use crate::shape::Shaping;

/// The fields of a pattern that say how it was made.
pub(crate) const COMPOSED: &str = "composed";
pub(crate) const SHAPED: &str = "shaped";

pub(crate) fn read_mark<T: DeserializeOwned>(pattern: &Pattern, field: &str) -> Option<T> {
    T::deserialize(pattern.extra.get(field)?).ok()
}

pub(crate) fn write_mark(pattern: &mut Pattern, field: &str, mark: &impl Serialize) {
    pattern.extra.insert(field, serde_json::to_value(mark).unwrap_or_default());
}

pub(crate) struct Script<'a> {
    pub song: Song,
    catalog: &'a Catalog,
    edits: Vec<Edit>,
}

impl<'a> Script<'a> {
    pub fn new(song: &Song, catalog: &'a Catalog) -> Self {
        Self { song: song.clone(), catalog, edits: Vec::new() }
    }

    pub fn edit(&mut self, edit: Edit) -> Result<(), EditError> {
        self.song = edit.apply(&self.song, self.catalog)?;
        self.edits.push(edit);
        Ok(())
    }

    /// A pattern for the song's drums, with `variants` as its other lengths. It is not in the song yet.
    pub fn pattern(&mut self, part: &Part, variants: &[Part]) -> Result<Pattern, EditError> {
        let drum =
            |song: &Song, role: Role| song.instruments.iter().find(|it| it.role == role).map(|it| it.id);
        let strokes = variants.iter().chain([part]).flat_map(Part::strokes);
        let roles: BTreeSet<Role> = strokes.map(|stroke| stroke.role).collect();
        let roles: Vec<Role> = roles.into_iter().filter(|role| drum(&self.song, *role).is_none()).collect();
        if !roles.is_empty() {
            self.edit(Edit::AddMissingDrums { roles })?;
        }
        let note = |stroke: &Stroke| {
            let written = stroke.written.clone();
            let (id, extra) = written.or_else(|| Some((drum(&self.song, stroke.role)?, Extra::default())))?;
            Some(Note { expression: stroke.expression, extra, ..Note::new(id, stroke.tick, stroke.velocity) })
        };
        let notes = |part: &Part| part.strokes().iter().filter_map(note).collect();
        let variant =
            |it: &Part| Variant { length_ticks: it.length, notes: notes(it), extra: Extra::default() };
        Ok(Pattern {
            name: part.name.clone(),
            meter: Some(part.meter),
            variants: variants.iter().map(variant).collect(),
            ..Pattern::new("".into(), part.length, notes(part))
        })
    }

    /// Puts it in the song under an id made from all that it holds, so that equal patterns are linked.
    pub fn adopt(&mut self, mut pattern: Pattern) -> Result<PatternId, EditError> {
        pattern.id = "".into();
        let words = pattern.name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        let stem: String = words.take(4).map(|word| format!("{}-", word.to_lowercase())).collect();
        let mut number = crate::hash(&serde_json::to_string(&pattern).unwrap_or_default()) as u32;
        loop {
            pattern.id = format!("{stem}{number:08x}").as_str().into();
            match self.song.pattern(&pattern.id) {
                Some(existing) if **existing == pattern => return Ok(pattern.id),
                // Its notes have been edited since.
                Some(_) => number = number.wrapping_add(1),
                None => break,
            }
        }
        let id = pattern.id.clone();
        self.edit(Edit::SetPattern { pattern: Arc::new(pattern) })?;
        Ok(id)
    }

    pub fn place(
        &mut self,
        track_id: &TrackId,
        kind: RegionKind,
        pattern_id: PatternId,
        span: Range<Tick>,
    ) -> Result<(), EditError> {
        self.edit(Edit::AddRegion {
            id: None,
            track_id: track_id.clone(),
            kind,
            pattern_id,
            start_tick: span.start,
            length_ticks: Some(span.end - span.start),
        })
    }

    /// Drops the patterns of ours that nothing needs any more, so that trying and shaping do not swell the song.
    pub fn finish(mut self, task: Task) -> Result<Edit, EditError> {
        let mut needed: HashSet<PatternId> =
            self.song.regions().map(|(_, it)| it.pattern_id.clone()).collect();
        let played = self.song.patterns.iter().filter(|pattern| needed.contains(&pattern.id));
        let sources: Vec<_> =
            played.filter_map(|it| Some(read_mark::<Shaping>(it, SHAPED)?.source)).collect();
        needed.extend(sources);
        let is_ours = |it: &Pattern| [COMPOSED, SHAPED].iter().any(|field| it.extra.get(field).is_some());
        let spare = self.song.patterns.iter().filter(|it| is_ours(it) && !needed.contains(&it.id));
        let pattern_ids: Vec<PatternId> = spare.map(|pattern| pattern.id.clone()).collect();
        if !pattern_ids.is_empty() && !self.edits.is_empty() {
            self.edit(Edit::RemovePatterns { pattern_ids })?;
        }
        Ok(Edit::Task { task, edits: self.edits })
    }
}

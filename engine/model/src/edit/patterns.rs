//! The step editor's edits. Each names a pattern and one of its forms, and changes every region that plays it.

use std::sync::Arc;

use super::regions::{alter, find_pattern, find_region};
use super::{EditError, NoteChange, Outcome, Step};
use crate::ids::fresh_id;
use crate::validate::within;
use crate::{Extra, Note, Pattern, PatternId, RegionId, Song, Tick, Variant, limits};

pub(super) fn find_mut<'a>(song: &'a mut Song, id: &PatternId) -> Result<&'a mut Pattern, EditError> {
    let found = Arc::make_mut(&mut song.patterns).iter_mut().find(|pattern| pattern.id == *id);
    found.map(Arc::make_mut).ok_or_else(|| EditError::not_found("pattern", id))
}

pub(super) fn set(song: &mut Song, pattern: &Arc<Pattern>) {
    let patterns = Arc::make_mut(&mut song.patterns);
    match patterns.iter_mut().find(|old| old.id == pattern.id) {
        Some(old) => *old = pattern.clone(),
        None => patterns.push(pattern.clone()),
    }
}

/// A pattern's own length and notes, or a variant's.
pub(super) struct Form<'a> {
    length: &'a mut Tick,
    notes: &'a mut Vec<Note>,
}

pub(super) fn form<'a>(
    song: &'a mut Song,
    id: &PatternId,
    variant: Option<usize>,
) -> Result<Form<'a>, EditError> {
    let pattern = find_mut(song, id)?;
    let Some(index) = variant else {
        return Ok(Form { length: &mut pattern.length_ticks, notes: &mut pattern.notes });
    };
    let variant = pattern.variants.get_mut(index).ok_or_else(|| EditError::not_found("variant", index))?;
    Ok(Form { length: &mut variant.length_ticks, notes: &mut variant.notes })
}

/// The tick of a step, where `division` steps make a whole note. Rounding never adds up.
pub fn step_tick(step: i64, division: u32) -> Tick {
    Tick::nearest(step as f64 * Tick::WHOLE.as_f64() / f64::from(division))
}

/// The step whose line is nearest to `tick`.
pub fn nearest_step(tick: f64, division: u32) -> i64 {
    (tick * f64::from(division) / Tick::WHOLE.as_f64()).round() as i64
}

impl Form<'_> {
    pub fn paint(self, division: u32, steps: &[Step], velocity: Option<f32>) -> Outcome {
        within("division", division, &limits::DIVISION)?;
        for Step { instrument_id, step } in steps {
            let tick = step_tick((*step).into(), division);
            let is_there = |note: &Note| note.instrument_id == *instrument_id && note.offset_tick == tick;
            match velocity {
                None => self.notes.retain(|note| !is_there(note)),
                Some(_) if self.notes.iter().any(is_there) => {}
                Some(velocity) => self.notes.push(Note::new(*instrument_id, tick, velocity)),
            }
        }
        Ok(())
    }

    /// A note replaces any of its drum on its tick.
    pub fn add(self, notes: &[Note]) {
        for note in notes {
            self.notes
                .retain(|old| (old.instrument_id, old.offset_tick) != (note.instrument_id, note.offset_tick));
            self.notes.push(note.clone());
        }
    }

    pub fn change(self, changes: &[NoteChange]) -> Outcome {
        for NoteChange { index, note } in changes {
            let old = self.notes.get_mut(*index).ok_or_else(|| EditError::not_found("note", index))?;
            *old = Note { extra: old.extra.clone(), ..note.clone() };
        }
        Ok(())
    }

    pub fn remove(self, indices: &[usize]) -> Outcome {
        if let Some(index) = indices.iter().find(|index| **index >= self.notes.len()) {
            return Err(EditError::not_found("note", index));
        }
        let mut kept = (0..).map(|index| !indices.contains(&index));
        self.notes.retain(|_| kept.next() == Some(true));
        Ok(())
    }

    pub fn resize(self, length: Tick, repeats: bool) -> Outcome {
        if repeats && length > *self.length {
            let passes = length.div_ceil(*self.length);
            within(
                "the number of notes",
                passes.saturating_mul(self.notes.len() as i64),
                &(0..=limits::REPEATED_NOTES),
            )?;
            *self.notes = repeated(self.notes, *self.length, passes);
        }
        self.notes.retain(|note| note.offset_tick < length);
        *self.length = length;
        Ok(())
    }
}

/// Each pass has variation groups of its own.
fn repeated(notes: &[Note], length: Tick, passes: i64) -> Vec<Note> {
    let groups = notes
        .iter()
        .filter_map(|note| note.expression.variation_group)
        .max()
        .map_or(0, |last| last.wrapping_add(1));
    let in_pass = |pass: i64, note: &Note| {
        let mut copy = Note { offset_tick: note.offset_tick + length * pass, ..note.clone() };
        copy.expression
            .variation_group
            .iter_mut()
            .for_each(|it| *it = it.wrapping_add(groups.wrapping_mul(pass as u32)));
        copy
    };
    let passes = if notes.is_empty() { 0 } else { passes };
    (0..passes).flat_map(|pass| notes.iter().map(move |note| in_pass(pass, note))).collect()
}

/// It starts as the pattern's end, which is where a fill's point is.
pub(super) fn add_variant(song: &mut Song, id: &PatternId, length_ticks: Tick) -> Outcome {
    let pattern = find_mut(song, id)?;
    if pattern.forms().any(|form| pattern.form(form).0 == length_ticks) {
        return Err(format!("pattern {id} already has a form of that length").into());
    }
    let shift = length_ticks - pattern.length_ticks;
    let notes =
        pattern.notes.iter().map(|note| Note { offset_tick: note.offset_tick + shift, ..note.clone() });
    let notes = notes.filter(|note| note.offset_tick >= Tick::ZERO).collect();
    pattern.variants.push(Variant { length_ticks, notes, extra: Extra::default() });
    Ok(())
}

pub(super) fn remove_variant(song: &mut Song, id: &PatternId, index: usize) -> Outcome {
    form(song, id, Some(index))?;
    find_mut(song, id)?.variants.remove(index);
    Ok(())
}

pub(crate) fn fresh_pattern_id(song: &Song, stem: &str) -> PatternId {
    fresh_id(&format!("{stem}-"), song.patterns.iter().map(|pattern| pattern.id.as_str()))
}

/// `stem` and the lowest number from `first` that no pattern has.
pub(crate) fn fresh_pattern_name(song: &Song, stem: &str, first: u32) -> String {
    let mut names = (first..).map(|number| format!("{stem} {number}"));
    names.find(|name| song.patterns.iter().all(|pattern| pattern.name != *name)).unwrap_or_default()
}

/// Regions of the list that shared a pattern share its copy.
pub(super) fn make_unique(song: &mut Song, ids: &[RegionId]) -> Outcome {
    let mut copies: Vec<(PatternId, PatternId)> = Vec::new();
    for id in ids {
        let original = find_pattern(song, &find_region(song, id)?.1.pattern_id)?;
        let known = copies.iter().find(|copy| copy.0 == original.id).map(|copy| copy.1.clone());
        let is_shared = song.regions().any(|(_, it)| it.pattern_id == original.id && !ids.contains(&it.id));
        let copy_id = match known {
            Some(copy_id) => copy_id,
            None if !is_shared => continue,
            None => {
                let stem = original.name.trim_end_matches(|it: char| it.is_ascii_digit());
                let name = fresh_pattern_name(song, stem.strip_suffix(' ').unwrap_or(&original.name), 2);
                let copy = Pattern {
                    id: fresh_pattern_id(song, original.id.as_str()),
                    name,
                    ..Pattern::clone(&original)
                };
                copies.push((original.id.clone(), copy.id.clone()));
                let copy_id = copy.id.clone();
                set(song, &Arc::new(copy));
                copy_id
            }
        };
        alter(song, id, |region| region.pattern_id = copy_id)?;
    }
    Ok(())
}

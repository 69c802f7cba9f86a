//! What each section plays, chosen so that the song works as a whole.

use std::collections::HashSet;
use std::ops::Range;

use backbeat_model::{Role, Song, Tick};

use super::ATTEMPTS;
use super::cast::Cast;
use super::form::Kind;
use super::section::{Slot, Take};
use crate::part::Part;

const MOST_CONTRAST: usize = 4;

#[derive(Default)]
pub(super) struct Passage {
    pub grooves: Vec<(Range<Tick>, Part)>,
    /// Each with its forms, the longest first.
    pub fills: Vec<(Range<Tick>, Vec<Part>)>,
}

impl Passage {
    /// The strokes of the grooves that no fill covers.
    fn heard(&self) -> impl Iterator<Item = (Tick, Role)> {
        let strokes = self.grooves.iter().flat_map(|(span, part)| part.shifted(span.start));
        let is_heard = |(tick, _): &(Tick, Role)| !self.fills.iter().any(|(span, _)| span.contains(tick));
        strokes.map(|stroke| (stroke.tick, stroke.role)).filter(is_heard)
    }

    fn strokes(&self) -> usize {
        let played = |(span, forms): &(Range<Tick>, Vec<Part>)| {
            Some(forms.iter().find(|form| form.length <= span.end - span.start)?.strokes().len())
        };
        self.heard().count() + self.fills.iter().filter_map(played).sum::<usize>()
    }
}

/// One for each slot. Fills and variations can undo a chorus's lead over the verses, and more contrast restores it.
pub(super) fn arrange(song: &Song, cast: &Cast, slots: &[Slot], seed: u32) -> Vec<Passage> {
    let with = |contrast| {
        let mut heard = HashSet::new();
        let take = |slot| Take { song, cast, slot, seed, number: 0, contrast };
        slots.iter().map(|slot| unlike_its_namesakes(&take(slot), &mut heard)).collect::<Vec<_>>()
    };
    let rises = |passages: &Vec<Passage>| {
        let densities = |kind: Kind| {
            let of_kind = slots.iter().zip(passages).filter(move |(slot, _)| slot.kind() == kind);
            of_kind.map(|(slot, passage)| passage.strokes() as f32 / slot.length() as f32)
        };
        densities(Kind::Verse).fold(0.0, f32::max) < densities(Kind::Chorus).fold(f32::INFINITY, f32::min)
    };
    (0..=MOST_CONTRAST).map(with).find(rises).unwrap_or_else(|| with(0))
}

fn unlike_its_namesakes(take: &Take, heard: &mut HashSet<(String, Vec<(Tick, Role)>)>) -> Passage {
    let Range { start: first, end: after } = take.slot.bars;
    // The fill of a last bar would make any two differ, so the groove before it has to.
    let [start, end] = [first, (after - 1).max(first + 1)].map(|bar| take.song.meter_map.bar(bar).start);
    let is_new = |passage: &Passage| {
        let rhythm = passage.heard().filter(|(tick, _)| *tick < end).map(|(tick, role)| (tick - start, role));
        heard.insert((take.slot.stem.clone(), rhythm.collect()))
    };
    (0..ATTEMPTS).map(|attempt| take.play(attempt)).find(is_new).unwrap_or_else(|| take.play(0))
}

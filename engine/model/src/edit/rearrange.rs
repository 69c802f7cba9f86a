//! Building a song anew from pieces of itself. Inserting and removing bars, and moving, duplicating and deleting
//! sections, are all this, so that regions, clips, tempos, meters, sections, automation and the
//! loop go together.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::regions::find_pattern;
use super::{EditError, Outcome, automation};
use crate::ids::fresh_id;
use crate::{AudioClip, MeterChange, Region, Seconds, Section, Song, TempoChange, Tick, limits};

#[derive(Debug, Clone)]
pub(super) enum Piece {
    /// Whole bars of the song. The last piece ends at [`Tick::FAR`].
    Bars(Range<Tick>),
    /// New bars, in the meter and tempo in force at a tick.
    Empty { like: Tick, length: Tick },
}

impl Piece {
    fn length(&self) -> Tick {
        match self {
            Self::Bars(span) => span.end - span.start,
            Self::Empty { length, .. } => *length,
        }
    }
}

/// A piece, and where it begins in the new song.
type Placed = (Tick, Piece);

pub(super) fn rearrange(song: &mut Song, pieces: impl IntoIterator<Item = Piece>) -> Outcome {
    let (old, pieces) = (song.clone(), lay_end_to_end(pieces));
    // A map that comes out the same stays shared, which tells playback that nothing has moved in time.
    let (meter_map, tempo_map) = (meters(&old, &pieces).try_into()?, tempos(&old, &pieces).try_into()?);
    if song.meter_map != meter_map {
        song.meter_map = meter_map;
    }
    if song.tempo_map != tempo_map {
        song.tempo_map = tempo_map;
    }
    song.sections = sections(&old, &pieces);
    automation::rewrite(song, |lane| {
        let bars = |(at, piece): &Placed| match piece {
            Piece::Bars(span) => Some((*at, span.clone())),
            Piece::Empty { .. } => None,
        };
        automation::spliced(lane, pieces.iter().filter_map(bars))
    });

    if old.audio_clips().next().is_some() {
        carry_clips(song, &old, &pieces);
    }

    let looped = old.loop_range.start_tick..old.loop_range.end_tick;
    let parts = parts_of(&looped, &pieces).into_iter().next();
    let looped = parts.unwrap_or(looped);
    (song.loop_range.start_tick, song.loop_range.end_tick) = (looped.start, looped.end);

    let mut copies = Vec::new();
    for (index, track) in old.tracks.iter().enumerate() {
        let mut rebuilt = crate::Track::clone(track);
        rebuilt.clear();
        for region in track.regions() {
            let mut fragments = fragments(&old, region, &pieces)?.into_iter();
            fragments.next().into_iter().for_each(|first| rebuilt.insert(first));
            copies.extend(fragments.map(|fragment| (index, fragment)));
        }
        song.tracks[index] = Arc::new(rebuilt);
    }
    let mut taken: HashSet<_> = old.regions().map(|(_, region)| region.id.clone()).collect();
    for (index, fragment) in copies {
        let copy = fragment.renamed(fresh_id("r", taken.iter().map(|id| id.as_str())));
        taken.insert(copy.id.clone());
        Arc::make_mut(&mut song.tracks[index]).insert(copy);
    }
    Ok(())
}

/// Pieces that were neighbours are joined, so that nothing is cut between them.
fn lay_end_to_end(pieces: impl IntoIterator<Item = Piece>) -> Vec<Placed> {
    let (mut placed, mut at): (Vec<Placed>, _) = (Vec::new(), Tick::ZERO);
    for piece in pieces.into_iter().filter(|piece| piece.length() > Tick::ZERO) {
        let length = piece.length();
        match (placed.last_mut(), piece) {
            (Some((_, Piece::Bars(last))), Piece::Bars(next)) if last.end == next.start => {
                last.end = next.end
            }
            (_, piece) => placed.push((at, piece)),
        }
        at += length;
    }
    placed
}

/// For each piece that holds some of `span`: its index, that part, and how far it moves.
fn overlaps<'a>(
    span: &'a Range<Tick>,
    pieces: &'a [Placed],
) -> impl Iterator<Item = (usize, Range<Tick>, Tick)> {
    pieces.iter().enumerate().filter_map(|(index, (at, piece))| {
        let Piece::Bars(bars) = piece else { return None };
        let part = span.start.max(bars.start)..span.end.min(bars.end);
        (!part.is_empty()).then_some((index, part, *at - bars.start))
    })
}

fn fragments(song: &Song, region: &Arc<Region>, pieces: &[Placed]) -> Result<Vec<Arc<Region>>, EditError> {
    let span = region.span();
    let fragment = |(_, part, shift): (usize, Range<Tick>, Tick)| {
        if part == span && shift.is_zero() {
            return Ok(region.clone());
        }
        let mut moved = Region::clone(region);
        if part != span {
            moved = region.reframed(part, &*find_pattern(song, &region.pattern_id)?, &song.meter_map);
        }
        moved.start_tick += shift;
        Ok(Arc::new(moved))
    };
    overlaps(&span, pieces).map(fragment).collect()
}

/// Each piece takes along the sound that lay under it. It keeps its tempos, so that stays in time.
fn carry_clips(song: &mut Song, old: &Song, pieces: &[Placed]) {
    let (before, after) = (&old.tempo_map, song.tempo_map.clone());
    let mut taken: Vec<_> = old.audio_clips().map(|(_, clip)| clip.id.clone()).collect();
    let mut placed = HashSet::new();
    for track in Arc::make_mut(&mut song.audio_tracks) {
        let clips = std::mem::take(&mut track.clips);
        for (at, piece) in pieces {
            let Piece::Bars(bars) = piece else { continue };
            let (from, to) = (before.seconds_at(bars.start).0, after.seconds_at(*at).0);
            // A ramp that is cut gets an end of its own, which can make the piece a hair shorter.
            let room = after.seconds_at(*at + piece.length()).0 - to;
            let span = from..before.seconds_at(bars.end).0.min(from + room);
            for mut part in clips.iter().filter_map(|clip| clip.part(span.clone())) {
                if !placed.insert(part.id.clone()) {
                    part.id = fresh_id("c", taken.iter().map(|id| id.as_str()));
                    taken.push(part.id.clone());
                }
                let start_seconds = Seconds((part.start_seconds.0 + (to - from)).max(0.0));
                track.clips.push(AudioClip { start_seconds, ..part });
            }
        }
    }
}

/// Where a span now lies. It grows around bars inserted into it, and closes up over those removed.
fn parts_of(span: &Range<Tick>, pieces: &[Placed]) -> Vec<Range<Tick>> {
    let (mut parts, mut last): (Vec<Range<Tick>>, Option<(usize, Tick)>) = (Vec::new(), None);
    for (index, part, shift) in overlaps(span, pieces) {
        let is_empty = |(_, piece): &Placed| matches!(piece, Piece::Empty { .. });
        let goes_on = last
            .is_some_and(|(before, end)| end <= part.start && pieces[before + 1..index].iter().all(is_empty));
        match parts.last_mut().filter(|_| goes_on) {
            Some(whole) => whole.end = part.end + shift,
            None => parts.push(part.start + shift..part.end + shift),
        }
        last = Some((index, part.end));
    }
    parts
}

fn sections(song: &Song, pieces: &[Placed]) -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    for section in &song.sections {
        for (nth, part) in parts_of(&section.span(), pieces).into_iter().enumerate() {
            let taken = song.sections.iter().chain(&sections).map(|it| it.id.as_str());
            let id = if nth == 0 { section.id.clone() } else { fresh_id("s", taken) };
            sections.push(Section { id, ..section.over(part) });
        }
    }
    sections.sort_by_key(|section| section.start_tick);
    sections
}

fn meters(song: &Song, pieces: &[Placed]) -> Vec<MeterChange> {
    let (map, mut changes) = (&song.meter_map, Vec::<MeterChange>::new());
    for (at, piece) in pieces {
        let span = match piece {
            Piece::Bars(span) => span.clone(),
            Piece::Empty { like, .. } => *like..*like + Tick::ONE,
        };
        let first = map.changes().partition_point(|change| change.at_tick <= span.start) - 1;
        for change in map.changes()[first..].iter().take_while(|change| change.at_tick < span.end) {
            let at_tick = *at + (change.at_tick - span.start).max(Tick::ZERO);
            let goes_on = |last: &MeterChange| {
                last.meter() == change.meter()
                    && (at_tick - last.at_tick).div_rem(last.meter().bar_ticks()).1.is_zero()
            };
            // One inside the piece stays even so, since grooves start again there.
            if change.at_tick > span.start || !changes.last().is_some_and(goes_on) {
                changes.push(MeterChange { at_tick, ..change.clone() });
            }
        }
    }
    changes
}

fn tempos(song: &Song, pieces: &[Placed]) -> Vec<TempoChange> {
    let (map, mut changes) = (&song.tempo_map, Vec::<TempoChange>::new());
    let bpm_at = |tick: Tick| map.bpm_at(tick.as_f64()).clamp(*limits::BPM.start(), *limits::BPM.end());
    // The tempo at which the last piece's ramp was to arrive.
    let mut arrival: Option<f64> = None;
    for (at, piece) in pieces {
        let first = match piece {
            Piece::Bars(span) => {
                TempoChange { at_tick: *at, bpm: bpm_at(span.start), ..map.change_at(span.start).clone() }
            }
            Piece::Empty { like, .. } => TempoChange::new(*at, bpm_at(*like), false),
        };
        // A ramp heads for the next change, so one that now meets another tempo needs an end of its own.
        if let Some(bpm) = arrival.take().filter(|bpm| *bpm != first.bpm) {
            changes.pop_if(|last| last.at_tick == *at - Tick::ONE);
            changes.push(TempoChange::new(*at - Tick::ONE, bpm, false));
        }
        if !changes.last().is_some_and(|last| !last.ramp && !first.ramp && last.bpm == first.bpm) {
            changes.push(first);
        }
        if let Piece::Bars(span) = piece {
            let inside = map.changes().iter().filter(|it| span.start < it.at_tick && it.at_tick < span.end);
            changes.extend(
                inside.map(|it| TempoChange { at_tick: it.at_tick - span.start + *at, ..it.clone() }),
            );
            arrival = map.change_at(span.end - Tick::ONE).ramp.then(|| bpm_at(span.end));
        }
    }
    changes
}

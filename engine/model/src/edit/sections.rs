//! Sections, and inserting and removing bars.

use std::ops::Range;

use super::rearrange::{Piece, rearrange};
use super::{Edge, EditError, Outcome};
use crate::ids::fresh_id;
use crate::validate::within;
use crate::{Extra, Section, SectionId, Song, Tick, limits};

pub(crate) fn find_section<'a>(song: &'a Song, id: &SectionId) -> Result<&'a Section, EditError> {
    song.sections.iter().find(|section| section.id == *id).ok_or_else(|| EditError::not_found("section", id))
}

pub(super) fn take(song: &mut Song, id: &SectionId) -> Result<Section, EditError> {
    let section = find_section(song, id)?.clone();
    song.sections.retain(|other| other.id != *id);
    Ok(section)
}

/// Puts in a section, trimming or removing those in its way. One that it lands inside is split.
pub(super) fn place(song: &mut Song, section: Section) -> Outcome {
    let span = section.span();
    if span.is_empty() {
        return Err(EditError::Refused("a section must be at least one bar long".into()));
    }
    let mut sections = vec![section];
    for old in &song.sections {
        let parts =
            [old.start_tick..old.span().end.min(span.start), old.start_tick.max(span.end)..old.span().end];
        for (nth, part) in parts.into_iter().filter(|part| !part.is_empty()).enumerate() {
            let taken = song.sections.iter().chain(&sections).map(|it| it.id.as_str());
            let id = if nth == 0 { old.id.clone() } else { fresh_id("s", taken) };
            sections.push(Section { id, ..old.over(part) });
        }
    }
    sections.sort_by_key(|section| section.start_tick);
    song.sections = sections;
    Ok(())
}

fn bar_line(song: &Song, field: &str, tick: Tick) -> Result<Tick, EditError> {
    within(field, tick, &(Tick::ZERO..=song.meter_map.last_tick()))?;
    Ok(song.meter_map.nearest_bar_line(tick))
}

fn bars_from(song: &Song, field: &str, at: Tick, bars: u32) -> Result<Range<Tick>, EditError> {
    within("bars", i64::from(bars), &(1..=limits::SONG_BARS))?;
    let first = song.meter_map.bar_at(bar_line(song, field, at)?);
    Ok(first.start..song.meter_map.bar(first.index + i64::from(bars)).start)
}

/// The bars that a section touches. A file may have put its edges anywhere.
fn bars_of(song: &Song, id: &SectionId) -> Result<Range<Tick>, EditError> {
    let span = find_section(song, id)?.span();
    Ok(song.meter_map.bar_at(span.start).start..song.meter_map.bar_at(span.end - Tick::ONE).end)
}

pub(super) fn add(song: &mut Song, id: Option<&SectionId>, name: &str, start: Tick, bars: u32) -> Outcome {
    if let Some(id) = id.filter(|id| find_section(song, id).is_ok()) {
        return Err(format!("there is already a section {id}").into());
    }
    let id = id.cloned().unwrap_or_else(|| fresh_id("s", song.sections.iter().map(|it| it.id.as_str())));
    let span = bars_from(song, "startTick", start, bars)?;
    let (start_tick, length_ticks) = (span.start, span.end - span.start);
    place(
        song,
        Section { id, name: name.into(), start_tick, length_ticks, color: None, extra: Extra::default() },
    )
}

pub(super) fn resize(song: &mut Song, id: &SectionId, edge: Edge, tick: Tick) -> Outcome {
    let (tick, section) = (bar_line(song, "tick", tick)?, take(song, id)?);
    let span = section.span();
    place(song, section.over(if edge == Edge::Start { tick..span.end } else { span.start..tick }))
}

/// `before` is a bar line of the song as it is now.
pub(super) fn relocate(song: &mut Song, id: &SectionId, before: Tick) -> Outcome {
    let (Range { start, end }, to) = (bars_of(song, id)?, bar_line(song, "beforeTick", before)?);
    let spans = match to {
        _ if to < start => [Tick::ZERO..to, start..end, to..start, end..Tick::FAR],
        _ if to > end => [Tick::ZERO..start, end..to, start..end, to..Tick::FAR],
        _ => return Ok(()),
    };
    rearrange(song, spans.map(Piece::Bars))
}

pub(super) fn duplicate(song: &mut Song, id: &SectionId, before: Option<Tick>) -> Outcome {
    let bars = bars_of(song, id)?;
    let to = before.map_or(Ok(bars.end), |tick| bar_line(song, "beforeTick", tick))?;
    rearrange(song, [Tick::ZERO..to, bars, to..Tick::FAR].map(Piece::Bars))
}

pub(super) fn remove_with_bars(song: &mut Song, id: &SectionId) -> Outcome {
    let bars = bars_of(song, id)?;
    cut_out(song, bars)
}

pub(super) fn remove_bars(song: &mut Song, at: Tick, bars: u32) -> Outcome {
    let bars = bars_from(song, "atTick", at, bars)?;
    cut_out(song, bars)
}

fn cut_out(song: &mut Song, bars: Range<Tick>) -> Outcome {
    rearrange(song, [Tick::ZERO..bars.start, bars.end..Tick::FAR].map(Piece::Bars))
}

pub(super) fn insert_bars(song: &mut Song, at: Tick, bars: u32) -> Outcome {
    let at = bars_from(song, "atTick", at, bars)?.start;
    let empty = Piece::Empty { like: at, length: song.meter_map.block_at(at).bar_ticks * i64::from(bars) };
    rearrange(song, [Piece::Bars(Tick::ZERO..at), empty, Piece::Bars(at..Tick::FAR)])
}

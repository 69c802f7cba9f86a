//! Meter edits. They work on bar numbers, and then move everything in the song to keep its bar.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{EditError, Outcome, automation};
use crate::{
    Meter, MeterChange, MeterMap, Point, Region, RegionKind, Song, TempoChange, Tick, Track, limits,
};

/// Meter changes by the index of their first bar. Their ticks are stale until [`rebar`] sets them.
type ByBar = BTreeMap<i64, MeterChange>;

fn by_bar(meters: &MeterMap) -> ByBar {
    meters.blocks().iter().map(|block| block.first_bar).zip(meters.changes().iter().cloned()).collect()
}

fn first_bar(song: &Song, at: Tick) -> Result<i64, EditError> {
    let block = song.meter_map.block_at(at);
    if block.start_tick == at {
        Ok(block.first_bar)
    } else {
        Err(EditError::not_found("meter change at tick", at))
    }
}

pub(super) fn set(song: &mut Song, at: Tick, meter: Meter) -> Outcome {
    crate::validate::within("atTick", at, &(Tick::ZERO..=song.meter_map.last_tick()))?;
    let mut changes = by_bar(&song.meter_map);
    let bar = song.meter_map.bar_at(song.meter_map.nearest_bar_line(at));
    if bar.meter == meter {
        return Ok(());
    }
    changes.insert(bar.index, MeterChange::new(bar.start, meter));
    rebar(song, changes)
}

pub(super) fn remove(song: &mut Song, at: Tick) -> Outcome {
    let bar = first_bar(song, at)?;
    if bar == 0 {
        return Err(EditError::Refused("the song's first meter can be changed, but not removed".into()));
    }
    let mut changes = by_bar(&song.meter_map);
    changes.remove(&bar);
    rebar(song, changes)
}

pub(super) fn stretch(song: &mut Song, at: Tick, bars: u32) -> Outcome {
    let first = first_bar(song, at)?;
    crate::validate::within("bars", i64::from(bars), &(1..=limits::SONG_BARS - first))?;
    let (end, mut changes) = (first + i64::from(bars), by_bar(&song.meter_map));
    let following = match changes.range(first + 1..).next() {
        Some((next, _)) => end.max(*next),
        None if first > 0 => first - 1,
        None => return Err(EditError::Refused("the song's only meter has no end to move".into())),
    };
    changes.retain(|bar, _| *bar <= first || *bar > end.max(following));
    changes.insert(end, MeterChange::new(at, song.meter_map.bar(following).meter));
    rebar(song, changes)
}

fn rebar(song: &mut Song, changes: ByBar) -> Outcome {
    let old = song.meter_map.clone();
    let new = lay_out(&old, changes)?;
    let carry = |tick| old.carry(tick, &new);

    let tempos = song.tempo_map.changes().iter();
    let tempos: BTreeMap<Tick, TempoChange> = tempos
        .map(|it| (carry(it.at_tick), TempoChange { at_tick: carry(it.at_tick), ..it.clone() }))
        .collect();
    song.tempo_map = tempos.into_values().collect::<Vec<_>>().try_into()?;

    automation::rewrite(song, |lane| {
        lane.points.iter().map(|it| Point { tick: carry(it.tick), ..*it }).collect()
    });

    let range = &mut song.loop_range;
    let span = carry_span(&old, &new, range.start_tick..range.end_tick);
    (range.start_tick, range.end_tick) = (span.start, span.end);

    for section in &mut song.sections {
        *section = section.over(carry(section.start_tick)..carry(section.span().end));
    }
    song.sections.retain(|section| !section.span().is_empty());

    let tracks = song.tracks.iter().map(|track| carry_track(song, track, &old, &new).map(Arc::new));
    song.tracks = tracks.collect::<Result<_, _>>()?;
    song.meter_map = new;
    Ok(())
}

/// Gives each change its tick. A change to the meter already in force is dropped, unless it cuts a bar short.
fn lay_out(old: &MeterMap, changes: ByBar) -> Result<MeterMap, String> {
    let mut laid_out: Vec<MeterChange> = Vec::new();
    let mut in_force: Option<(i64, Tick, Meter)> = None;
    for (bar, change) in changes {
        let meter = Meter::new(change.numerator, change.denominator)?;
        let mut at_tick = Tick::ZERO;
        if let Some((first_bar, start, previous)) = in_force {
            let last_bar = old.bar(bar - 1);
            let cut = if last_bar.meter == previous {
                previous.bar_ticks() - last_bar.length()
            } else {
                Tick::ZERO
            };
            if meter == previous && cut.is_zero() {
                continue;
            }
            at_tick = start + previous.bar_ticks() * (bar - first_bar) - cut;
        }
        in_force = Some((bar, at_tick, meter));
        laid_out.push(MeterChange { at_tick, ..change });
    }
    laid_out.try_into()
}

/// A span that lay wholly in the lost end of a bar moves back into the bar.
fn carry_span(old: &MeterMap, new: &MeterMap, span: Range<Tick>) -> Range<Tick> {
    let (start, end) = (old.carry(span.start, new), old.carry(span.end, new));
    if start < end { start..end } else { keep_length(old, new, &span, end) }
}

/// `span` ending at `end`, as long as it was if the bar in which it starts has room.
fn keep_length(old: &MeterMap, new: &MeterMap, span: &Range<Tick>, end: Tick) -> Range<Tick> {
    (end - (span.end - span.start)).max(new.bar(old.bar_at(span.start).index).start)..end
}

fn carry_track(song: &Song, track: &Track, old: &MeterMap, new: &MeterMap) -> Result<Track, EditError> {
    let patterns = song.patterns_by_id();
    let mut carried = track.clone();
    carried.clear();
    for kind in RegionKind::ALL {
        // Last first, so that each knows where the next begins.
        let mut room_until = Tick::FAR;
        let mut lane = Vec::new();
        for region in track.lane(kind).iter().rev() {
            let mut span = carry_span(old, new, region.span());
            // A short fill is counted back from the bar line that it leads into.
            if kind == RegionKind::Fill
                && !old.is_bar_line(region.start_tick)
                && old.is_bar_line(region.end_tick())
            {
                span = keep_length(old, new, &region.span(), span.end);
            }
            span.end = span.end.min(room_until);
            if span.is_empty() {
                let bar = old.bar_at(region.start_tick).index + 1;
                return Err(format!(
                    "bar {bar} would have no room for all its regions; move or delete one first"
                )
                .into());
            }
            room_until = span.start;
            let mut moved = Region::clone(region);
            moved.set_span(span);
            if let Some(pattern) = patterns.get(&region.pattern_id) {
                moved.refit_offset(
                    pattern,
                    old.block_at(region.start_tick).bar_ticks,
                    new.block_at(room_until).bar_ticks,
                );
            }
            lane.push(if moved == **region { region.clone() } else { Arc::new(moved) });
        }
        lane.into_iter().rev().for_each(|region| carried.insert(region));
    }
    Ok(carried)
}

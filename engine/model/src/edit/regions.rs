//! Placing regions. Whatever lands on a lane makes room for itself, so a lane never has an overlap.

use std::sync::Arc;

use super::{Edge, EditError, Outcome, tracks};
use crate::ids::fresh_id;
use crate::region_list::REGION_PREFIX;
use crate::{Pattern, PatternId, Region, RegionId, RegionKind, Song, Tick, TrackId};

pub fn find_region(song: &Song, id: &RegionId) -> Result<(TrackId, Region), EditError> {
    let (track, region) = song.region(id).ok_or_else(|| EditError::not_found("region", id))?;
    Ok((track.id.clone(), Region::clone(region)))
}

pub(super) fn find_pattern(song: &Song, id: &PatternId) -> Result<Arc<Pattern>, EditError> {
    song.pattern(id).cloned().ok_or_else(|| EditError::not_found("pattern", id))
}

/// The id that a command gave, if it is free, or else a new one that is not among `reserved`.
pub(super) fn claim_id(
    song: &Song,
    given: Option<&RegionId>,
    reserved: &[RegionId],
) -> Result<RegionId, EditError> {
    match given {
        Some(id) if song.region(id).is_some() => Err(format!("there is already a region {id}").into()),
        Some(id) => Ok(id.clone()),
        None => Ok(fresh_region_id(song, reserved)),
    }
}

fn fresh_region_id(song: &Song, reserved: &[RegionId]) -> RegionId {
    let reserved = reserved.iter().map(RegionId::as_str);
    match song.tracks.iter().map(|track| track.list().greatest_number()).max().unwrap_or(0) {
        u64::MAX => fresh_id(REGION_PREFIX, song.regions().map(|(_, it)| it.id.as_str()).chain(reserved)),
        greatest => {
            let last = format!("{REGION_PREFIX}{greatest}");
            fresh_id(REGION_PREFIX, [last.as_str()].into_iter().chain(reserved.map(|id| id as &str)))
        }
    }
}

pub(super) fn take(song: &mut Song, id: &RegionId) -> Result<(TrackId, Region), EditError> {
    let found = song.tracks.iter_mut().find_map(|track| Some((track.list().position(id)?, track)));
    let (index, track) = found.ok_or_else(|| EditError::not_found("region", id))?;
    let region = Arc::make_mut(track).remove(index..index + 1).remove(0);
    Ok((track.id.clone(), Arc::unwrap_or_clone(region)))
}

/// Puts `region` on a track, trimming, splitting or removing those of its kind that are in its way.
pub(super) fn place(song: &mut Song, track_id: &TrackId, region: Region, reserved: &[RegionId]) -> Outcome {
    let span = region.span();
    if span.is_empty() {
        return Err(
            format!("a region's lengthTicks would be {}; it must be 1 or more", region.length_ticks).into()
        );
    }
    let track = tracks::find_mut(song, track_id)?;
    let covered = track.remove(track.overlapping_indexes(region.kind, &span));
    track.insert(region);
    for old in covered {
        let pattern = find_pattern(song, &old.pattern_id)?;
        let keeps_start = old.start_tick < span.start;
        if keeps_start {
            let before = old.reframed(old.start_tick..span.start, &pattern, &song.meter_map);
            tracks::find_mut(song, track_id)?.insert(before);
        }
        if span.end < old.end_tick() {
            let mut after = old.reframed(span.end..old.end_tick(), &pattern, &song.meter_map);
            if keeps_start {
                after = after.renamed(claim_id(song, None, reserved)?);
            }
            tracks::find_mut(song, track_id)?.insert(after);
        }
    }
    Ok(())
}

pub(super) fn add(
    song: &mut Song,
    id: Option<&RegionId>,
    track_id: &TrackId,
    kind: RegionKind,
    pattern_id: &PatternId,
    start: Tick,
    length: Option<Tick>,
) -> Outcome {
    let pattern = find_pattern(song, pattern_id)?;
    let bar = song.meter_map.bar_at(start);
    let own_bars = pattern.meter.map(|meter| pattern.length_ticks.div_rem(meter.bar_ticks()));
    let length = length.unwrap_or_else(|| match own_bars {
        // A groove that is fitted to bars lasts its number of bars, whatever their meters.
        Some((bars, Tick::ZERO)) if kind == RegionKind::Groove && bar.start == start => {
            song.meter_map.bar(bar.index + bars).start - start
        }
        _ => pattern.length_ticks,
    });
    place(
        song,
        track_id,
        Region::new(claim_id(song, id, &[])?, kind, start..start + length, pattern_id.clone()),
        &[],
    )
}

/// `region` at another start. One that keeps to bars keeps its number of bars.
pub(super) fn moved(song: &Song, mut region: Region, start: Tick) -> Result<Region, EditError> {
    let meters = &song.meter_map;
    let (from, to) = (meters.bar_at(region.start_tick), meters.bar_at(start));
    let in_bars =
        [region.start_tick, region.end_tick(), start].into_iter().all(|tick| meters.is_bar_line(tick));
    let end = if region.snap_to_bars && in_bars {
        meters.bar(to.index + meters.bar_at(region.end_tick()).index - from.index).start
    } else {
        start + region.length_ticks
    };
    region.set_span(start..end);
    let pattern = find_pattern(song, &region.pattern_id)?;
    region.refit_offset(&pattern, from.meter.bar_ticks(), to.meter.bar_ticks());
    Ok(region)
}

pub(super) fn duplicate(song: &mut Song, id: &RegionId, new_id: Option<&RegionId>) -> Outcome {
    let (track_id, region) = find_region(song, id)?;
    let end = region.end_tick();
    place(song, &track_id, moved(song, region, end)?.copied(claim_id(song, new_id, &[])?), &[])
}

pub(super) fn resize(song: &mut Song, id: &RegionId, edge: Edge, tick: Tick) -> Outcome {
    let (track_id, mut region) = take(song, id)?;
    let span = match edge {
        Edge::Start => tick..region.end_tick(),
        Edge::End => region.start_tick..tick,
    };
    if (region.kind, edge) == (RegionKind::Groove, Edge::Start) {
        region = region.reframed(span, &*find_pattern(song, &region.pattern_id)?, &song.meter_map);
    } else if span != region.span() {
        // The variant is chosen afresh, and a fill ends with its region again.
        region.set_span(span);
        region.variant_ticks = None;
        if region.kind == RegionKind::Fill {
            region.offset_ticks = Tick::ZERO;
        }
    }
    place(song, &track_id, region, &[])
}

pub(super) fn split(song: &mut Song, id: &RegionId, at: Tick, new_id: Option<&RegionId>) -> Outcome {
    let (track_id, region) = find_region(song, id)?;
    if at <= region.start_tick || at >= region.end_tick() {
        return Err(format!("tick {at} is not inside region {id}, so it cannot be split there").into());
    }
    let later =
        region.reframed(at..region.end_tick(), &*find_pattern(song, &region.pattern_id)?, &song.meter_map);
    place(song, &track_id, later.renamed(claim_id(song, new_id, &[])?), &[])
}

/// Changes anything but a region's place.
pub(super) fn alter(song: &mut Song, id: &RegionId, change: impl FnOnce(&mut Region)) -> Outcome {
    let (track_id, mut region) = take(song, id)?;
    change(&mut region);
    place(song, &track_id, region, &[])
}

/// Gives a region another pattern, from that pattern's start. It becomes the pattern's kind of region.
pub(super) fn replace_pattern(
    song: &mut Song,
    id: &RegionId,
    pattern: &PatternId,
    kind: RegionKind,
) -> Outcome {
    alter(song, id, |region| {
        if region.kind != kind {
            let plain = Region::new(region.id.clone(), kind, region.span(), pattern.clone());
            (region.kind, region.stretch_mode, region.snap_to_bars) =
                (kind, plain.stretch_mode, plain.snap_to_bars);
        }
        (region.pattern_id, region.offset_ticks, region.variant_ticks) = (pattern.clone(), Tick::ZERO, None);
    })
}

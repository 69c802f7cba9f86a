//! Edits of several regions at once. All are lifted before any lands, so that none trims another.

use std::collections::HashMap;
use std::sync::Arc;

use super::regions::{claim_id, find_region, moved, place, take};
use super::{Destination, EditError, Outcome, instruments, library, tracks};
use crate::{Catalog, Clip, ClipRegion, InstrumentId, Pattern, Region, RegionId, Song, Tick, TrackId};

pub(super) fn relocate(song: &mut Song, moves: &[Destination], copies: bool) -> Outcome {
    let mut lifted = Vec::new();
    for Destination { region_id, track_id, start_tick } in moves {
        let (own_track, region) = if copies { find_region(song, region_id)? } else { take(song, region_id)? };
        lifted.push((track_id.clone().unwrap_or(own_track), moved(song, region, *start_tick)?));
    }
    // Landing can split a region, whose new half must not take the id of one that is still in the air.
    let in_the_air: Vec<RegionId> = lifted.iter().map(|(_, region)| region.id.clone()).collect();
    for (track_id, mut region) in lifted {
        if copies {
            region = region.copied(claim_id(song, None, &[])?);
        }
        place(song, &track_id, region, &in_the_air)?;
    }
    Ok(())
}

/// Where `start` goes when `from` is moved to `to`. Between bar lines, it goes by bars.
pub(crate) fn carried_along(song: &Song, start: Tick, from: Tick, to: Tick) -> Tick {
    let meters = &song.meter_map;
    if !meters.is_bar_line(from) || !meters.is_bar_line(to) {
        return start + to - from;
    }
    let bar = meters.bar_at(start);
    meters.bar(bar.index + meters.bar_at(to).index - meters.bar_at(from).index).start + start - bar.start
}

pub(super) fn duplicate(song: &mut Song, ids: &[RegionId]) -> Outcome {
    let regions = ids.iter().map(|id| Ok(find_region(song, id)?.1)).collect::<Result<Vec<_>, EditError>>()?;
    let Some(mut start) = regions.iter().map(|region| region.start_tick).min() else { return Ok(()) };
    let mut end = regions.iter().map(Region::end_tick).max().unwrap_or(start);
    // Several regions are a passage, which repeats by whole bars.
    if regions.len() > 1 {
        (start, end) = (song.meter_map.bar_at(start).start, song.meter_map.bar_at(end - Tick::ONE).end);
    }
    let after = |region: &Region| Destination {
        region_id: region.id.clone(),
        track_id: None,
        start_tick: carried_along(song, region.start_tick, start, end),
    };
    let moves: Vec<_> = regions.iter().map(after).collect();
    relocate(song, &moves, true)
}

pub(super) fn paste(
    song: &mut Song,
    clip: &Clip,
    track_id: &TrackId,
    at: Tick,
    catalog: &Catalog,
) -> Outcome {
    let top = tracks::index(song, track_id)?;
    let mut own_ids = HashMap::new();
    let mut own = |song: &mut Song, id: InstrumentId| {
        *own_ids.entry(id).or_insert_with(|| match clip.roles.iter().find(|entry| entry.0 == id) {
            Some((_, role)) if song.instrument(id).is_none_or(|it| it.role != *role) => {
                instruments::for_role(song, *role, catalog)
            }
            _ => id,
        })
    };
    for ClipRegion { track, region } in &clip.regions {
        crate::validate::within("a clip's track", *track, &(0..=crate::limits::TRACKS))?;
        while song.tracks.len() <= top + track {
            tracks::add(song, None, None);
        }
        let mut copy = region.copied(claim_id(song, None, &[])?);
        copy.start_tick += at;
        copy.muted_instruments.iter_mut().for_each(|id| *id = own(song, *id));
        if let Some(pattern) = clip.patterns.iter().find(|pattern| pattern.id == region.pattern_id) {
            let mut pattern = Pattern::clone(pattern);
            let variants = pattern.variants.iter_mut().flat_map(|variant| &mut variant.notes);
            pattern
                .notes
                .iter_mut()
                .chain(variants)
                .for_each(|it| it.instrument_id = own(song, it.instrument_id));
            copy.pattern_id = library::adopt(song, pattern);
        }
        let track_id = song.tracks[top + track].id.clone();
        place(song, &track_id, copy, &[])?;
    }
    Ok(())
}

/// Gives each region the next seed, or with none the song.
pub(super) fn reroll(song: &mut Song, ids: &[RegionId]) -> Outcome {
    if ids.is_empty() {
        song.seed = song.seed.wrapping_add(1);
    }
    for id in ids {
        let (track_id, region) = take(song, id)?;
        let seed = Some(region.own_seed().wrapping_add(1));
        tracks::find_mut(song, &track_id)?.insert(Arc::new(Region { seed, ..region }));
    }
    Ok(())
}

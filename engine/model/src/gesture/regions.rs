//! Where dragged and typed regions land.

use std::sync::Arc;

use super::TypedField;
use crate::edit::{carried_along, find_region, fresh_pattern_id, fresh_pattern_name};
use crate::{
    Destination, Edge, Edit, EditError, Grid, Pattern, Region, RegionId, RegionKind, Snap, Song, Tick,
    TrackId,
};

pub(super) fn moved_start(song: &Song, region: &Region, tick: Tick, snap: Snap) -> Tick {
    let snap = if region.snap_to_bars { snap.to_bars() } else { snap };
    match region.kind {
        RegionKind::Groove => snap.apply(song, tick, Some(&region.id)),
        // A fill leads into a beat, so its end is what snaps.
        RegionKind::Fill => {
            let end = snap.apply(song, tick + region.length_ticks, Some(&region.id));
            let earliest_end = snap.lines_around(song, region.length_ticks - Tick::ONE).1;
            end.max(earliest_end) - region.length_ticks
        }
    }
}

pub(super) fn resized_edge(song: &Song, region: &Region, edge: Edge, tick: Tick, snap: Snap) -> Tick {
    let snap = match snap.grid {
        _ if region.snap_to_bars => snap.to_bars(),
        // Fills are a beat or two long as often as a bar.
        Grid::Bar if region.kind == RegionKind::Fill => Snap { grid: Grid::Beat, ..snap },
        _ => snap,
    };
    let tick = snap.apply(song, tick, Some(&region.id));
    match edge {
        Edge::Start => tick.min(snap.lines_around(song, region.end_tick() - Tick::ONE).0),
        Edge::End => tick.max(snap.lines_around(song, region.start_tick).1),
    }
}

/// The others keep their distance from the region that is held, and stop it at the song's start and outer tracks.
pub(super) fn move_together(
    song: &Song,
    held: &RegionId,
    all: &[RegionId],
    (track_id, tick): (&TrackId, Tick),
    snap: Snap,
) -> Result<Vec<Destination>, EditError> {
    let row = |id: &TrackId| song.tracks.iter().position(|track| track.id == *id).map(|row| row as i64);
    let find = |id| find_region(song, id).map(|(track, region)| (row(&track).unwrap_or(0), region));
    let (held_row, held) = find(held)?;
    let others = all.iter().filter(|id| **id != held.id).map(find);
    let all = others.chain([Ok((held_row, held.clone()))]).collect::<Result<Vec<_>, _>>()?;

    let rows = || all.iter().map(|(row, _)| *row);
    let room = -rows().min().unwrap_or(0)..=song.tracks.len() as i64 - 1 - rows().max().unwrap_or(0);
    let down = (row(track_id).unwrap_or(held_row) - held_row).clamp(*room.start(), *room.end());

    // Measured at the edge that snaps.
    let edge = |start: Tick| if held.kind == RegionKind::Fill { start + held.length_ticks } else { start };
    let (from, mut to) = (edge(held.start_tick), edge(moved_start(song, &held, tick, snap)));
    let first = all.iter().map(|(_, region)| region.start_tick).min().unwrap_or_default();
    if carried_along(song, first, from, to) < Tick::ZERO {
        to = carried_along(song, from, song.meter_map.bar_at(first).start, Tick::ZERO);
    }
    let destination = |(row, region): &(i64, Region)| Destination {
        region_id: region.id.clone(),
        track_id: Some(song.tracks[(row + down) as usize].id.clone()),
        start_tick: match region.kind {
            RegionKind::Groove => carried_along(song, region.start_tick, from, to),
            RegionKind::Fill => {
                (carried_along(song, region.end_tick(), from, to) - region.length_ticks).max(Tick::ZERO)
            }
        },
    };
    Ok(all.iter().map(destination).collect())
}

pub(super) fn typed(
    song: &Song,
    region_id: RegionId,
    field: TypedField,
    text: &str,
) -> Result<Edit, EditError> {
    let start = find_region(song, &region_id)?.1.start_tick;
    let tick = match field {
        TypedField::Start => {
            return Ok(Edit::MoveRegion { region_id, track_id: None, start_tick: song.parse_place(text)? });
        }
        TypedField::End => song.parse_place(text)?,
        TypedField::Length => song.parse_length(text, start)?,
    };
    if tick <= start {
        return Err(EditError::Refused("a region must end after it starts".into()));
    }
    Ok(Edit::ResizeRegion { region_id, edge: Edge::End, tick })
}

/// A region of one bar, with a new and empty pattern in that bar's meter.
pub(super) fn blank(song: &Song, track_id: TrackId, kind: RegionKind, tick: Tick) -> Edit {
    let bar = song.meter_map.bar_at(tick.max(Tick::ZERO));
    let stem = if kind == RegionKind::Fill { "Fill" } else { "Groove" };
    let pattern_id = fresh_pattern_id(song, &stem.to_lowercase());
    let pattern = Pattern {
        name: fresh_pattern_name(song, stem, 1),
        meter: Some(bar.meter),
        ..Pattern::new(pattern_id.clone(), bar.meter.bar_ticks(), Vec::new())
    };
    let length_ticks = Some(bar.length());
    let region =
        Edit::AddRegion { id: None, track_id, kind, pattern_id, start_tick: bar.start, length_ticks };
    Edit::Batch { edits: vec![Edit::SetPattern { pattern: Arc::new(pattern) }, region] }
}

//! Pointer gestures, and the exact edit that each comes to. A view previews that edit, then commits it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::edit::{find_library_pattern, find_region};
use crate::{
    Catalog, Edge, Edit, EditError, Grid, Meter, Region, RegionId, RegionKind, Snap, Song, Tick, TrackId,
};

/// Ticks are where the pointer is, unsnapped.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Gesture {
    /// The pointer holds a groove by its start and a fill by its middle. No track means a new one.
    DropPattern {
        library_id: String,
        track_id: Option<TrackId>,
        tick: Tick,
    },
    /// `tick` is where the region's start has been dragged to.
    MoveRegion {
        region_id: RegionId,
        track_id: TrackId,
        tick: Tick,
    },
    ResizeRegion {
        region_id: RegionId,
        edge: Edge,
        tick: Tick,
    },
    SplitRegion {
        region_id: RegionId,
        tick: Tick,
    },
    DropMeter {
        meter: Meter,
        tick: Tick,
    },
    DropTempo {
        bpm: f64,
        tick: Tick,
    },
    /// Drags the end of the block that begins at `atTick`.
    StretchMeter {
        at_tick: Tick,
        tick: Tick,
    },
    /// Drags the end of the block that begins at `atTick`.
    StretchTempo {
        at_tick: Tick,
        tick: Tick,
    },
    /// Sets the loop between two places, in either order, and turns it on.
    DrawLoop {
        from_tick: Tick,
        tick: Tick,
    },
}

impl Gesture {
    pub fn to_edit(&self, song: &Song, snap: Snap, catalog: &Catalog) -> Result<Edit, EditError> {
        let meters = &song.meter_map;
        Ok(match self.clone() {
            Self::DropPattern { library_id, track_id, tick } => {
                let pattern = find_library_pattern(catalog, &library_id)?;
                let (start_tick, length_ticks) = match pattern.kind {
                    RegionKind::Groove => (snap.to_bars().apply(song, tick, None), None),
                    RegionKind::Fill => {
                        // A fill of one bar takes one bar, whatever the meter.
                        let is_one_bar = pattern.length_ticks == pattern.meter.bar_ticks();
                        let length_at = |tick| {
                            if is_one_bar { meters.bar_at(tick).length() } else { pattern.length_ticks }
                        };
                        let end = snap.to_bars().apply(song, tick + Tick(length_at(tick).0 / 2), None);
                        let end = if end.is_zero() { meters.bar(0).end } else { end };
                        let length = length_at(end - Tick::ONE).min(end);
                        (end - length, Some(length))
                    }
                };
                Edit::AddFromLibrary { id: None, library_id, track_id, start_tick, length_ticks }
            }
            Self::MoveRegion { region_id, track_id, tick } => {
                let start_tick = moved_start(song, &find_region(song, &region_id)?.1, tick, snap);
                Edit::MoveRegion { region_id, track_id: Some(track_id), start_tick }
            }
            Self::ResizeRegion { region_id, edge, tick } => {
                let tick = resized_edge(song, &find_region(song, &region_id)?.1, edge, tick, snap);
                Edit::ResizeRegion { region_id, edge, tick }
            }
            Self::SplitRegion { region_id, tick } => {
                let at_tick = snap.apply(song, tick, Some(&region_id));
                Edit::SplitRegion { region_id, at_tick, id: None }
            }
            Self::DropMeter { meter: Meter { numerator, denominator }, tick } => Edit::SetMeter {
                at_tick: meters.nearest_bar_line(tick.max(Tick::ZERO)),
                numerator,
                denominator,
            },
            Self::DropTempo { bpm, tick } => {
                Edit::SetTempo { at_tick: snap.apply(song, tick, None), bpm, ramp: None }
            }
            Self::StretchMeter { at_tick, tick } => {
                let bars = (tick - at_tick).as_f64() / meters.block_at(at_tick).bar_ticks.as_f64();
                Edit::StretchMeter { at_tick, bars: bars.round().max(1.0) as u32 }
            }
            Self::StretchTempo { at_tick, tick } => {
                let end_tick = snap.apply(song, tick, None).max(snap.lines_around(song, at_tick).1);
                Edit::StretchTempo { at_tick, end_tick }
            }
            Self::DrawLoop { from_tick, tick } => {
                let start = snap.apply(song, from_tick.min(tick), None);
                let end = snap.apply(song, from_tick.max(tick), None).max(snap.lines_around(song, start).1);
                Edit::SetLoop {
                    enabled: Some(true),
                    start_tick: Some(start),
                    end_tick: Some(end),
                    relocate: None,
                }
            }
        })
    }
}

fn moved_start(song: &Song, region: &Region, tick: Tick, snap: Snap) -> Tick {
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

fn resized_edge(song: &Song, region: &Region, edge: Edge, tick: Tick, snap: Snap) -> Tick {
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

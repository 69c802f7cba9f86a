//! Pointer gestures, and the exact edit that each comes to. A view previews that edit, then commits it.

mod clips;
mod points;
mod regions;
mod sections;

pub use clips::ClipGesture;
pub use points::PointPlace;
use regions::{moved_start, resized_edge};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::edit::{find_library_pattern, find_region, find_section};
use crate::{
    Catalog, Control, Edge, Edit, EditError, LibraryPattern, Meter, RegionId, RegionKind, SectionId, Snap,
    Song, Tick, TrackId,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TypedField {
    Start,
    End,
    Length,
}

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
    /// An edit that needs no snapping, so that it can be previewed too.
    Edit {
        edit: Edit,
    },
    /// Drags `regionId` as `moveRegion` does, and the rest of `regionIds` with it.
    MoveRegions {
        region_id: RegionId,
        region_ids: Vec<RegionId>,
        track_id: TrackId,
        tick: Tick,
        copy: bool,
    },
    /// A place as `17.3` or `1:05`; a length as bars and beats, such as `8` or `0.2`, or as a time.
    TypeRegion {
        region_id: RegionId,
        field: TypedField,
        text: String,
    },
    /// A region with an empty pattern, in the bar at `tick`.
    NewPattern {
        track_id: TrackId,
        kind: RegionKind,
        tick: Tick,
    },
    /// A groove fills the section, and a fill ends it. No track means a new one.
    DropOnSection {
        library_id: String,
        section_id: SectionId,
        track_id: Option<TrackId>,
    },
    /// It names free bars, or inserts its own between two sections.
    DropSection {
        name: String,
        bars: u32,
        tick: Tick,
    },
    /// It goes, or with `copy` a copy does, into the gap between sections that is nearest to `tick`.
    MoveSection {
        section_id: SectionId,
        tick: Tick,
        copy: bool,
    },
    ResizeSection {
        section_id: SectionId,
        edge: Edge,
        tick: Tick,
    },
    /// Sets the loop between two places, in either order, and turns it on.
    DrawLoop {
        from_tick: Tick,
        tick: Tick,
    },
    /// Adds a point to the control's automation lane. Without a value it lies on the lane's line.
    AddPoint {
        control: Control,
        tick: Tick,
        value: Option<f32>,
    },
    /// Moves the lane's point at `index`. On a neighbour's tick it makes a step.
    MovePoint {
        control: Control,
        index: usize,
        to: PointPlace,
        value: Option<f32>,
    },
    Clip {
        gesture: ClipGesture,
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
                        let length_at = |tick| fill_length(song, pattern, tick);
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
            Self::Edit { edit } => edit,
            Self::MoveRegions { region_id, region_ids, track_id, tick, copy } => {
                let moves = regions::move_together(song, &region_id, &region_ids, (&track_id, tick), snap)?;
                Edit::MoveRegions { moves, copy: Some(copy) }
            }
            Self::TypeRegion { region_id, field, text } => regions::typed(song, region_id, field, &text)?,
            Self::NewPattern { track_id, kind, tick } => regions::blank(song, track_id, kind, tick),
            Self::DropOnSection { library_id, section_id, track_id } => {
                let (pattern, span) =
                    (find_library_pattern(catalog, &library_id)?, find_section(song, &section_id)?.span());
                let length = match pattern.kind {
                    RegionKind::Groove => span.end - span.start,
                    RegionKind::Fill => {
                        fill_length(song, pattern, span.end - Tick::ONE).min(span.end - span.start)
                    }
                };
                let (start_tick, length_ticks) = (span.end - length, Some(length));
                Edit::AddFromLibrary { id: None, library_id, track_id, start_tick, length_ticks }
            }
            Self::DropSection { name, bars, tick } => sections::drop(song, name, bars, tick),
            Self::MoveSection { section_id, tick, copy: true } => {
                Edit::DuplicateSection { section_id, before_tick: Some(sections::gap_near(song, tick)) }
            }
            Self::MoveSection { section_id, tick, .. } => {
                Edit::MoveSection { section_id, before_tick: sections::gap_near(song, tick) }
            }
            Self::ResizeSection { section_id, edge, tick } => {
                let span = find_section(song, &section_id)?.span();
                let tick = match edge {
                    Edge::Start => tick.max(Tick::ZERO).min(meters.bar_at(span.end - Tick::ONE).start),
                    Edge::End => tick.max(meters.bar_at(span.start).end),
                };
                Edit::ResizeSection { section_id, edge, tick: meters.nearest_bar_line(tick) }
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
            Self::AddPoint { control, tick, value } => points::add(song, control, tick, value, snap)?,
            Self::MovePoint { control, index, to, value } => {
                points::shift(song, (control, index), to, value, snap)?
            }
            Self::Clip { gesture } => Edit::Audio { change: gesture.into_change(song, snap)? },
        })
    }
}

/// A fill of one bar takes one bar, whatever the meter at `tick`.
fn fill_length(song: &Song, fill: &LibraryPattern, tick: Tick) -> Tick {
    let is_one_bar = fill.length_ticks == fill.meter.bar_ticks();
    if is_one_bar { song.meter_map.bar_at(tick).length() } else { fill.length_ticks }
}

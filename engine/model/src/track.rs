//! Tracks: a lane of grooves with a lane of fills over it.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::extra::is_default;
use crate::region_list::RegionList;
use crate::{Extra, Feel, Region, RegionKind, Tick, TrackId};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Track {
    pub id: TrackId,
    #[serde(default)]
    pub name: String,
    /// `#rrggbb`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub color: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub muted: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub solo: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feel: Feel,
    #[serde(default)]
    regions: RegionList,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Track {
    pub fn new(id: TrackId, name: String) -> Self {
        Self {
            id,
            name,
            color: None,
            muted: false,
            solo: false,
            feel: Feel::default(),
            regions: RegionList::default(),
            extra: Extra::default(),
        }
    }

    /// Grooves, then fills, each in time order.
    pub fn regions(&self) -> &[Arc<Region>] {
        self.regions.all()
    }

    /// The regions of one kind, in time order. In a valid song they do not overlap.
    pub fn lane(&self, kind: RegionKind) -> &[Arc<Region>] {
        &self.regions()[self.lane_indexes(kind)]
    }

    /// The regions of one kind that share time with `span`.
    pub fn overlapping(&self, kind: RegionKind, span: &Range<Tick>) -> &[Arc<Region>] {
        &self.regions()[self.overlapping_indexes(kind, span)]
    }

    pub fn end_tick(&self) -> Tick {
        let lane_end = |kind| self.lane(kind).last().map(|region| region.end_tick());
        RegionKind::ALL.into_iter().filter_map(lane_end).max().unwrap_or_default()
    }

    /// Adds a region without making room for it.
    pub fn insert(&mut self, region: impl Into<Arc<Region>>) {
        self.regions.insert(region.into());
    }

    pub(crate) fn list(&self) -> &RegionList {
        &self.regions
    }

    pub(crate) fn remove(&mut self, indexes: Range<usize>) -> Vec<Arc<Region>> {
        self.regions.remove(indexes)
    }

    pub(crate) fn clear(&mut self) {
        self.regions = RegionList::default();
    }

    pub(crate) fn overlapping_indexes(&self, kind: RegionKind, span: &Range<Tick>) -> Range<usize> {
        let lane = self.lane_indexes(kind);
        let first =
            lane.start + self.regions()[lane.clone()].partition_point(|it| it.end_tick() <= span.start);
        first..first + self.regions()[first..lane.end].partition_point(|it| it.start_tick < span.end)
    }

    fn lane_indexes(&self, kind: RegionKind) -> Range<usize> {
        let grooves = self.regions().partition_point(|region| region.kind == RegionKind::Groove);
        if kind == RegionKind::Groove { 0..grooves } else { grooves..self.regions().len() }
    }
}

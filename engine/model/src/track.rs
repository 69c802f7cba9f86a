//! Tracks: a lane of grooves with a lane of fills over it.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};

use crate::extra::is_default;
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
    /// Grooves, then fills, each in time order.
    #[serde(default, deserialize_with = "sorted_regions")]
    regions: Vec<Arc<Region>>,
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
            regions: Vec::new(),
            extra: Extra::default(),
        }
    }

    pub fn regions(&self) -> &[Arc<Region>] {
        &self.regions
    }

    /// The regions of one kind, in time order. In a valid song they do not overlap.
    pub fn lane(&self, kind: RegionKind) -> &[Arc<Region>] {
        let (grooves, fills) =
            self.regions.split_at(self.regions.partition_point(|r| r.kind == RegionKind::Groove));
        if kind == RegionKind::Groove { grooves } else { fills }
    }

    /// The regions of one kind that share time with `span`.
    pub fn overlapping(&self, kind: RegionKind, span: &Range<Tick>) -> &[Arc<Region>] {
        let lane = self.lane(kind);
        let lane = &lane[lane.partition_point(|region| region.end_tick() <= span.start)..];
        &lane[..lane.partition_point(|region| region.start_tick < span.end)]
    }

    pub fn end_tick(&self) -> Tick {
        let lane_end = |kind| self.lane(kind).last().map(|region| region.end_tick());
        RegionKind::ALL.into_iter().filter_map(lane_end).max().unwrap_or_default()
    }

    /// Adds a region without making room for it.
    pub fn insert(&mut self, region: impl Into<Arc<Region>>) {
        let region = region.into();
        let index = self.regions.partition_point(|other| order(other) <= order(&region));
        self.regions.insert(index, region);
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(&Region) -> bool) {
        self.regions.retain(|region| keep(region));
    }
}

fn order(region: &Region) -> (RegionKind, Tick) {
    (region.kind, region.start_tick)
}

fn sorted_regions<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Arc<Region>>, D::Error> {
    let mut regions = Vec::<Arc<Region>>::deserialize(deserializer)?;
    regions.sort_by_key(|region| order(region));
    Ok(regions)
}

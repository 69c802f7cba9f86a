//! Copied regions, with all that pasting them into any song needs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::edit::find_region;
use crate::{EditError, InstrumentId, Pattern, Region, RegionId, Role, Song, Tick};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Clip {
    pub regions: Vec<ClipRegion>,
    pub patterns: Vec<Arc<Pattern>>,
    /// The role of each instrument that they name, by which another song finds its own.
    pub roles: Vec<(InstrumentId, Role)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct ClipRegion {
    /// How many tracks below the clip's first.
    pub track: usize,
    /// Its start counts from the start of the clip's first bar.
    pub region: Region,
}

impl Song {
    pub fn copy(&self, ids: &[RegionId]) -> Result<Clip, EditError> {
        let mut clip = Clip::default();
        for id in ids {
            let (track_id, region) = find_region(self, id)?;
            let track = self.tracks.iter().position(|track| track.id == track_id).unwrap_or(0);
            if !clip.patterns.iter().any(|pattern| pattern.id == region.pattern_id) {
                clip.patterns.extend(self.pattern(&region.pattern_id).cloned());
            }
            clip.regions.push(ClipRegion { track, region });
        }
        let top = clip.regions.iter().map(|it| it.track).min().unwrap_or(0);
        let start = clip.regions.iter().map(|it| it.region.start_tick).min().unwrap_or(Tick::ZERO);
        for copied in &mut clip.regions {
            copied.track -= top;
            copied.region.start_tick = copied.region.start_tick - self.meter_map.bar_at(start).start;
        }
        clip.roles = self.instruments.iter().map(|instrument| (instrument.id, instrument.role)).collect();
        Ok(clip)
    }
}

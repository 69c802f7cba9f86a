//! Shaping a region. It gets a pattern of its own, which remembers the original and what was asked of it.

mod ending;
mod shaping;

use backbeat_model::{Catalog, Edit, EditError, RegionId, RegionKind, Song, Task, find_region, within};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub use ending::end_in_crash;
pub(crate) use ending::set_crash;
use shaping::Shaped;
pub(crate) use shaping::{Shaping, fingerprint};

use crate::Lead;
use crate::script::Script;

/// What is absent stays as it is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
pub struct ShapeChange {
    /// From -1 to 1; 0 is as written.
    #[ts(optional)]
    pub complexity: Option<f32>,
    /// From -1 to 1; 0 is as written.
    #[ts(optional)]
    pub loudness: Option<f32>,
    #[ts(optional)]
    pub lead: Option<Lead>,
    /// Starts from the original, before the rest is applied.
    #[ts(as = "Option<bool>", optional)]
    pub reset: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct RegionShape {
    pub complexity: f32,
    pub loudness: f32,
    /// `null` for a fill, and for a groove that keeps time on none of them.
    pub lead: Option<Lead>,
    /// Whether a reset would change it.
    pub is_shaped: bool,
    /// `null` for a groove.
    pub ends_in_crash: Option<bool>,
}

pub fn shape_of(song: &Song, id: &RegionId) -> Result<RegionShape, EditError> {
    let (track_id, region) = find_region(song, id)?;
    let shaped = Shaped::read(song, &region)?;
    let Shaping { complexity, loudness, lead, .. } = shaped.shaping;
    Ok(RegionShape {
        complexity,
        loudness,
        lead: lead.or_else(|| shaped.original(song, None).lead()),
        is_shaped: shaped.shaping.is_shaped(),
        ends_in_crash: (region.kind == RegionKind::Fill)
            .then(|| ending::crashes_at(song, &track_id, region.end_tick())),
    })
}

/// Other regions of the same pattern stay as they are.
pub fn shape(
    song: &Song,
    catalog: &Catalog,
    ids: &[RegionId],
    change: ShapeChange,
) -> Result<Edit, EditError> {
    for (name, amount) in [("the complexity", change.complexity), ("the loudness", change.loudness)] {
        amount.map_or(Ok(()), |amount| within(name, amount, &(-1.0..=1.0)))?;
    }
    let mut script = Script::new(song, catalog);
    for id in ids {
        let mut shaped = Shaped::read(song, &find_region(song, id)?.1)?;
        let (before, own_lead) = (shaped.shaping.clone(), shaped.original(song, None).lead());
        let shaping = &mut shaped.shaping;
        if change.reset {
            (shaping.complexity, shaping.loudness, shaping.lead) = (0.0, 0.0, None);
        }
        shaping.complexity = change.complexity.unwrap_or(shaping.complexity);
        shaping.loudness = change.loudness.unwrap_or(shaping.loudness);
        if change.lead.is_some() && shaped.region.kind == RegionKind::Groove {
            shaping.lead = change.lead.filter(|_| change.lead != own_lead);
        }
        if *shaping != before {
            shaped.write(&mut script)?;
        }
    }
    script.finish(Task::ShapeRegion)
}

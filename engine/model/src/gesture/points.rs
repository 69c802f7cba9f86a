//! Where added and dragged automation points land.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{AutomationLane, Control, Edit, EditError, LaneChange, Point, Snap, Song, Tick};

/// Where in time a point is moved to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum PointPlace {
    /// It stays, even off the grid.
    Same,
    /// The pointer's place, unsnapped.
    Near { tick: Tick },
    /// The grid line before it.
    Earlier,
    /// The grid line after it.
    Later,
    /// As `17.3` or `1:05`. Only this takes a point past its neighbours.
    Typed { text: String },
}

fn find_lane<'a>(song: &'a Song, control: &Control) -> Result<&'a AutomationLane, EditError> {
    song.lane(control).ok_or_else(|| EditError::Refused("that control has no automation lane".into()))
}

pub(super) fn add(
    song: &Song,
    control: Control,
    tick: Tick,
    value: Option<f32>,
    snap: Snap,
) -> Result<Edit, EditError> {
    let lane = find_lane(song, &control)?;
    let tick = snap.apply(song, tick, None).min(song.meter_map.last_tick());
    let value = (value.or_else(|| lane.value_at(tick)))
        .ok_or_else(|| EditError::Refused("a lane's first point needs a value".into()))?;
    let mut points = lane.points.clone();
    let index = points.partition_point(|point| point.tick <= tick);
    let mut added = Point::new(tick, value);
    if let [Some(from), Some(to)] = lane.segment_at(tick) {
        // Each part of the segment keeps its share of the bend, so a point on the line changes no value.
        let share = ((tick - from.tick).as_f64() / (to.tick - from.tick).as_f64()) as f32;
        (points[index - 1].curve, added.curve) = (from.curve * share, from.curve * (1.0 - share));
    }
    match points[..index] {
        [.., last] if (last.tick, last.value) == (tick, value) => points[index - 1] = added,
        // A step has two points; a third between them would never be heard.
        [.., first, _] if first.tick == tick => points[index - 1] = added,
        _ => points.insert(index, added),
    }
    Ok(Edit::Automate { control, change: LaneChange::SetPoints { points } })
}

/// The edit keeps the point at its index, even where it then sorts elsewhere.
pub(super) fn shift(
    song: &Song,
    (control, index): (Control, usize),
    to: PointPlace,
    value: Option<f32>,
    snap: Snap,
) -> Result<Edit, EditError> {
    let mut points = find_lane(song, &control)?.points.clone();
    let held = *points.get(index).ok_or_else(|| EditError::Refused("that lane has no such point".into()))?;
    let earliest = points[..index].last().map_or(Tick::ZERO, |before| before.tick);
    let latest = points.get(index + 1).map_or(song.meter_map.last_tick(), |after| after.tick);
    let between = |tick: Tick| tick.max(earliest).min(latest);
    points[index].tick = match to {
        PointPlace::Same => held.tick,
        PointPlace::Near { tick } => between(snap.apply(song, tick, None)),
        PointPlace::Earlier => between(snap.lines_around(song, between(held.tick - Tick::ONE)).0),
        PointPlace::Later => between(snap.lines_around(song, held.tick).1),
        PointPlace::Typed { text } => song.parse_place(&text)?,
    };
    points[index].value = value.unwrap_or(held.value);
    Ok(Edit::Automate { control, change: LaneChange::SetPoints { points } })
}

//! Edits of automation lanes.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{EditError, Outcome};
use crate::{AutomationLane, Control, Point, Scale, Song, Tick};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum LaneChange {
    /// Adds a lane with no points, unless the control has one. `scale` is for a plugin's parameter.
    Add {
        #[ts(optional)]
        scale: Option<Scale>,
    },
    Remove,
    SetBypassed {
        bypassed: bool,
    },
    /// Replaces all the points, and adds the lane if need be.
    SetPoints {
        points: Vec<Point>,
    },
}

impl LaneChange {
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::Add { .. } => "Add automation lane",
            Self::Remove => "Remove automation lane",
            Self::SetBypassed { .. } => "Bypass automation",
            Self::SetPoints { .. } => "Change automation",
        }
    }

    pub(super) fn apply(&self, song: &mut Song, control: &Control) -> Outcome {
        let index = song.automation.iter().position(|lane| lane.control == *control);
        let index = match (index, self) {
            (Some(index), _) => index,
            (None, Self::Add { scale }) => add(song, control, *scale),
            (None, Self::SetPoints { .. }) => add(song, control, None),
            (None, _) => return Err(EditError::Refused("that control has no automation lane".into())),
        };
        let lanes = Arc::make_mut(&mut song.automation);
        match self {
            Self::Add { .. } => {}
            Self::Remove => drop(lanes.remove(index)),
            Self::SetBypassed { bypassed } => Arc::make_mut(&mut lanes[index]).bypassed = *bypassed,
            Self::SetPoints { points } => {
                let lane = Arc::make_mut(&mut lanes[index]);
                lane.points.clone_from(points);
                lane.points.sort_by_key(|point| point.tick);
            }
        }
        Ok(())
    }
}

fn add(song: &mut Song, control: &Control, scale: Option<Scale>) -> usize {
    let scale = song.scale_of(control).or(scale).unwrap_or_default();
    let lane = AutomationLane { control: control.clone(), scale, bypassed: false, points: Vec::new() };
    Arc::make_mut(&mut song.automation).push(Arc::new(lane));
    song.automation.len() - 1
}

/// Removes the lanes whose controls have gone.
pub(super) fn prune(song: &mut Song) {
    if song.automation.iter().any(|lane| !song.has_control(&lane.control)) {
        let kept = song.automation.iter().filter(|lane| song.has_control(&lane.control));
        song.automation = Arc::new(kept.cloned().collect());
    }
}

/// Gives every lane new points.
pub(super) fn rewrite(song: &mut Song, points: impl Fn(&AutomationLane) -> Vec<Point>) {
    if !song.automation.is_empty() {
        let lane = |lane: &Arc<AutomationLane>| {
            Arc::new(AutomationLane { points: points(lane), control: lane.control.clone(), ..**lane })
        };
        song.automation = Arc::new(song.automation.iter().map(lane).collect());
    }
}

/// The lane's values over each span, moved to the tick given with it. Across a gap the last value holds.
pub(super) fn spliced(lane: &AutomationLane, parts: impl Iterator<Item = (Tick, Range<Tick>)>) -> Vec<Point> {
    let mut points: Vec<(Point, bool)> = Vec::new();
    for (at, span) in parts {
        points.extend(points.last().map(|(last, _)| (Point::new(at, last.value), false)));
        for point in lane.excerpt(span.clone()) {
            let is_own = lane.segment_at(point.tick)[0].is_some_and(|own| own.tick == point.tick);
            points.push((Point { tick: point.tick - span.start + at, ..point }, is_own));
        }
    }
    // Of equal points on one tick the last carries the curve.
    points.dedup_by(|next, kept| {
        let is_twin = (next.0.tick, next.0.value) == (kept.0.tick, kept.0.value);
        if is_twin {
            *kept = (next.0, next.1 || kept.1);
        }
        is_twin
    });
    // Points that the cuts made stay only where they shape the line.
    let mut kept: Vec<Point> = Vec::new();
    for (index, (point, is_own)) in points.iter().enumerate() {
        let next = points.get(index + 1).map(|(next, _)| next);
        let is_level = kept.last().into_iter().chain(next).all(|other| other.value == point.value);
        if *is_own || !is_level || kept.is_empty() && next.is_none() {
            kept.push(*point);
        }
    }
    if let [only] = kept.as_mut_slice() {
        only.tick = if only.tick >= Tick(Tick::FAR.0 / 2) { Tick::ZERO } else { only.tick };
    }
    kept
}

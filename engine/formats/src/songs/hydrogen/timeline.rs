//! What lies along the song: tempo markers, tags and the velocity curve.

use std::collections::BTreeMap;

use backbeat_model::{Pattern, Song, TempoChange, Tick, limits};

use super::losses::Losses;
use crate::FormatError;
use crate::songs::{bars, counted};
use crate::xml::Element;

const USUAL_BPM: f64 = 120.0;

/// `starts` has the start of each column, and then the end of the last.
pub(super) fn read(
    root: &Element,
    starts: &[Tick],
    song: &mut Song,
    losses: &mut Losses,
) -> Result<(), FormatError> {
    let (last, end) = (starts.len() - 1, starts[starts.len() - 1]);
    // Hydrogen counts four beats to each column past the end.
    let start_of = |marker: &Element| -> Result<Tick, FormatError> {
        let column = marker.integer("BAR")?.unwrap_or(0).clamp(0, limits::SONG_BARS);
        Ok(starts.get(column as usize).copied().unwrap_or(end + Tick::WHOLE * (column - last as i64)))
    };

    let mut tempos = BTreeMap::from([(Tick::ZERO, bpm(root, "bpm")?)]);
    let markers: Vec<&Element> = root.list("BPMTimeLine", "newBPM").collect();
    if root.flag("isTimelineActivated") != Some(false) {
        for marker in markers {
            tempos.insert(start_of(marker)?, bpm(marker, "BPM")?);
        }
    } else if !markers.is_empty() {
        let count = counted(markers.len(), "tempo marker");
        losses.notices.push(format!("Left out, as the song's timeline is switched off: {count}."));
    }
    tempos.retain(|tick, _| *tick <= song.meter_map.last_tick());
    let mut changes: Vec<_> =
        tempos.into_iter().map(|(tick, bpm)| TempoChange::new(tick, bpm, false)).collect();
    changes.dedup_by_key(|change| change.bpm);
    song.tempo_map = changes.try_into().map_err(|cause: String| root.fault(cause))?;

    let tag = |tag: &Element| Ok((start_of(tag)?, tag.text_of("TAG").unwrap_or_default().to_owned()));
    let tags: Vec<_> = root.list("timeLineTag", "newTAG").map(tag).collect::<Result<_, FormatError>>()?;
    let late = tags.iter().filter(|(tick, _)| *tick >= end).count();
    if late > 0 {
        losses.notices.push(format!("Left out, after the end of the song: {}.", counted(late, "tag")));
    }
    song.sections = bars::sections(tags, &song.meter_map, end);
    Ok(())
}

fn bpm(parent: &Element, name: &str) -> Result<f64, FormatError> {
    let bpm = parent.number(name)?.unwrap_or(USUAL_BPM);
    let checked = backbeat_model::within(&format!("<{name}>"), bpm, &limits::BPM);
    checked.map(|()| bpm).map_err(|cause| parent.child(name).unwrap_or(parent).fault(cause))
}

/// Factors on velocity, at places that count in columns.
pub(super) struct VelocityCurve(Vec<(f64, f64)>);

impl VelocityCurve {
    pub fn read(root: &Element) -> Result<Self, FormatError> {
        let paths =
            root.list("automationPaths", "path").filter(|it| it.attribute("adjust") == Some("velocity"));
        let mut points = Vec::new();
        for point in paths.flat_map(|path| path.children("point")) {
            points.extend(point.number_attribute("x")?.zip(point.number_attribute("y")?));
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(Self(points))
    }

    /// The pattern as it is played in a column, if the curve changes it.
    pub fn apply(&self, pattern: &Pattern, column: usize, column_length: Tick) -> Option<Pattern> {
        let mut scaled = self.0.first().map(|_| pattern.clone())?;
        for note in scaled.notes.iter_mut().filter(|note| !note.expression.choke) {
            let factor = self.at(column as f64 + note.offset_tick.as_f64() / column_length.as_f64());
            note.velocity = (f64::from(note.velocity) * factor).clamp(0.0, 1.0) as f32;
        }
        Some(scaled).filter(|scaled| scaled != pattern)
    }

    fn at(&self, place: f64) -> f64 {
        let (before, after) = self.0.split_at(self.0.partition_point(|point| point.0 <= place));
        match (before.last(), after.first()) {
            (Some(from), Some(to)) => from.1 + (to.1 - from.1) * (place - from.0) / (to.0 - from.0),
            (Some(only), None) | (None, Some(only)) => only.1,
            (None, None) => 1.0,
        }
    }
}

//! The song editor's columns, as bars, tracks and regions.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use backbeat_model::{Meter, MeterChange, Pattern, PatternId, Region, RegionKind, Song, Tick, Track, limits};

use super::losses::Losses;
use super::patterns::meter_around;
use super::timeline::VelocityCurve;
use crate::FormatError;
use crate::songs::listed;
use crate::xml::Element;

/// The notes that a velocity curve may add, in copies of patterns.
const MOST_COPIED_NOTES: usize = 2_000_000;

/// The indexes of the patterns that start together.
type Column = Vec<usize>;

/// Gives `song` its meters, patterns and tracks. Returns where each column starts, and then where the last ends.
pub(super) fn lay_out(
    root: &Element,
    mut patterns: Vec<Pattern>,
    song: &mut Song,
    losses: &mut Losses,
) -> Result<Vec<Tick>, FormatError> {
    let columns = columns(root, &patterns, losses)?;
    let (mut starts, mut meters) = (vec![Tick::ZERO], Vec::<MeterChange>::new());
    let own_meters: Vec<Option<Meter>> = patterns.iter().map(|pattern| pattern.meter).collect();
    for column in &columns {
        let longest = column.iter().rev().max_by_key(|index| patterns[**index].length_ticks);
        let length = longest.map_or(Tick::WHOLE, |index| patterns[*index].length_ticks);
        let meter = longest.and_then(|index| own_meters[*index]).unwrap_or_else(|| meter_around(length));
        // A pattern that kept another meter than its bar's would be fitted to the bar, which moves notes.
        column.iter().for_each(|index| _ = patterns[*index].meter.take_if(|own| *own != meter));
        let start = starts[starts.len() - 1];
        let goes_on = |last: &MeterChange| {
            last.meter() == meter && (start - last.at_tick).div_rem(meter.bar_ticks()).1.is_zero()
        };
        if !meters.last().is_some_and(goes_on) {
            meters.push(MeterChange::new(start, meter));
        }
        starts.push(start + length);
    }
    if !meters.is_empty() {
        song.meter_map = meters.try_into().map_err(|cause: String| root.fault(cause))?;
    }

    let used: HashSet<usize> = columns.iter().flatten().copied().collect();
    let unused =
        patterns.iter().enumerate().filter(|(index, it)| !used.contains(index) && !it.notes.is_empty());
    let unused = listed(unused.map(|(_, pattern)| format!("\"{}\"", pattern.name)));
    if !unused.is_empty() {
        losses.notices.push(format!("Not on the timeline, as the sequence does not play them: {unused}."));
    }
    place(root, &columns, &starts, patterns, song)?;
    Ok(starts)
}

/// A virtual pattern brings along those that it stands for, and theirs.
fn columns(root: &Element, patterns: &[Pattern], losses: &mut Losses) -> Result<Vec<Column>, FormatError> {
    let by_name: HashMap<&str, usize> =
        patterns.iter().map(|it| it.name.as_str()).zip(0..patterns.len()).rev().collect();
    let mut find = |name: &Element| {
        let found = by_name.get(name.text()).copied();
        losses.unknown_patterns.extend(found.is_none().then(|| name.text().into()));
        found
    };
    let mut members = HashMap::<usize, Vec<usize>>::new();
    for entry in root.list("virtualPatternList", "pattern") {
        if let Some(index) = entry.child("name").and_then(&mut find) {
            members.entry(index).or_default().extend(entry.children("virtual").filter_map(&mut find));
        }
    }
    let (mut columns, mut regions) = (Vec::new(), 0);
    for group in root.children("patternSequence").flat_map(Element::elements) {
        let mut pending: Vec<usize> = match group.name() {
            "group" => group.children("patternID").filter_map(&mut find).collect(),
            // In 0.8 a column has one pattern, and no group.
            "patternID" => find(group).into_iter().collect(),
            _ => continue,
        };
        let mut column = Column::new();
        while let Some(index) = pending.pop() {
            if !column.contains(&index) {
                column.push(index);
                pending.extend(members.get(&index).into_iter().flatten());
            }
            if column.len() > limits::TRACKS {
                return Err(group.fault(format!("more than {} patterns play at once", limits::TRACKS)));
            }
        }
        if columns.len() as i64 >= limits::SONG_BARS {
            return Err(group.fault(format!("the sequence is longer than {} bars", limits::SONG_BARS)));
        }
        regions += column.len();
        if regions > limits::REGIONS {
            return Err(group.fault(format!("the sequence passes the limit of {} regions", limits::REGIONS)));
        }
        column.sort();
        columns.push(column);
    }
    Ok(columns)
}

/// A pattern stays on the track that it was last on, while that is free.
fn place(
    root: &Element,
    columns: &[Column],
    starts: &[Tick],
    patterns: Vec<Pattern>,
    song: &mut Song,
) -> Result<(), FormatError> {
    let curve = VelocityCurve::read(root)?;
    let all: Vec<Arc<Pattern>> = patterns.into_iter().map(Arc::new).collect();
    let (mut last_track, mut regions, mut copies) = (HashMap::<usize, usize>::new(), 0, Copies::default());
    for (number, (column, span)) in columns.iter().zip(starts.windows(2)).enumerate() {
        // One that only stands for others needs no region of its own.
        let mut shown: Column =
            column.iter().copied().filter(|index| !all[*index].notes.is_empty()).collect();
        if shown.is_empty() {
            shown.extend(column.first());
        }
        shown.sort_by_key(|index| !last_track.contains_key(index));
        let mut taken = HashSet::new();
        for index in shown {
            let track = last_track
                .get(&index)
                .copied()
                .into_iter()
                .chain(0..)
                .find(|it| taken.insert(*it))
                .unwrap_or(0);
            last_track.insert(index, track);
            if track == song.tracks.len() {
                let name = format!("Drums {}", track + 1);
                song.tracks.push(Arc::new(Track::new(format!("t{track}").as_str().into(), name)));
            }
            let scaled = curve.apply(&all[index], number, span[1] - span[0]);
            let pattern = scaled.map_or_else(|| all[index].clone(), |it| copies.link(index, number, it));
            if copies.notes > MOST_COPIED_NOTES {
                return Err(root.fault(format!("its velocity curve changes over {MOST_COPIED_NOTES} notes")));
            }
            regions += 1;
            let (id, span) = (format!("r{regions}").as_str().into(), span[0]..span[0] + pattern.length_ticks);
            let region = Region::new(id, RegionKind::Groove, span, pattern.id.clone());
            Arc::make_mut(&mut song.tracks[track]).insert(region);
        }
    }
    song.patterns = Arc::new([all, copies.patterns].concat());
    Ok(())
}

/// Patterns as the velocity curve leaves them.
#[derive(Default)]
struct Copies {
    patterns: Vec<Arc<Pattern>>,
    /// By the index of the original.
    latest: HashMap<usize, Arc<Pattern>>,
    notes: usize,
}

impl Copies {
    /// While the curve is level, one copy serves.
    fn link(&mut self, original: usize, column: usize, mut copy: Pattern) -> Arc<Pattern> {
        if let Some(latest) = self.latest.get(&original).filter(|latest| latest.notes == copy.notes) {
            return latest.clone();
        }
        copy.id = PatternId::from(format!("{}-{}", copy.id.as_str(), column + 1).as_str());
        self.notes += copy.notes.len();
        let copy = Arc::new(copy);
        self.patterns.push(copy.clone());
        self.latest.insert(original, copy.clone());
        copy
    }
}

//! Capture: one pass of a master's positions becomes the edit that gives the song the same meters and tempos.

use backbeat_model::{Catalog, Edit, EditError, SampleRate, Song, TempoChange, Tick, limits};

use crate::Sighting;

/// A tempo further than this from a segment's line begins another segment.
const BPM_TOLERANCE: f64 = 0.004;
/// The grids on which a change is sought, the likeliest first.
const GRIDS: [i64; 5] = [960, 480, 240, 120, 40];

#[derive(Debug, Clone, Copy)]
struct Point {
    tick: f64,
    seconds: f64,
    bpm: f64,
    resolution: f64,
}

/// A steady tempo or a ramp, from one sighting to another.
#[derive(Debug, Clone, Copy)]
struct Segment {
    first: Point,
    last: Point,
    points: usize,
}

impl Segment {
    fn slope(&self) -> f64 {
        let (ticks, change) = (self.last.tick - self.first.tick, self.last.bpm - self.first.bpm);
        if ticks > 0.0 && change.abs() > BPM_TOLERANCE { change / ticks } else { 0.0 }
    }

    fn bpm_at(&self, tick: f64) -> f64 {
        self.first.bpm + self.slope() * (tick - self.first.tick)
    }

    fn continues_to(&self, point: &Point) -> bool {
        let tolerance = BPM_TOLERANCE + 3.0 * self.slope().abs() * point.resolution;
        self.points == 1 || (self.bpm_at(point.tick) - point.bpm).abs() <= tolerance
    }
}

/// `sightings` are one unbroken pass. What lies before and after it in the song is left as it is.
pub fn capture_edit(song: &Song, sightings: &[Sighting], rate: SampleRate) -> Result<Edit, EditError> {
    let bar_of = |sighting: &Sighting| sighting.bar + song.sync.bar_at_transport_start();
    let sightings: Vec<_> = sightings.iter().filter(|sighting| bar_of(sighting) >= 0).collect();

    // Meters first, since they decide where the tempo changes' bars lie.
    let (mut edits, mut song) = (Vec::new(), song.clone());
    for sighting in &sightings {
        let (bar, meter) = (song.meter_map.bar(bar_of(sighting)), sighting.meter);
        if bar.meter != meter {
            let edit = Edit::SetMeter {
                at_tick: bar.start,
                numerator: meter.numerator,
                denominator: meter.denominator,
            };
            song = edit.apply(&song, &Catalog::default())?;
            edits.push(edit);
        }
    }

    let points = sightings.iter().map(|sighting| Point {
        tick: song.meter_map.bar(bar_of(sighting)).start.as_f64() + sighting.ticks_into_bar,
        seconds: rate.seconds(sighting.frame.as_f64()).0,
        bpm: sighting.bpm,
        resolution: sighting.resolution,
    });
    edits.extend(replace_tempos(&song, &segments(points)));
    Ok(Edit::Batch { edits })
}

fn segments(points: impl Iterator<Item = Point>) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    for point in points {
        match segments.last_mut() {
            Some(segment) if segment.continues_to(&point) => {
                (segment.last, segment.points) = (point, segment.points + 1)
            }
            // Any two points make a line, so a pair that a third does not continue straddled a change.
            Some(segment) if segment.points == 2 => {
                *segment = Segment { first: segment.last, last: point, points: 2 }
            }
            _ => segments.push(Segment { first: point, last: point, points: 1 }),
        }
    }
    if segments.len() > 1 {
        segments.pop_if(|segment| segment.points < 3);
    }
    segments
}

fn replace_tempos(song: &Song, segments: &[Segment]) -> Option<Edit> {
    let (first, last) = (segments.first()?, segments.last()?);
    let change = |segment: &Segment, tick: Tick, ramp: bool| {
        let bpm = segment.bpm_at(tick.as_f64());
        // A ramp's ends are estimates, and people choose round numbers.
        let scale = if segment.slope() == 0.0 { 1e6 } else { 1e2 };
        TempoChange::new(
            tick,
            ((bpm * scale).round() / scale).clamp(*limits::BPM.start(), *limits::BPM.end()),
            ramp,
        )
    };
    let begin = |segment: &Segment, tick: Tick| change(segment, tick, segment.slope() != 0.0);

    // The first sighting comes up to a cycle after the place from which the pass began.
    let cycle = (first.last.tick - first.first.tick) / first.points as f64;
    let start_tick = snap(first.first.tick, 2.0 * cycle + 1.0).max(Tick::ZERO);
    let end_tick = Tick::nearest(last.last.tick).max(start_tick) + Tick::ONE;
    let mut changes = vec![begin(first, start_tick)];
    for pair in segments.windows(2) {
        let at = boundary(&pair[0], &pair[1]);
        let next = begin(&pair[1], at);
        // A ramp heads for the next change's tempo, so one that ends in a step needs a change of its own.
        if pair[0].slope() != 0.0 && (pair[0].bpm_at(at.as_f64()) - next.bpm).abs() > 0.1 {
            changes.push(change(&pair[0], at - Tick::ONE, false));
        }
        changes.push(next);
    }
    if last.slope() != 0.0 {
        changes.push(change(last, end_tick - Tick::ONE, false));
    }
    changes.retain(|change| (start_tick..end_tick).contains(&change.at_tick));
    changes.sort_by_key(|change| change.at_tick);
    changes.dedup_by_key(|change| change.at_tick);

    let before = song.tempo_map.change_at(start_tick - Tick::ONE);
    if before.at_tick < start_tick && !before.ramp && !changes[0].ramp && before.bpm == changes[0].bpm {
        changes.remove(0);
    }
    Some(Edit::ReplaceTempos { start_tick, end_tick, changes })
}

/// Where one segment gave way to the next.
fn boundary(before: &Segment, after: &Segment) -> Tick {
    let (from, to) = (before.last, after.first);
    let gap = (to.tick - from.tick).max(1.0);
    let crossing = from.tick + (after.bpm_at(from.tick) - from.bpm) / (before.slope() - after.slope());
    if (crossing - from.tick).abs() <= 4.0 * gap + Tick::QUARTER.as_f64() / 4.0 {
        return snap(crossing, gap);
    }
    // A step: the time between two sightings says how much of it was spent at each tempo.
    let [old, new] = [from.bpm, to.bpm].map(|bpm| bpm * Tick::QUARTER.as_f64() / 60.0);
    let seconds_at_old = (to.tick - from.tick - new * (to.seconds - from.seconds)) / (old - new);
    let estimate = (from.tick + seconds_at_old * old).max(from.tick).min(from.tick + gap);
    snap(estimate, (0.5 + 2.0 * to.resolution * old / (old - new).abs()).min(gap + to.resolution))
}

/// The line of the coarsest grid that is within `doubt` of `tick`, or else the nearest tick.
fn snap(tick: f64, doubt: f64) -> Tick {
    let lines = GRIDS.into_iter().map(|grid| (tick / grid as f64).round() * grid as f64);
    Tick::nearest(lines.into_iter().find(|line| (line - tick).abs() <= doubt).unwrap_or(tick))
}

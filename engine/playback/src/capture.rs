//! Capture: one pass of a master's positions becomes the edit that gives the song the same meters and tempos.

use backbeat_model::{Catalog, Edit, EditError, SampleRate, Song, TempoChange, Tick, limits};

use crate::Sighting;

/// A tempo further than this fraction from a segment's line begins another segment.
const TOLERANCE: f64 = 3e-6;
/// Some masters keep their tempo as a 32-bit float.
const FLOAT_ERROR: f64 = 2e-7;
/// The grids on which a change is sought, the likeliest first.
const GRIDS: [i64; 5] = [960, 480, 240, 120, 40];

#[derive(Debug, Clone, Copy)]
struct Point {
    tick: f64,
    seconds: f64,
    bpm: f64,
    resolution: f64,
}

/// A steady tempo or a ramp, from one sighting to another. Both are straight lines in the logarithm of the
/// tempo over time, where a master's rounding of ticks plays no part.
#[derive(Debug, Clone, Copy)]
struct Segment {
    first: Point,
    last: Point,
    points: usize,
    /// The least and the greatest growth a second that fit all of its points.
    growth: [f64; 2],
    /// The ticks between which the first point really lay. Each later one is rounded differently, and narrows them.
    start: [f64; 2],
}

impl Segment {
    fn at(point: Point) -> Self {
        let start = [point.tick, point.tick + point.resolution];
        Self { first: point, last: point, points: 1, growth: [f64::MIN, f64::MAX], start }
    }

    fn continued_to(&self, point: Point) -> Option<Self> {
        let (change, seconds) = ((point.bpm / self.first.bpm).ln(), point.seconds - self.first.seconds);
        let least = self.growth[0].max((change - TOLERANCE) / seconds);
        let greatest = self.growth[1].min((change + TOLERANCE) / seconds);
        let mean_bpm = self.first.bpm * if change == 0.0 { 1.0 } else { change.exp_m1() / change };
        let implied = point.tick - mean_bpm * seconds / 60.0 * Tick::QUARTER.as_f64();
        let start =
            [implied, implied + point.resolution].map(|tick| tick.max(self.start[0]).min(self.start[1]));
        let (points, growth) = (self.points + 1, [least, greatest]);
        (least <= greatest).then_some(Self { first: self.first, last: point, points, growth, start })
    }

    /// In quarter notes a minute for each tick.
    fn slope(&self) -> f64 {
        let is_steady = (self.last.bpm / self.first.bpm).ln().abs() <= 3.0 * TOLERANCE;
        if is_steady { 0.0 } else { self.growth[0].midpoint(self.growth[1]) * 60.0 / Tick::QUARTER.as_f64() }
    }

    fn bpm_at(&self, tick: f64) -> f64 {
        self.first.bpm + self.slope() * (tick - self.start[0])
    }

    /// How far [`Self::bpm_at`] may be from the truth.
    fn doubt(&self) -> f64 {
        match self.slope().abs() {
            0.0 => self.first.bpm * FLOAT_ERROR,
            slope => {
                self.first.bpm.max(self.last.bpm) * 4.0 * TOLERANCE
                    + slope * (self.start[1] - self.start[0] + 0.01)
            }
        }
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
        let continued = match segments.last() {
            // Any two points make a line, so a pair that a third does not continue straddled a change.
            Some(pair) if pair.points == 2 => {
                pair.continued_to(point).or_else(|| Segment::at(pair.last).continued_to(point))
            }
            last => last.and_then(|segment| segment.continued_to(point)),
        };
        segments.pop_if(|_| continued.is_some());
        segments.push(continued.unwrap_or(Segment::at(point)));
    }
    if segments.len() > 1 {
        segments.pop_if(|segment| segment.points < 3);
    }
    segments
}

fn replace_tempos(song: &Song, segments: &[Segment]) -> Option<Edit> {
    let (first, last) = (segments.first()?, segments.last()?);
    let change = |segment: &Segment, tick: Tick, ramp: bool| {
        let bpm = roundest(segment.bpm_at(tick.as_f64()), segment.doubt());
        TempoChange::new(tick, bpm.clamp(*limits::BPM.start(), *limits::BPM.end()), ramp)
    };
    let begin = |segment: &Segment, tick: Tick| change(segment, tick, segment.slope() != 0.0);

    // The first sighting comes a few cycles, and a few of the master's ticks, after the pass began.
    let cycle = (first.last.tick - first.first.tick) / first.points as f64;
    let start_tick =
        snap(first.first.tick, 4.0 * cycle + 16.0 * first.first.resolution + 1.0).max(Tick::ZERO);
    let end_tick = Tick::nearest(last.last.tick).max(start_tick) + Tick::ONE;
    let mut changes = vec![begin(first, start_tick)];
    for pair in segments.windows(2) {
        let at = boundary(&pair[0], &pair[1]);
        let next = begin(&pair[1], at);
        // A ramp heads for the next change's tempo, so one that ends in a step needs a change of its own.
        if pair[0].slope() != 0.0
            && (pair[0].bpm_at(at.as_f64()) - next.bpm).abs() > 0.05 + pair[0].doubt() + pair[1].doubt()
        {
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
    changes.dedup_by(|change, before| !before.ramp && !change.ramp && before.bpm == change.bpm);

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
    let bend = before.slope() - after.slope();
    let crossing = from.tick + (after.bpm_at(from.tick) - from.bpm) / bend;
    // A segment runs on past a gentle bend, until the tempo has strayed from its line.
    let overrun = (before.doubt() + after.doubt() + from.bpm * 4.0 * TOLERANCE) / bend.abs();
    let resolution = from.resolution.max(to.resolution);
    let doubt = 1.0 + resolution + overrun.min(Tick::QUARTER.as_f64() / 4.0);
    if (from.tick - doubt..=to.tick + doubt).contains(&crossing) {
        return snap(crossing, gap + doubt);
    }
    // A step: the time between two sightings says how much of it was spent at each tempo.
    let [old, new] = [from.bpm, to.bpm].map(|bpm| bpm * Tick::QUARTER.as_f64() / 60.0);
    let seconds_at_old = (to.tick - from.tick - new * (to.seconds - from.seconds)) / (old - new);
    let estimate = (from.tick + seconds_at_old * old).max(from.tick).min(from.tick + gap);
    let from_rounding = resolution * (1.0 + 2.0 * old / (old - new).abs());
    let from_ramps = (before.slope().abs() + after.slope().abs()) * gap * gap / (from.bpm - to.bpm).abs();
    snap(estimate, (0.5 + from_rounding + from_ramps).min(gap + resolution))
}

/// The line of the coarsest grid that is within `doubt` of `tick`, or else the nearest tick.
fn snap(tick: f64, doubt: f64) -> Tick {
    let lines = GRIDS.into_iter().map(|grid| (tick / grid as f64).round() * grid as f64);
    Tick::nearest(lines.into_iter().find(|line| (line - tick).abs() <= doubt).unwrap_or(tick))
}

/// The number with the fewest decimals within `doubt` of `bpm`, since people choose round ones.
fn roundest(bpm: f64, doubt: f64) -> f64 {
    let rounded = [1.0, 1e1, 1e2, 1e3].map(|scale| (bpm * scale).round() / scale);
    rounded.into_iter().find(|round| (round - bpm).abs() <= doubt).unwrap_or(bpm)
}

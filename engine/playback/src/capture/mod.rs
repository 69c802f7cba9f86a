//! Capture: one pass of a master's positions becomes the edit that gives the song the same meters and tempos.

mod measured;
mod segment;

use backbeat_model::{Catalog, Edit, EditError, SampleRate, Seconds, Song, TempoChange, Tick, limits};

use segment::{Point, Segment, TOLERANCE, roundest};

use crate::Sighting;

/// Tempos that stray further than this from the master's positions are not the ones that it played by.
const LARGEST_DRIFT: Seconds = Seconds(0.002);
/// In ticks. Some masters' positions cannot be used just after a start.
const START_DOUBT: f64 = 120.0;
/// The grids on which a change is sought, the likeliest first.
const GRIDS: [i64; 5] = [960, 480, 240, 120, 40];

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
    let points: Vec<Point> = points.collect();
    let is_believable = |edit: &Edit| {
        !sightings.iter().any(|sighting| sighting.is_measured)
            && edit.apply(&song, &Catalog::default()).is_ok_and(|song| keeps_time(&song, &points))
    };
    let given = replace_tempos(&song, &segment::segments(&points), Source::Given).filter(is_believable);
    edits.extend(
        given.or_else(|| replace_tempos(&song, &measured::segments(&points), Source::Measured(&points))),
    );
    Ok(Edit::Batch { edits })
}

/// Where the segments' tempos come from.
#[derive(Clone, Copy)]
enum Source<'a> {
    Given,
    Measured(&'a [Point]),
}

fn keeps_time(song: &Song, points: &[Point]) -> bool {
    let lateness = |point: &Point| song.tempo_map.seconds_at_exact(point.tick).0 - point.seconds;
    points.iter().all(|point| {
        let rounding = 2.0 * point.resolution / Tick::QUARTER.as_f64() * 60.0 / point.bpm;
        (lateness(point) - lateness(&points[0])).abs() <= LARGEST_DRIFT.0 + rounding
    })
}

fn replace_tempos(song: &Song, segments: &[Segment], source: Source) -> Option<Edit> {
    let (first, last) = (segments.first()?, segments.last()?);
    let change = |segment: &Segment, tick: Tick, ramp: bool| {
        let bpm = roundest(segment.bpm_at(tick.as_f64()), segment.doubt());
        TempoChange::new(tick, bpm.clamp(*limits::BPM.start(), *limits::BPM.end()), ramp)
    };
    let begin = |segment: &Segment, tick: Tick| change(segment, tick, segment.slope() != 0.0);

    // The first sighting comes a few cycles, and a few of the master's ticks, after the pass began.
    let cycle = (first.last.tick - first.first.tick) / first.points as f64;
    let start_tick =
        snap(first.first.tick, 4.0 * cycle + 24.0 * first.first.resolution + START_DOUBT).max(Tick::ZERO);
    let end_tick = Tick::nearest(last.last.tick).max(start_tick) + Tick::ONE;
    let mut changes = vec![begin(first, start_tick)];
    for pair in segments.windows(2) {
        let at = boundary(&pair[0], &pair[1], source);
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
    if let Source::Measured(points) = source {
        measured::remove_drift(&mut changes, points);
    }

    let before = song.tempo_map.change_at(start_tick - Tick::ONE);
    if before.at_tick < start_tick && !before.ramp && !changes[0].ramp && before.bpm == changes[0].bpm {
        changes.remove(0);
    }
    Some(Edit::ReplaceTempos { start_tick, end_tick, changes })
}

/// Where one segment gave way to the next.
fn boundary(before: &Segment, after: &Segment, source: Source) -> Tick {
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
    let from_rounding = resolution * (1.0 + 2.0 * old / (old - new).abs());
    let from_ramps = (before.slope().abs() + after.slope().abs()) * gap * gap / (from.bpm - to.bpm).abs();
    // Positions show a change only once it has made more difference than rounding does.
    let overrun = match source {
        Source::Given => 0.0,
        Source::Measured(_) => from_rounding.min(Tick::QUARTER.as_f64() / 2.0),
    };
    let estimate = (from.tick + seconds_at_old * old).max(from.tick - overrun).min(from.tick + gap);
    snap(estimate, (0.5 + from_rounding + from_ramps).min(gap + resolution + overrun))
}

/// The line of the coarsest grid that is within `doubt` of `tick`, or else the nearest tick.
fn snap(tick: f64, doubt: f64) -> Tick {
    let lines = GRIDS.into_iter().map(|grid| (tick / grid as f64).round() * grid as f64);
    Tick::nearest(lines.into_iter().find(|line| (line - tick).abs() <= doubt).unwrap_or(tick))
}

//! Cutting a pass into steady tempos by its positions alone, for a master whose tempo cannot be believed.
//! A ramp becomes a staircase that stays within a tick of it.

use backbeat_model::{TempoChange, Tick, limits};

use super::segment::{Point, Segment, roundest};

pub(super) fn segments(mut points: &[Point]) -> Vec<Segment> {
    let mut segments = Vec::new();
    while let [first, rest @ ..] = points {
        let (mut count, mut bpms) = (1, [0.0, f64::MAX]);
        for point in rest {
            let (ticks, error) = (point.tick - first.tick, 1.05 * point.resolution.max(0.1));
            let bpm = |ticks: f64| ticks / Tick::QUARTER.as_f64() * 60.0 / (point.seconds - first.seconds);
            let narrower = [bpm(ticks - error).max(bpms[0]), bpm(ticks + error).min(bpms[1])];
            if narrower[0] > narrower[1] {
                break;
            }
            (count, bpms) = (count + 1, narrower);
        }
        if count > 2 {
            // The last points may lie just past the next change, which pulls the estimate by up to a tick.
            let ticks = points[count - 1].tick - first.tick;
            let (bpm, spread) = (bpms[0].midpoint(bpms[1]), (bpms[1] - bpms[0]) / 2.0);
            segments.push(Segment::steady(
                &points[..count],
                roundest(bpm, spread + 2.0 * bpm * first.resolution / ticks),
            ));
        }
        // Any two points make a line, so a pair that a third does not continue straddled a change.
        points = &points[if count > 2 { count } else { 1 }..];
    }
    segments
}

/// Each estimate is a little off, and that would add up. So a tempo that would reach the next change late or
/// early, by more than rounding explains, is replaced by the one that reaches it on time.
pub(super) fn remove_drift(changes: &mut [TempoChange], points: &[Point]) {
    let seconds_for = |ticks: f64, bpm: f64| ticks / Tick::QUARTER.as_f64() * 60.0 / bpm;
    let arrival = |change: &TempoChange| {
        let tick = change.at_tick.as_f64();
        let near = points[points.partition_point(|point| point.tick < tick).min(points.len() - 1)];
        (near.seconds - seconds_for(near.tick - tick, change.bpm), near.resolution.max(0.1))
    };
    let Some(mut seconds) = changes.first().map(|first| arrival(first).0) else { return };
    for index in 1..changes.len() {
        let ((due, resolution), next_tick) = (arrival(&changes[index]), changes[index].at_tick);
        let change = &mut changes[index - 1];
        let ticks = (next_tick - change.at_tick).as_f64();
        if (seconds + seconds_for(ticks, change.bpm) - due).abs() > seconds_for(2.0 * resolution, change.bpm)
        {
            change.bpm = seconds_for(ticks, due - seconds).clamp(*limits::BPM.start(), *limits::BPM.end());
        }
        seconds += seconds_for(ticks, change.bpm);
    }
}

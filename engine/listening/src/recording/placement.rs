//! The tempo changes that put a song's bar lines on a recording's downbeats.

use std::ops::Range;

use backbeat_model::{MeterMap, Seconds, TempoChange, TempoMap, Tick, limits};

use super::Beats;

/// One tempo lasts for as many bars as it keeps every beat this close, in seconds.
const TOLERANCE: f64 = 0.012;
/// A bar in which one tempo would miss by this much, as at a ritardando, gets one for each quarter.
const BAR_TOLERANCE: f64 = 0.03;
/// A recording that starts on its downbeat is not moved a whole bar to make room for this much.
const NO_LEAD_IN: f64 = 0.02;

#[derive(Debug, Clone, PartialEq)]
pub struct Placement {
    /// The bar line on which the first downbeat falls.
    pub downbeat: Tick,
    /// Where the recording must start in the song: less than a bar from where it did.
    pub start: Seconds,
    /// These replace the song's, from the first of them to `end`.
    pub changes: Vec<TempoChange>,
    pub end: Tick,
}

fn bpm_of(ticks: Tick, seconds: f64) -> f64 {
    let exact = 60.0 * ticks.as_f64() / Tick::QUARTER.as_f64() / seconds;
    ((exact * 1000.0).round() / 1000.0).clamp(*limits::BPM.start(), *limits::BPM.end())
}

fn seconds_of(ticks: Tick, bpm: f64) -> f64 {
    60.0 * ticks.as_f64() / Tick::QUARTER.as_f64() / bpm
}

impl Beats {
    /// For a recording that sounds over `span` of the song, and may move `room` seconds earlier. The song keeps its
    /// tempos before the bar at `from`, which is the one in which the recording starts.
    pub fn place(
        &self,
        tempos: &TempoMap,
        meters: &MeterMap,
        from: Tick,
        span: Range<Seconds>,
        room: f64,
    ) -> Placement {
        let (start, length) = (span.start, span.end.0 - span.start.0);
        let (first, lead_in) = (meters.bar_at(from), self.seconds_at(0.0));
        let (began, bar_ticks) = (tempos.seconds_at(first.start).0, first.meter.bar_ticks());
        let opening = if self.is_steady { bar_ticks * 1000 } else { bar_ticks };
        let bpm = bpm_of(opening, self.seconds_at(opening.as_f64()) - lead_in);

        // The nearest bar line that leaves room for what comes before the downbeat.
        let start_for = |line: Tick| began + seconds_of(line - first.start, bpm) - lead_in;
        let tick_after = |seconds: f64| first.start + Tick::nearest(seconds / seconds_of(Tick::ONE, bpm));
        let mut downbeat = meters.nearest_bar_line(tick_after(start.0 + lead_in - began)).max(first.start);
        let earliest = began.max(start.0 - room);
        while start_for(downbeat) < earliest - NO_LEAD_IN {
            downbeat = meters.bar_at(downbeat).end;
        }
        let start = Seconds(start_for(downbeat).max(earliest));

        let mut changes = vec![TempoChange::new(first.start, bpm, false)];
        if !self.is_steady {
            let (mut at, mut reached) = (downbeat, lead_in);
            for next in self.turns(meters, downbeat) {
                // From the time that the rounded tempos have reached, so that no error accumulates.
                let bpm = bpm_of(next - at, self.seconds_at((next - downbeat).as_f64()) - reached);
                if at == downbeat && downbeat == first.start {
                    changes.clear();
                }
                if changes.last().is_none_or(|last| last.bpm != bpm) {
                    changes.push(TempoChange::new(at, bpm, false));
                }
                (at, reached) = (next, reached + seconds_of(next - at, bpm));
            }
        }
        let last_change = changes.last().map_or(downbeat, |change| change.at_tick);
        let end = (downbeat + Tick::nearest(self.tick_at(length))).max(last_change + Tick::ONE);
        Placement { downbeat, start, changes, end }
    }

    /// Where each tempo ends.
    fn turns(&self, meters: &MeterMap, downbeat: Tick) -> Vec<Tick> {
        let seconds = |tick: Tick| self.seconds_at((tick - downbeat).as_f64());
        let quarters =
            |from: Tick, to: Tick| (from.0..to.0).step_by(Tick::QUARTER.0 as usize).skip(1).map(Tick);
        let holds = |from: Tick, to: Tick, tolerance: f64| {
            let pace = (seconds(to) - seconds(from)) / (to - from).as_f64();
            quarters(from, to)
                .all(|at| (seconds(from) + pace * (at - from).as_f64() - seconds(at)).abs() < tolerance)
        };
        let (last, mut from, mut turns) = (downbeat + Tick::nearest(self.last_tick()), downbeat, Vec::new());
        while from < last {
            let mut to = meters.bar_at(from).end;
            if !holds(from, to, BAR_TOLERANCE) {
                turns.extend(quarters(from, to));
            }
            while to < last && holds(from, meters.bar_at(to).end, TOLERANCE) {
                to = meters.bar_at(to).end;
            }
            turns.push(to);
            from = to;
        }
        turns
    }
}

//! Keeps the plan in step with the transport, and turns it into hits. It runs in the callback.

use std::ops::Range;

use backbeat_model::{Bar, Tick};

use super::measure::Measure;
use super::plan::Plan;
use super::strokes::Strokes;
use super::{Cue, LiveState, PlayedBar, Repertoire};
use crate::{CompiledSong, Hit};

/// Within one beat of one cycle.
const MOST_HITS: usize = 2048;
/// A transport that moves less than this within a bar has stumbled, not been located.
const STUMBLE: Tick = Tick(480);

pub(crate) struct Conductor {
    plan: Plan,
    /// The first tick of the present bar that has not been played. `None` until the performance has begun.
    into: Option<Tick>,
    strokes: Strokes,
    /// The plan has changed, so hits that should have sounded by now are to be looked for.
    is_replanned: bool,
    /// The song was playing before the stage took over, so nothing is overdue.
    is_joining: bool,
    has_reported: bool,
    hits: Vec<Hit>,
}

impl Conductor {
    pub fn new() -> Self {
        Self {
            plan: Plan::default(),
            into: None,
            strokes: Strokes::default(),
            is_replanned: false,
            is_joining: false,
            has_reported: false,
            hits: Vec::with_capacity(MOST_HITS),
        }
    }

    /// Says where the transport is about to play from. Gives the bar that a jump has cut short.
    pub fn arrive(&mut self, set: &Repertoire, bar: &Bar, into: Tick) -> Option<PlayedBar> {
        let distance = self.into.filter(|_| bar.index == self.plan.present.bar).map(|it| it.distance(into));
        let mut left = None;
        if distance.is_none_or(|distance| distance > STUMBLE) {
            // Under a master, a jump within the bar keeps what is laid over it.
            if distance.is_none() {
                left = self.report_unfinished(set);
                self.plan.jump_to(bar.index);
            }
            (self.plan.previous, self.strokes) = (None, Strokes::default());
        }
        if std::mem::take(&mut self.is_joining) {
            (self.plan.previous, self.is_replanned) = (Some(Measure::plain(bar.index - 1)), false);
        } else if distance != Some(Tick::ZERO) {
            self.replan();
        }
        self.into = Some(into);
        left
    }

    /// Takes over from the song as it plays.
    pub fn join(&mut self) {
        self.is_joining = true;
    }

    pub fn take(&mut self, cue: Cue, set: &Repertoire, bar: &Bar) {
        self.plan.take(cue, set, bar, self.into.unwrap_or_default());
        self.replan();
    }

    /// The hits that sound in `ticks` of the song's `bar`, in time order. Those that are overdue are at the start.
    pub fn hits(&mut self, song: &CompiledSong, set: &Repertoire, bar: &Bar, ticks: Range<Tick>) -> &[Hit] {
        let (now, end) = (ticks.start - bar.start, ticks.end - bar.start);
        let behind = if std::mem::take(&mut self.is_replanned) { reach(song, set) * 2 } else { Tick::ZERO };
        let (hits, strokes) = (&mut self.hits, &mut self.strokes);
        hits.clear();
        schedule(&self.plan, song, set, now - behind..end, |mut hit| {
            let is_due = hit.tick >= now || !hit.is_grace() && (hit.written >= now || strokes.is_owed(&hit));
            if is_due && !strokes.has_sounded(&hit) && hits.len() < MOST_HITS {
                hit.tick = hit.tick.max(now);
                hits.insert(hits.partition_point(|other| other.tick <= hit.tick), hit);
            }
        });
        strokes.forget_owed();
        for hit in hits.iter_mut() {
            strokes.note_sounded(hit);
            *hit = hit.later_by(bar.start);
        }
        self.into = Some(end);
        hits
    }

    /// Crosses the bar line after `bar`. Gives what was played there.
    pub fn turn(&mut self, set: &Repertoire, bar: &Bar) -> Option<PlayedBar> {
        let played = self.report(set, self.plan.present);
        self.plan.turn(set);
        // A master's bar can be shorter than the song's.
        if self.into != Some(bar.length()) {
            self.replan();
            self.plan.previous = None;
        }
        self.strokes.cross_bar_line(bar.length());
        self.into = Some(Tick::ZERO);
        played
    }

    /// Ends the performance, and waits in `bar`. Gives the bar that was cut short.
    pub fn halt(&mut self, set: &Repertoire, bar: i64) -> Option<PlayedBar> {
        let unfinished = self.report_unfinished(set);
        (self.plan, self.into, self.is_joining, self.has_reported) = (Plan::default(), None, false, false);
        self.plan.jump_to(bar);
        unfinished
    }

    /// Takes up another revision of the song.
    pub fn carry(&mut self, old_song: &CompiledSong, old: &Repertoire, new: &Repertoire) {
        if let Some(now) = self.into {
            schedule(&self.plan, old_song, old, now..now + reach(old_song, old), |hit| {
                if hit.written < now {
                    self.strokes.note_owed(&hit);
                }
            });
        }
        self.plan.carry(old, new);
        self.replan();
    }

    /// The song's bar that is playing, and the one that is planned to follow it.
    pub fn bars(&self, set: &Repertoire) -> [i64; 2] {
        [self.plan.present.bar, self.plan.following(set).bar]
    }

    /// The bar that a cue chooses to start from, while the transport stands.
    pub fn starting_bar(&self, cue: Cue, set: &Repertoire) -> Option<i64> {
        self.plan.bar_of(cue, set)
    }

    pub fn rests(&self) -> bool {
        self.plan.present.rests
    }

    pub fn state(&self, set: &Repertoire) -> LiveState {
        self.plan.state(set, self.into.unwrap_or_default())
    }

    fn replan(&mut self) {
        self.is_replanned = true;
        self.strokes.change_plan();
    }

    fn report_unfinished(&mut self, set: &Repertoire) -> Option<PlayedBar> {
        let (into, mut measure) = (self.into.filter(|into| *into > Tick::ZERO)?, self.plan.present);
        measure.fill.take_if(|fill| fill.into_bar >= into);
        self.report(set, measure)
    }

    fn report(&mut self, set: &Repertoire, measure: Measure) -> Option<PlayedBar> {
        let scene = &set.act_at(measure.bar)?.scene;
        Some(PlayedBar {
            is_first: !std::mem::replace(&mut self.has_reported, true),
            scene: scene.key,
            measure: Measure { bar: measure.bar - scene.bars.start, ..measure },
        })
    }
}

fn reach(song: &CompiledSong, set: &Repertoire) -> Tick {
    song.reach().max(set.reach)
}

/// The hits of the present bar and of its neighbours in `window`. All ticks count from the present bar's start.
fn schedule(
    plan: &Plan,
    song: &CompiledSong,
    set: &Repertoire,
    window: Range<Tick>,
    mut emit: impl FnMut(Hit),
) {
    let (length, reach) =
        (|measure: &Measure| song.timing.meters.bar(measure.bar).length(), reach(song, set));
    let bar_line = length(&plan.present);
    let before =
        plan.previous.filter(|_| window.start < reach).map(|previous| (previous, -length(&previous)));
    let after = (window.end + reach > bar_line).then(|| (plan.following(set), bar_line));
    for (measure, start) in [before, Some((plan.present, Tick::ZERO)), after].into_iter().flatten() {
        measure
            .schedule(song, set, window.start - start..window.end - start, |hit| emit(hit.later_by(start)));
    }
}

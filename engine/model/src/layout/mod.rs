//! Which part of its pattern a region plays when. The compiler and the timeline's miniatures both read this.

mod hit_count;

use std::ops::Range;

use serde::Serialize;
use ts_rs::TS;

use crate::{MeterMap, Note, Pattern, Region, RegionKind, Speed, StretchMode, Tick};

/// A part of a pattern, measured at the speed at which it is played.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Slice {
    pub from_tick: Tick,
    pub length_ticks: Tick,
}

/// From `startTick` to `endTick`, `slices` play end to end, over and over, as if begun at `originTick`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    pub start_tick: Tick,
    pub end_tick: Tick,
    pub origin_tick: Tick,
    /// The sum of the slices' lengths.
    pub period_ticks: Tick,
    /// An index into the pattern's variants, or `null` for its own notes.
    pub variant: Option<usize>,
    pub speed: Speed,
    pub slices: Vec<Slice>,
}

impl Run {
    /// The notes of one period with their places in it, in time order.
    pub fn notes<'a>(&self, pattern: &'a Pattern) -> Vec<(Tick, &'a Note)> {
        let notes = pattern.form(self.variant).1.iter();
        let mut written: Vec<_> = notes.map(|note| (self.speed.place(note.offset_tick), note)).collect();
        written.sort_by_key(|(tick, _)| *tick);
        let (mut placed, mut at) = (Vec::new(), Tick::ZERO);
        for slice in &self.slices {
            let first = written.partition_point(|(tick, _)| *tick < slice.from_tick);
            let in_slice = written[first..].iter().map(|(tick, note)| (*tick - slice.from_tick, *note));
            placed.extend(
                in_slice.take_while(|(tick, _)| *tick < slice.length_ticks).map(|(t, n)| (at + t, n)),
            );
            at += slice.length_ticks;
        }
        placed
    }

    /// The place in the pattern, as it is written, that sounds at `tick`.
    pub fn place_in_pattern(&self, tick: f64) -> f64 {
        let mut into_period = (tick - self.origin_tick.as_f64()).rem_euclid(self.period_ticks.as_f64());
        for slice in &self.slices {
            if into_period < slice.length_ticks.as_f64() {
                return self.speed.written(slice.from_tick.as_f64() + into_period);
            }
            into_period -= slice.length_ticks.as_f64();
        }
        0.0
    }
}

/// The form of a pattern that a region plays, at the region's speed.
#[derive(Clone, Copy)]
struct Played {
    variant: Option<usize>,
    length: Tick,
    own_bar: Option<Tick>,
}

impl Played {
    /// The length of the pattern's own bars, if the form is a whole number of them and can thus be fitted.
    fn fitting_bar(self) -> Option<Tick> {
        self.own_bar.filter(|bar| self.length.div_rem(*bar).1.is_zero())
    }

    /// The length of one pass as a groove in bars of `bar` ticks.
    fn fitted_length(self, bar: Tick) -> Tick {
        let length = self.length;
        self.fitting_bar().map_or(length, |own| bar * length.div_ceil(own))
    }

    /// Each bar is cut where `bar` is shorter, and has its last beats repeated where it is longer.
    fn fitted_slices(self, bar: Tick) -> Vec<Slice> {
        let length = self.length;
        let Some(own) = self.fitting_bar().filter(|own| *own != bar) else {
            return vec![Slice { from_tick: Tick::ZERO, length_ticks: length }];
        };
        let (whole, rest) = bar.div_rem(own);
        let mut slices = Vec::new();
        for start in (0..length.div_ceil(own)).map(|index| own * index) {
            slices.extend((0..whole).map(|_| Slice { from_tick: start, length_ticks: own }));
            if !rest.is_zero() {
                slices.push(Slice {
                    from_tick: if whole == 0 { start } else { start + own - rest },
                    length_ticks: rest,
                });
            }
        }
        slices
    }
}

impl Region {
    /// What the region plays, in time order, before any fill silences it.
    pub fn runs(&self, pattern: &Pattern, meters: &MeterMap) -> Vec<Run> {
        let mut runs = match self.kind {
            RegionKind::Groove => self.groove_runs(pattern, meters),
            RegionKind::Fill => vec![self.fill_run(pattern)],
        };
        if self.stretch_mode == StretchMode::Truncate {
            for run in &mut runs {
                run.start_tick = run.start_tick.max(run.origin_tick);
                run.end_tick = run.end_tick.min(run.origin_tick + run.period_ticks);
            }
        }
        runs.retain(|run| run.start_tick < run.end_tick);
        runs
    }

    /// The region over another span, with every hit that is in both spans where it was.
    pub(crate) fn reframed(&self, span: Range<Tick>, pattern: &Pattern, meters: &MeterMap) -> Self {
        let mut part = self.clone();
        part.offset_ticks = match self.kind {
            RegionKind::Groove => self.groove_offset_at(span.start, pattern, meters),
            RegionKind::Fill => self.offset_ticks + self.end_tick() - span.end,
        };
        part.set_span(span);
        if part.played(pattern).variant != self.played(pattern).variant {
            part.variant_ticks = Some(self.played(pattern).length);
        }
        part
    }

    /// Keeps a fitted groove on the same bar of its pattern when the bar that it starts in changes length.
    pub(crate) fn refit_offset(&mut self, pattern: &Pattern, old_bar: Tick, new_bar: Tick) {
        if self.kind == RegionKind::Groove && self.played(pattern).fitting_bar().is_some() {
            let (bars, rest) = self.offset_ticks.div_rem(old_bar);
            self.offset_ticks = new_bar * bars + rest.min(new_bar);
        }
    }

    fn played(&self, pattern: &Pattern) -> Played {
        let selects = self.stretch_mode == StretchMode::VariantSelect;
        let room = self.variant_ticks.unwrap_or(self.length_ticks);
        let variant = selects.then(|| pattern.best_form(room, self.speed)).flatten();
        let length = self.speed.length(pattern.form(variant).0);
        Played { variant, length, own_bar: pattern.meter.map(|meter| meter.bar_ticks()) }
    }

    fn fill_run(&self, pattern: &Pattern) -> Run {
        let Played { variant, length, .. } = self.played(pattern);
        Run {
            start_tick: self.start_tick,
            end_tick: self.end_tick(),
            origin_tick: self.end_tick() + self.offset_ticks - length,
            period_ticks: length,
            variant,
            speed: self.speed,
            slices: vec![Slice { from_tick: Tick::ZERO, length_ticks: length }],
        }
    }

    /// One run for each meter that the region touches.
    fn groove_runs(&self, pattern: &Pattern, meters: &MeterMap) -> Vec<Run> {
        let (played, end) = (self.played(pattern), self.end_tick());
        let mut runs: Vec<Run> = Vec::new();
        for block in meters.blocks_from(self.start_tick).iter().take_while(|block| block.start_tick < end) {
            let period_ticks = played.fitted_length(block.bar_ticks);
            let plays_once = self.stretch_mode == StretchMode::Truncate;
            let origin_tick = match runs.last() {
                None => self.start_tick - self.offset_ticks,
                // A groove that plays once starts again only if the change interrupts it.
                Some(run) if plays_once && run.origin_tick >= block.start_tick => run.origin_tick,
                Some(run) if plays_once && run.origin_tick + run.period_ticks <= block.start_tick => {
                    block.start_tick - period_ticks
                }
                Some(_) => block.start_tick,
            };
            runs.push(Run {
                start_tick: block.start_tick.max(self.start_tick),
                end_tick: block.end_tick.map_or(end, |next| next.min(end)),
                origin_tick,
                period_ticks,
                variant: played.variant,
                speed: self.speed,
                slices: played.fitted_slices(block.bar_ticks),
            });
        }
        runs
    }

    fn groove_offset_at(&self, tick: Tick, pattern: &Pattern, meters: &MeterMap) -> Tick {
        // Stretched back over a meter change, where it will start again anyway, it begins afresh.
        if tick < meters.block_at(self.start_tick).start_tick && self.stretch_mode != StretchMode::Truncate {
            return Tick::ZERO;
        }
        let runs = self.groove_runs(pattern, meters);
        let run = runs.iter().rfind(|run| run.start_tick <= tick).or(runs.first());
        run.map_or(Tick::ZERO, |run| tick - run.origin_tick)
    }
}

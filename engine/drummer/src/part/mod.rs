//! A few bars as a drummer thinks of them: strokes by role, on beats of more or less weight.

mod crash;
mod fit;
mod grid;
mod lead;
mod limbs;
mod thin;
mod touches;

use std::collections::BTreeSet;
use std::ops::Range;

use backbeat_model::{Expression, Extra, InstrumentId, LibraryNote, Meter, RegionKind, Role, Tick};

pub(crate) use grid::{Lilt, Weight, beats};
pub use lead::Lead;
pub(crate) use limbs::Voice;
pub(crate) use touches::Touch;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Stroke {
    pub tick: Tick,
    pub role: Role,
    pub velocity: f32,
    pub expression: Expression,
    /// The song's own drum and fields, for as long as the stroke stays on that drum.
    pub written: Option<(InstrumentId, Extra)>,
}

impl Stroke {
    pub fn new(tick: Tick, role: Role, velocity: f32) -> Self {
        Self { tick, role, velocity, expression: Expression::default(), written: None }
    }

    pub fn voice(&self) -> Voice {
        if self.expression.choke { Voice::Choke } else { Voice::of(self.role) }
    }

    fn move_to(&mut self, role: Role) {
        if self.role != role {
            (self.role, self.written) = (role, None);
        }
    }
}

impl From<&LibraryNote> for Stroke {
    fn from(note: &LibraryNote) -> Self {
        Self { expression: note.expression, ..Self::new(note.offset_tick, note.role, note.velocity) }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Part {
    pub name: String,
    /// A groove begins on a bar line, and a fill ends on one.
    pub kind: RegionKind,
    pub meter: Meter,
    pub length: Tick,
    /// Decides what limbs have time for.
    pub bpm: f64,
    pub lilt: Lilt,
    /// In time order.
    strokes: Vec<Stroke>,
}

impl Part {
    pub fn new(
        name: &str,
        kind: RegionKind,
        meter: Meter,
        length: Tick,
        bpm: f64,
        strokes: Vec<Stroke>,
    ) -> Self {
        let lilt = Lilt::of(strokes.iter().map(|stroke| stroke.tick), meter);
        Self { name: name.into(), kind, meter, length, bpm, lilt, strokes: Vec::new() }.with(length, strokes)
    }

    /// Other strokes with the same feel. Those outside `length` are dropped.
    pub fn with(&self, length: Tick, strokes: impl IntoIterator<Item = Stroke>) -> Self {
        let is_inside = |stroke: &Stroke| (Tick::ZERO..length).contains(&stroke.tick);
        let mut strokes: Vec<Stroke> = strokes.into_iter().filter(is_inside).collect();
        strokes.sort_by_key(|stroke| (stroke.tick, stroke.role));
        Self { name: self.name.clone(), length, strokes, ..*self }
    }

    pub fn strokes(&self) -> &[Stroke] {
        &self.strokes
    }

    pub fn of(&self, voice: Voice) -> impl Iterator<Item = &Stroke> {
        self.strokes.iter().filter(move |stroke| stroke.voice() == voice)
    }

    pub fn within(&self, span: Range<Tick>) -> &[Stroke] {
        let later = &self.strokes[self.strokes.partition_point(|stroke| stroke.tick < span.start)..];
        &later[..later.partition_point(|stroke| stroke.tick < span.end)]
    }

    /// The strokes less than `reach` from `tick`.
    fn near(&self, tick: Tick, reach: Tick) -> &[Stroke] {
        self.within(tick - reach + Tick::ONE..tick + reach)
    }

    pub fn insert(&mut self, stroke: Stroke) {
        let index =
            self.strokes.partition_point(|other| (other.tick, other.role) <= (stroke.tick, stroke.role));
        self.strokes.insert(index, stroke);
    }

    pub fn retain(&mut self, keep: impl FnMut(&Stroke) -> bool) {
        self.strokes.retain(keep);
    }

    pub fn bars(&self) -> i64 {
        self.length.div_ceil(self.meter.bar_ticks())
    }

    fn ticks_in(&self, milliseconds: f64) -> Tick {
        Tick::nearest(milliseconds / 60_000.0 * self.bpm * Tick::QUARTER.as_f64()).max(Tick::ONE)
    }

    /// Strokes in an average bar.
    pub fn density(&self) -> f32 {
        self.strokes.len() as f32 / self.bars() as f32
    }

    /// The share of the two grooves' strokes that they have in common.
    pub fn likeness(&self, other: &Self) -> f32 {
        let length = self.length.max(other.length);
        let rhythm = |part: &Self| part.lasting(length).strokes.iter().map(|it| (it.tick, it.role)).collect();
        let (own, others): (BTreeSet<_>, BTreeSet<_>) = (rhythm(self), rhythm(other));
        own.intersection(&others).count() as f32 / own.union(&others).count().max(1) as f32
    }

    pub fn mean_velocity(&self) -> f32 {
        mean(self.strokes.iter().map(|stroke| stroke.velocity)).unwrap_or_default()
    }

    /// From −1, about half as hard, to 1. Ghost notes rise least, so that they stay ghosts.
    pub fn at_loudness(mut self, loudness: f32) -> Self {
        if loudness <= 0.0 {
            return self.scaled(1.0 + 0.55 * loudness);
        }
        self.revoice(|velocity| velocity + 0.9 * loudness * (1.0 - velocity) * velocity * velocity.sqrt());
        self
    }

    pub fn scaled(mut self, factor: f32) -> Self {
        if factor != 1.0 {
            self.revoice(|velocity| (velocity * factor).min(1.0));
        }
        self
    }

    fn revoice(&mut self, change: impl Fn(f32) -> f32) {
        for stroke in &mut self.strokes {
            stroke.velocity = rounded(change(stroke.velocity));
            if let Some(velocity) =
                stroke.expression.roll.as_mut().and_then(|roll| roll.end_velocity.as_mut())
            {
                *velocity = rounded(change(*velocity));
            }
        }
    }
}

/// Keeps project files readable, and never silences a stroke that sounded.
fn rounded(velocity: f32) -> f32 {
    ((velocity * 100.0).round() / 100.0).max(velocity.min(0.01))
}

fn mean(values: impl Iterator<Item = f32>) -> Option<f32> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

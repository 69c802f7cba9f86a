//! Landing on a crash.

use backbeat_model::{Role, Tick};

use super::grid::TOLERANCE;
use super::lead::ACCENT;
use super::{Part, Stroke, Voice, Weight, rounded};

/// The leading hand is back from the crash in time for the next eighth.
const WAY_BACK: Tick = Tick(400);

impl Part {
    /// Whether it has a crash there that is more than the leading hand keeping time.
    pub fn crashes_at(&self, tick: Tick) -> bool {
        let leading = self.leading();
        self.near(tick, TOLERANCE)
            .iter()
            .any(|it| it.voice() == Voice::Crash && !leading.is_some_and(|hand| hand.plays(it)))
    }

    /// A crash and the kick, in place of the hat. `force` is 1 for a new section.
    pub fn land(&mut self, tick: Tick, force: f32) {
        let leading = self.leading();
        let loudest = self.strokes.iter().map(|it| it.velocity).reduce(f32::max).unwrap_or(0.9).max(0.4);
        let over_lead = leading.filter(|hand| Voice::of(hand.role) == Voice::Crash);
        let least = over_lead.map_or(0.0, |hand| hand.velocity + ACCENT + 0.04);
        let velocity = rounded((loudest * 0.94 * force).max(least).min(1.0));

        let there = self.near(tick, TOLERANCE);
        let kick = there.iter().find(|it| it.voice() == Voice::Kick).map_or(0.0, |it| it.velocity);
        // The other hand keeps an accent of its own, and drops anything less.
        let is_spare = |it: &&Stroke| it.voice() == Voice::Snare && it.velocity >= 0.8 * loudest;
        let spare = there.iter().find(is_spare).cloned();
        let keeps_time = |it: &Stroke| {
            it.voice().is_cymbal() || it.voice() == Voice::Pedal || leading.is_some_and(|hand| hand.plays(it))
        };
        self.retain(|it| {
            let is_on_way_back = (tick..tick + WAY_BACK).contains(&it.tick) && keeps_time(it);
            it.tick.distance(tick) >= TOLERANCE && !is_on_way_back
        });
        self.insert(Stroke::new(tick, Role::Crash, velocity));
        self.insert(Stroke::new(tick, Role::Kick, rounded(kick.max(loudest * 0.94 * force))));
        if let Some(snare) = spare {
            self.add(snare);
        }
    }

    /// The leading hand keeps time where it crashed.
    pub fn lift(&mut self, tick: Tick) {
        let leading = self.leading();
        self.retain(|it| it.tick.distance(tick) >= TOLERANCE || it.voice() != Voice::Crash);
        let Some(hand) = leading else { return };
        // As it plays on a like beat, if it does.
        let is_like = |it: &&Stroke| {
            hand.plays(it) && self.weight(it.tick).max(Weight::Beat) == self.weight(tick).max(Weight::Beat)
        };
        let usual = self.strokes.iter().filter(is_like).map(|it| it.velocity).reduce(f32::max);
        if let Some(velocity) = usual {
            self.add(Stroke::new(tick, hand.role, velocity));
        }
    }
}

//! The rules of the stage: what each cue means, and which bar comes next.

use backbeat_model::{Bar, Tick};

use super::measure::{Entry, Measure};
use super::scene::SceneKey;
use super::{Cue, FillState, LiveState, Queued, Repertoire};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Goal {
    Scene(SceneKey),
    End,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Plan {
    pub previous: Option<Measure>,
    pub present: Measure,
    queued: Option<Goal>,
    /// A fill was asked for when no beat of this bar was left.
    fills_next_bar: bool,
    fills_played: usize,
}

/// The first beat at or after `into`, both counted from the bar's start. No beat is longer than a quarter note here.
pub(crate) fn next_beat(bar: &Bar, into: Tick) -> Tick {
    let beat = bar.meter.beat_ticks().min(Tick::QUARTER);
    beat * into.div_ceil(beat)
}

impl Plan {
    /// Goes on from somewhere else in the song. What was queued stays so.
    pub fn jump_to(&mut self, bar: i64) {
        (self.previous, self.present) = (None, Measure::plain(bar));
    }

    /// `into` is the first tick of `bar` that has not been played.
    pub fn take(&mut self, cue: Cue, set: &Repertoire, bar: &Bar, into: Tick) {
        let next_beat = Some(next_beat(bar, into)).filter(|beat| *beat < bar.length());
        match (cue, next_beat) {
            (Cue::Fill, _) if self.present.rests => {}
            (Cue::Fill, Some(beat)) => self.enter_fill(beat),
            (Cue::Fill, None) => self.fills_next_bar = true,
            (Cue::Cancel, _) => {
                (self.queued, self.fills_next_bar) = (None, false);
                self.present.fill.take_if(|fill| fill.into_bar >= into);
            }
            _ => {
                let Some(goal) = self.goal_of(cue, set) else { return };
                self.queued = Some(goal);
                if let Some(beat) = next_beat.filter(|_| self.leads_in(&self.present, set)) {
                    self.enter_fill(beat);
                }
            }
        }
    }

    /// The first bar of the scene that a cue names.
    pub fn bar_of(&self, cue: Cue, set: &Repertoire) -> Option<i64> {
        let Goal::Scene(key) = self.goal_of(cue, set)? else { return None };
        Some(set.act_of(key)?.scene.bars.start)
    }

    /// The bar that comes next, unless a cue comes first.
    pub fn following(&self, set: &Repertoire) -> Measure {
        let Measure { bar, rests, .. } = self.present;
        let (act, after_a_fill) = (set.act_at(bar), self.present.fill.is_some());
        let rest = |lands| Measure { bar, rests: true, lands, fill: None };
        let mut next = match (self.queued.filter(|_| self.gives_way(&self.present, set)), act) {
            (Some(Goal::End), _) => return rest(!rests),
            (Some(Goal::Scene(key)), _) => {
                let bar = set.act_of(key).map_or(bar, |act| act.scene.bars.start);
                let lands = after_a_fill || self.fills_next_bar || set.changes.through_a_fill;
                return Measure { lands, ..Measure::plain(bar) };
            }
            (None, _) if rests => return rest(false),
            (None, Some(act)) if bar + 1 < act.scene.bars.end => Measure::plain(bar + 1),
            (None, Some(act)) if act.scene.is_ending => return rest(after_a_fill || act.plays_to_its_end),
            (None, _) => Measure::plain(set.start_from(bar).unwrap_or(bar + 1)),
        };
        next.lands = after_a_fill;
        if self.fills_next_bar || self.queued.is_some() && self.leads_in(&next, set) {
            next.fill =
                Some(Entry { into_bar: Tick::ZERO, turn: self.fills_played + usize::from(after_a_fill) });
        }
        next
    }

    /// Crosses the bar line.
    pub fn turn(&mut self, set: &Repertoire) {
        let next = self.following(set);
        if self.gives_way(&self.present, set) {
            self.queued = None;
        }
        self.fills_played += usize::from(self.present.fill.is_some());
        (self.previous, self.present, self.fills_next_bar) = (Some(self.present), next, false);
    }

    /// Takes up another revision of the song.
    pub fn carry(&mut self, old: &Repertoire, new: &Repertoire) {
        for measure in self.previous.iter_mut().chain([&mut self.present]) {
            measure.bar = new.carry(measure.bar, old);
        }
        self.queued.take_if(|goal| matches!(goal, Goal::Scene(key) if new.index_of(*key).is_none()));
    }

    pub fn state(&self, set: &Repertoire, into: Tick) -> LiveState {
        let Measure { bar, rests, fill, .. } = self.present;
        // Feel can make the last hit a little late.
        let is_over = into > set.reach || self.previous.is_some_and(|previous| previous.rests);
        LiveState {
            place: set.act_at(bar).map(|act| (set.index_from(bar), bar - act.scene.bars.start)),
            queued: self.queued.and_then(|goal| match goal {
                Goal::Scene(key) => set.index_of(key).map(Queued::Scene),
                Goal::End => Some(Queued::End),
            }),
            fill: match fill {
                Some(fill) if fill.into_bar < into => FillState::Playing,
                _ if fill.is_some() || self.fills_next_bar => FillState::Waiting,
                _ => FillState::None,
            },
            has_ended: rests && is_over && self.queued.is_none(),
        }
    }

    fn goal_of(&self, cue: Cue, set: &Repertoire) -> Option<Goal> {
        let present = set.index_from(self.present.bar);
        let queued =
            self.queued.and_then(|goal| if let Goal::Scene(key) = goal { set.index_of(key) } else { None });
        let index = match cue {
            Cue::Scene(index) => index,
            Cue::Next => (queued.unwrap_or(present) + 1).checked_rem(set.acts.len())?,
            Cue::Previous => queued.unwrap_or(present).saturating_sub(1),
            Cue::Ending if self.present.rests => return Some(Goal::End),
            Cue::Ending => match set.scenes().position(|scene| scene.is_ending) {
                Some(ending) if ending != present => ending,
                _ => return Some(Goal::End),
            },
            Cue::Fill | Cue::Cancel => return None,
        };
        Some(Goal::Scene(set.acts.get(index)?.scene.key))
    }

    /// Whether what is queued would follow `measure`.
    fn gives_way(&self, measure: &Measure, set: &Repertoire) -> bool {
        let ends_its_scene = set.act_at(measure.bar).is_none_or(|act| measure.bar + 1 == act.scene.bars.end);
        !set.changes.at_scene_end || ends_its_scene || measure.rests
    }

    /// Whether `measure` needs a fill to lead into what is queued.
    fn leads_in(&self, measure: &Measure, set: &Repertoire) -> bool {
        let has_its_own = set
            .act_at(measure.bar)
            .is_some_and(|act| act.ends_in_a_fill && measure.bar + 1 == act.scene.bars.end);
        set.changes.through_a_fill && self.gives_way(measure, set) && !has_its_own && !measure.rests
    }

    fn enter_fill(&mut self, into_bar: Tick) {
        self.present.fill.get_or_insert(Entry { into_bar, turn: self.fills_played });
    }
}

//! The leading hand: the one that keeps time.

use std::collections::BTreeMap;

use backbeat_model::{RegionKind, Role, Tick};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Lilt, Part, Stroke, Voice, Weight, beats, mean};

/// Where the leading hand can be sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Lead {
    Hat,
    OpenHat,
    Ride,
    Crash,
    FloorTom,
}

impl Lead {
    pub const ALL: [Self; 5] = [Self::Hat, Self::OpenHat, Self::Ride, Self::Crash, Self::FloorTom];

    pub fn role(self) -> Role {
        match self {
            Self::Hat => Role::HatClosed,
            Self::OpenHat => Role::HatOpen,
            Self::Ride => Role::Ride,
            Self::Crash => Role::Crash,
            Self::FloorTom => Role::TomFloor,
        }
    }

    fn of(role: Role) -> Option<Self> {
        match (role, Voice::of(role)) {
            (Role::HatClosed, _) => Some(Self::Hat),
            (Role::TomFloor | Role::TomFloorLow, _) => Some(Self::FloorTom),
            (_, Voice::Hat) => Some(Self::OpenHat),
            (_, Voice::Ride) => Some(Self::Ride),
            (_, Voice::Crash) => Some(Self::Crash),
            _ => None,
        }
    }

    /// How hard it is struck to sit where a closed hat would.
    fn level(self) -> f32 {
        match self {
            Self::Hat | Self::Ride => 1.0,
            Self::OpenHat | Self::Crash => 0.9,
            Self::FloorTom => 0.85,
        }
    }
}

/// The least time between one hand's strokes, all through a song. What rings needs more, or it is only a wash.
pub(super) fn fastest_ms(role: Role) -> f64 {
    match (role, Voice::of(role)) {
        (_, Voice::Crash) => 270.0,
        (Role::HatOpen | Role::HatHalfOpen, _) => 170.0,
        _ => 130.0,
    }
}

/// What a part's leading hand does.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Leading {
    /// What it strikes most.
    pub role: Role,
    pub(super) velocity: f32,
}

/// A crash that is this much harder than those that keep time is an accent.
pub(super) const ACCENT: f32 = 0.12;

/// One hand plays all of a kind of cymbal.
fn station(role: Role) -> Role {
    match Voice::of(role) {
        Voice::Hat => Role::HatClosed,
        Voice::Ride => Role::Ride,
        Voice::Crash => Role::Crash,
        _ => role,
    }
}

impl Leading {
    pub fn plays(self, stroke: &Stroke) -> bool {
        let is_accent = stroke.voice() == Voice::Crash && stroke.velocity >= self.velocity + ACCENT;
        stroke.voice().is_hand() && station(stroke.role) == station(self.role) && !is_accent
    }
}

impl Part {
    pub fn leading(&self) -> Option<Leading> {
        let mut counts: BTreeMap<Role, i64> = BTreeMap::new();
        let can_lead = |it: &&Stroke| {
            it.voice().is_hand() && (Lead::of(it.role).is_some() || it.voice() == Voice::Percussion)
        };
        self.strokes.iter().filter(can_lead).for_each(|it| *counts.entry(it.role).or_default() += 1);
        let total = |role: Role| -> i64 {
            counts.iter().filter(|(other, _)| station(**other) == station(role)).map(|(_, count)| count).sum()
        };
        let is_cymbal = |role: Role| Voice::of(role).is_cymbal();
        let is_steady = |role: &Role| total(*role) >= self.bars() * if is_cymbal(*role) { 2 } else { 3 };
        // Of equals the last wins, which backwards is the plainest.
        let roles = counts.keys().rev().copied().filter(is_steady);
        let role = roles.max_by_key(|role| (is_cymbal(*role), total(*role), counts[role]))?;
        let velocity = mean(self.strokes.iter().filter(|it| it.role == role).map(|it| it.velocity))?;
        (self.kind == RegionKind::Groove).then_some(Leading { role, velocity })
    }

    pub fn lead(&self) -> Option<Lead> {
        Lead::of(self.leading()?.role)
    }

    /// The leading hand's rhythm on another drum, with what is too quick there left out.
    pub fn led_by(&self, lead: Lead) -> Self {
        let (from, leading) = (self.lead(), self.leading());
        if from == Some(lead) || self.kind == RegionKind::Fill {
            return self.clone();
        }
        let leads = |stroke: &&Stroke| leading.is_some_and(|hand| hand.plays(stroke));
        let (mut moved, others): (Vec<&Stroke>, Vec<&Stroke>) = self.strokes.iter().partition(leads);
        let made_up = if moved.is_empty() { self.plain_time(lead) } else { Vec::new() };
        moved.extend(&made_up);
        moved.sort_by_key(|stroke| self.weight(stroke.tick));

        let is_on_hat = matches!(lead, Lead::Hat | Lead::OpenHat);
        let stays = |it: &&Stroke| !is_on_hat || !matches!(it.voice(), Voice::Pedal | Voice::Hat);
        let mut part = self.with(self.length, others.into_iter().filter(stays).cloned());
        let level = lead.level() / from.map_or(1.0, Lead::level);
        for stroke in moved {
            // An open hat among closed ones is an accent, which the ride has its bell for.
            let barks = from == Some(Lead::Hat) && stroke.role != Role::HatClosed;
            let mut stroke = Stroke { velocity: (stroke.velocity * level).min(1.0), ..stroke.clone() };
            stroke.move_to(if barks && lead == Lead::Ride { Role::RideBell } else { lead.role() });
            if part.has_time_for(&stroke, lead) {
                part.add(stroke);
            }
        }
        if matches!(from, Some(Lead::Hat | Lead::OpenHat)) && matches!(lead, Lead::Ride | Lead::FloorTom) {
            part.add_pedal();
        }
        part
    }

    fn has_time_for(&self, stroke: &Stroke, lead: Lead) -> bool {
        let apart_ms = match (self.weight(stroke.tick), lead) {
            (weight, _) if weight <= Weight::Beat => 70.0,
            // The skip of a swing beat is a bounce, and needs less time than an even stroke.
            (Weight::Eighth, _) if self.lilt == Lilt::Shuffle && lead != Lead::Crash => 85.0,
            _ => fastest_ms(lead.role()),
        };
        let is_same_hand =
            |it: &Stroke| it.voice() == Voice::Crash || station(it.role) == station(stroke.role);
        // The part's end leads into its start again.
        let around =
            [stroke.tick, stroke.tick - self.length].map(|tick| self.near(tick, self.ticks_in(apart_ms)));
        !around.into_iter().flatten().any(is_same_hand)
    }

    pub(super) fn needs_both_hands(&self) -> bool {
        let strokes = self.strokes.iter().filter(|it| it.voice().is_hand()).count() as i64;
        strokes > 2 * beats(self.meter).len() as i64 * self.bars()
    }

    /// For a groove that has no leading hand yet. If the snare takes both hands, one can be spared for the beats.
    fn plain_time(&self, lead: Lead) -> Vec<Stroke> {
        let down_to = if self.needs_both_hands() { Weight::Beat } else { Weight::Eighth };
        let usual = self.mean_velocity().clamp(0.4, 0.72);
        let stroke = |tick| {
            Stroke::new(tick, lead.role(), usual * if self.weight(tick) <= Weight::Beat { 1.0 } else { 0.7 })
        };
        self.places(Tick::ZERO..self.length, |weight| weight <= down_to).into_iter().map(stroke).collect()
    }

    /// The foot that held the hat shut is free now, and marks the weak beats, unless it is on a second kick pedal.
    fn add_pedal(&mut self) {
        let kicks = self.of(Voice::Kick).count() as i64;
        if kicks > 2 * beats(self.meter).len() as i64 * self.bars() {
            return;
        }
        let velocity = self.mean_velocity() * 0.65;
        for tick in self.places(Tick::ZERO..self.length, |weight| weight == Weight::Beat) {
            self.add(Stroke::new(tick, Role::HatPedal, velocity));
        }
    }
}

//! What a drummer adds to a groove, on the heaviest free places first.

use std::ops::Range;

use backbeat_model::{RegionKind, Role, Tick};

use super::grid::{TOLERANCE, middle};
use super::lead::{Leading, fastest_ms};
use super::{Lead, Lilt, Part, Stroke, Voice, Weight, beats, mean};

/// The least time between an added stroke and the next on its drum.
const DOUBLE_MS: f64 = 100.0;
/// Reaches the next sixteenth, straight or swung.
const STEP: Tick = Tick(340);

/// Each is named for where it falls in 4/4.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Touch {
    LeadEighths,
    KickAfterThree,
    KickBeforeThree,
    KickPickup,
    OpenHat,
    GhostBeforeThree,
    GhostAfterThree,
    GhostPickup,
    GhostAfterOne,
    KickBeforeTwo,
    LeadPickup,
    LeadSixteenths,
    /// The leading hand leaves out the bar's last off-beat.
    Breath,
}

use Touch::*;

impl Touch {
    /// In order, with whether each is only for the end of a two-bar phrase.
    const ENRICHING: [(Self, bool); 12] = [
        (KickAfterThree, false),
        (LeadEighths, false),
        (KickPickup, true),
        (OpenHat, true),
        (KickBeforeThree, true),
        (GhostBeforeThree, false),
        (LeadPickup, false),
        (GhostAfterThree, false),
        (KickBeforeTwo, false),
        (GhostPickup, true),
        (GhostAfterOne, false),
        (LeadSixteenths, false),
    ];

    /// Those that vary one bar, and leave the groove what it was.
    pub const PASSING: [Self; 9] = [
        KickPickup,
        OpenHat,
        GhostBeforeThree,
        GhostPickup,
        KickAfterThree,
        KickBeforeThree,
        GhostAfterThree,
        LeadPickup,
        Breath,
    ];
}

/// How hard the added strokes are. They are on drums that the groove uses already.
pub(crate) struct Player {
    leading: Option<Leading>,
    kick: Option<Stroke>,
    ghost: Option<Stroke>,
    /// The kick's figure is the style, as four on the floor and the bossa nova's are. It takes a pickup at most.
    has_ostinato: bool,
}

impl Part {
    pub fn player(&self) -> Player {
        let like = |model: &Stroke, velocity: f32| Stroke {
            written: model.written.as_ref().map(|(drum, _)| (*drum, Default::default())),
            ..Stroke::new(Tick::ZERO, model.role, velocity)
        };
        let kick = self.of(Voice::Kick).next().zip(mean(self.of(Voice::Kick).map(|it| it.velocity)));
        let snares = self.strokes.iter().filter(|it| matches!(it.role, Role::Snare | Role::Snare2));
        let snare = snares.max_by(|a, b| a.velocity.total_cmp(&b.velocity));
        let beats = self.places(Tick::ZERO..self.length, |weight| weight <= Weight::Beat);
        let kicks_on = |tick: &Tick| self.near(*tick, TOLERANCE).iter().any(|it| it.voice() == Voice::Kick);
        let is_on_the_rim = self.of(Voice::Snare).all(|it| it.role == Role::SideStick);
        Player {
            has_ostinato: beats.iter().all(kicks_on)
                || (is_on_the_rim && self.of(Voice::Snare).any(|it| self.weight(it.tick) > Weight::Beat)),
            leading: self.leading(),
            kick: kick.map(|(model, usual)| like(model, usual * 0.82)),
            ghost: snare.map(|model| like(model, (model.velocity * 0.3).max(0.18).min(model.velocity * 0.6))),
        }
    }

    /// Returns whether it changed the bar.
    pub fn touch(&mut self, touch: Touch, bar: i64, player: &Player) -> bool {
        let start = self.meter.bar_ticks() * bar;
        let (middle, end) = (start + middle(self.meter), start + self.meter.bar_ticks());
        let second = beats(self.meter).get(1).map_or(end, |beat| start + *beat);
        let first = |span, weight| self.places(span, |it| it == weight).first().copied();
        let last = |span, weight| self.places(span, |it| it == weight).last().copied();
        let place = match touch {
            LeadEighths => return self.fill_in_lead(start..end, Weight::Eighth, player),
            LeadSixteenths => return self.fill_in_lead(start..end, Weight::Sixteenth, player),
            KickAfterThree | KickBeforeThree | KickBeforeTwo if player.has_ostinato => None,
            LeadPickup | KickBeforeTwo if self.lilt == Lilt::Shuffle => None,
            KickAfterThree => first(middle..end, Weight::Eighth),
            KickBeforeThree => last(start..middle, Weight::Eighth),
            KickPickup | OpenHat | Breath => last(start..end, Weight::Eighth),
            KickBeforeTwo => last(start..second, Weight::Sixteenth),
            GhostAfterOne => first(start..second, Weight::Sixteenth),
            GhostBeforeThree => last(start..middle, Weight::Sixteenth),
            GhostAfterThree => first(middle..end, Weight::Sixteenth),
            GhostPickup | LeadPickup => last(start..end, Weight::Sixteenth),
        };
        let Some(tick) = place else { return false };
        match touch {
            OpenHat => self.open_hat(tick..end),
            Breath => {
                let count = self.strokes.len();
                self.retain(|it| {
                    !(tick..end).contains(&it.tick) || !player.leading.is_some_and(|hand| hand.plays(it))
                });
                self.strokes.len() < count
            }
            LeadPickup => player
                .leading
                .is_some_and(|hand| hand.role == Role::HatClosed && self.add_lead(tick, hand, DOUBLE_MS)),
            KickAfterThree | KickBeforeThree | KickPickup | KickBeforeTwo => {
                self.add_between(tick, &player.kick)
            }
            _ => self.add_between(tick, &player.ghost),
        }
    }

    /// The variation that is always possible: one stroke less, of those after the bar's downbeat.
    pub fn leave_out_one(&mut self, bar: i64, draw: u32) {
        let start = self.meter.bar_ticks() * bar;
        let later = self.within(start + Tick::ONE..start + self.meter.bar_ticks());
        let is_backbeat = self.backbeat();
        let spare: Vec<Stroke> = later.iter().filter(|it| !is_backbeat(it)).cloned().collect();
        drop(is_backbeat);
        if let Some(index) = (draw as usize).checked_rem(spare.len()) {
            self.retain(|stroke| *stroke != spare[index]);
        }
    }

    /// Kick and snare answer each other: an added stroke doubles neither, and makes no run of three.
    fn add_between(&mut self, tick: Tick, model: &Option<Stroke>) -> bool {
        let Some(model) = model else { return false };
        let same_drum =
            |reach| self.near(tick, reach).iter().filter(|it| it.voice() == model.voice()).count();
        let is_drum = |it: &Stroke| matches!(it.voice(), Voice::Kick | Voice::Snare | Voice::Tom);
        let is_free = same_drum(self.ticks_in(DOUBLE_MS)) == 0
            && same_drum(STEP) <= 1
            && same_drum(Tick::QUARTER) <= 3
            && !self.near(tick, TOLERANCE).iter().any(is_drum);
        is_free && self.add(Stroke { tick, ..model.clone() })
    }

    /// The foot closes it again on the next downbeat.
    fn open_hat(&mut self, span: Range<Tick>) -> bool {
        let is_there = |it: &Stroke| it.role == Role::HatClosed && it.tick.distance(span.start) < TOLERANCE;
        let is_open = |it: &Stroke| it.voice() == Voice::Hat && it.role != Role::HatClosed;
        let is_cut_short =
            self.within(span.start + TOLERANCE..span.end).iter().any(|it| it.voice() == Voice::Hat);
        let suits = !is_cut_short && !self.near(span.start, Tick::QUARTER).iter().any(is_open);
        let Some(hat) = self.strokes.iter_mut().find(|it| is_there(it)).filter(|_| suits) else {
            return false;
        };
        hat.move_to(Role::HatOpen);
        hat.velocity = super::rounded((hat.velocity * 1.15).min(1.0));

        true
    }

    fn fill_in_lead(&mut self, bar: Range<Tick>, down_to: Weight, player: &Player) -> bool {
        let Some(hand) = player.leading else { return false };
        // A bell pattern is a tune, and the swing ride's gaps are what make it swing.
        let suits = match hand.role {
            Role::HatClosed => down_to == Weight::Eighth || self.lilt != Lilt::Shuffle,
            Role::Ride | Role::Ride2 => down_to == Weight::Eighth && self.lilt != Lilt::Shuffle,
            role => {
                down_to == Weight::Eighth && role != Role::RideBell && Voice::of(role) != Voice::Percussion
            }
        };
        let places = self.places(bar, |weight| suits && weight <= down_to);
        places.into_iter().filter(|tick| self.add_lead(*tick, hand, fastest_ms(hand.role))).count() > 0
    }

    fn add_lead(&mut self, tick: Tick, hand: Leading, apart_ms: f64) -> bool {
        let is_busy = |it: &Stroke| hand.plays(it) || it.voice().is_cymbal();
        // A closed stroke would cut an open one short.
        let rings = self.within(tick - STEP..tick).iter().any(|it| it.role == Role::HatOpen);
        let share = if self.weight(tick) == Weight::Sixteenth { 0.55 } else { 0.75 };
        !rings
            && !self.near(tick, self.ticks_in(apart_ms).max(TOLERANCE)).iter().any(is_busy)
            && self.add(Stroke::new(tick, hand.role, hand.velocity * share))
    }

    /// Softer strokes in a fill's gaps, on the drum that the hands have just played.
    fn fill_in_gaps(&mut self, span: Range<Tick>, down_to: Weight) -> bool {
        let mut has_added = false;
        for tick in self.places(span, |weight| weight <= down_to) {
            let is_drum = |it: &&Stroke| it.voice().is_hand() && !it.voice().is_cymbal();
            let is_free = !self.near(tick, self.ticks_in(85.0).max(Tick(160))).iter().any(|it| is_drum(&it));
            if let Some(before) = self.within(Tick::ZERO..tick).iter().rfind(is_drum).filter(|_| is_free) {
                let velocity = (before.velocity * 0.7).max(before.velocity.min(0.45));
                has_added |= self.add(Stroke::new(tick, before.role, velocity));
            }
        }
        has_added
    }

    /// Itself, and then ever busier.
    pub fn richer(&self) -> Vec<Self> {
        let (mut steps, mut part, player) = (vec![self.clone()], self.clone(), self.player());
        if self.kind == RegionKind::Fill {
            let half = Tick(self.length.0 / 2);
            for down_to in [Weight::Eighth, Weight::Sixteenth] {
                for span in [half..self.length, Tick::ZERO..half] {
                    if part.fill_in_gaps(span, down_to) {
                        steps.push(part.clone());
                    }
                }
            }
            return steps;
        }
        for (touch, ends_phrase) in Touch::ENRICHING {
            let bars = (0..self.bars()).filter(|bar| !ends_phrase || bar % 2 == 1 || self.bars() == 1);
            if bars.filter(|bar| part.touch(touch, *bar, &player)).count() > 0 {
                steps.push(part.clone());
            }
        }
        // A kit groove with a hand to spare gets the hat last of all.
        if player.leading.is_none() && player.kick.is_some() && !self.needs_both_hands() {
            let led = part.led_by(Lead::Hat);
            steps.extend((led.strokes.len() > part.strokes.len()).then_some(led));
        }
        steps
    }
}

//! What two hands and two feet can do.

use backbeat_model::{RegionKind, Role};

use super::{Part, Stroke};

/// No limb strikes twice in less.
const SHORTEST_STROKE_MS: f64 = 70.0;

/// What a drum does in a groove.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Voice {
    Snare,
    Tom,
    Percussion,
    Pedal,
    Kick,
    Crash,
    Ride,
    Hat,
    /// No stroke at all, and always left as it is.
    Choke,
}

impl Voice {
    pub fn of(role: Role) -> Self {
        use Role::*;
        match role {
            Kick | Kick2 => Self::Kick,
            HatPedal => Self::Pedal,
            Snare | Snare2 | SnareRimshot | SideStick | Clap => Self::Snare,
            HatClosed | HatHalfOpen | HatOpen => Self::Hat,
            Ride | Ride2 | RideBell => Self::Ride,
            Crash | Crash2 | China | Splash => Self::Crash,
            TomHigh | TomHighMid | TomMid | TomLow | TomFloor | TomFloorLow => Self::Tom,
            _ => Self::Percussion,
        }
    }

    pub fn is_foot(self) -> bool {
        matches!(self, Self::Kick | Self::Pedal)
    }

    pub fn is_hand(self) -> bool {
        !self.is_foot() && self != Self::Choke
    }

    pub fn is_cymbal(self) -> bool {
        matches!(self, Self::Hat | Self::Ride | Self::Crash)
    }
}

/// The piece of the kit that makes this sound, and can make only one at a time.
fn piece(role: Role) -> Role {
    use Role::*;
    match role {
        HatHalfOpen | HatOpen | HatPedal => HatClosed,
        SnareRimshot | SideStick => Snare,
        RideBell => Ride,
        _ => role,
    }
}

impl Part {
    /// Whether a limb and the drum are free for it.
    fn has_room_for(&self, new: &Stroke) -> bool {
        if new.voice() == Voice::Choke {
            return true;
        }
        let reach = self.ticks_in(SHORTEST_STROKE_MS);
        let struck = || self.near(new.tick, reach).iter().filter(|it| it.voice() != Voice::Choke);
        let rivals = struck().filter(|it| it.voice().is_foot() == new.voice().is_foot());
        let rivals: Vec<_> = rivals.map(|it| it.tick).collect();
        let is_crowded = rivals.windows(2).any(|two| two[1].max(new.tick) - two[0].min(new.tick) < reach);
        let clashes = |it: &Stroke| {
            piece(it.role) == piece(new.role) && it.tick.distance(new.tick) < super::grid::TOLERANCE
        };
        !is_crowded && !struck().any(clashes)
    }

    /// Returns whether there was room for it.
    pub fn add(&mut self, stroke: Stroke) -> bool {
        let has_room = stroke.tick < self.length && self.has_room_for(&stroke);
        if has_room {
            self.insert(Stroke { velocity: super::rounded(stroke.velocity), ..stroke });
        }
        has_room
    }

    /// Without the strokes that there is no time for at `bpm`. The lightest go first.
    pub fn playable_at(&self, bpm: f64) -> Self {
        let mut strokes = self.strokes.clone();
        strokes.sort_by(|a, b| {
            self.weight(a.tick).cmp(&self.weight(b.tick)).then(b.velocity.total_cmp(&a.velocity))
        });
        let mut playable = Self { bpm, ..self.with(self.length, []) };
        // A fill leaves a hand and a foot free for the crash after it.
        if self.kind == RegionKind::Fill {
            [Role::Kick, Role::Crash]
                .into_iter()
                .for_each(|role| playable.insert(Stroke::new(self.length, role, 1.0)));
        }
        strokes.into_iter().for_each(|stroke| _ = playable.add(stroke));
        playable.retain(|stroke| stroke.tick < self.length);
        playable
    }
}

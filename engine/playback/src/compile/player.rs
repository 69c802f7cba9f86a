//! The player: decides whether a written note sounds, and turns it into strokes with swing and a human hand.

use backbeat_model::{Feel, Humanize, MeterMap, Note, Region, Role, Seconds, Song, TempoMap, Tick, Track};

use super::chance::{Chance, Purpose};
use super::turns::Drum;

/// At full amount: what all limbs share, what each adds, and what each stroke adds.
const LOOSENESS_MS: [f64; 3] = [16.0, 7.0, 6.0];
const UNEVENNESS: [f64; 3] = [0.12, 0.1, 0.14];
/// In ticks, and unrelated to the bar so that it does not sound like a pattern.
const DRIFT_PERIODS: [i64; 2] = [11_000, 3100];
const LIMB_PERIOD: i64 = 1300;
const GRACE_VELOCITY: f32 = 0.45;
const SOFTEST: f32 = 0.01;

/// One stroke of a note, where it is written.
#[derive(Clone, Copy)]
pub(super) struct Stroke {
    /// From the note's own place.
    pub after: Tick,
    pub velocity: f32,
    /// How long before its place a flam's soft stroke falls.
    pub grace_ms: f32,
}

/// Adds a note's strokes. A roll is stretched by `length_of`, and ends after `room` at the latest.
pub(super) fn add_strokes(
    strokes: &mut Vec<Stroke>,
    note: &Note,
    room: Tick,
    length_of: impl Fn(Tick) -> Tick,
) {
    let main = Stroke { after: Tick::ZERO, velocity: note.velocity, grace_ms: 0.0 };
    strokes.push(main);
    if let Some(roll) = note.expression.roll {
        let (count, swell) =
            (f64::from(roll.strokes), roll.end_velocity.map_or(0.0, |end| end - note.velocity));
        let stroke = |nth: u32| Stroke {
            after: Tick::nearest(length_of(roll.length_ticks).as_f64() * f64::from(nth) / count),
            velocity: note.velocity + swell * nth as f32 / (count - 1.0) as f32,
            ..main
        };
        strokes.extend((1..roll.strokes).map(stroke).take_while(|stroke| stroke.after < room));
    }
    let grace = |grace_ms| Stroke { velocity: note.velocity * GRACE_VELOCITY, grace_ms, ..main };
    strokes.extend(note.expression.flam_ms.map(grace));
}

/// Where a stroke is written: in the song, and from the start of its region's pattern.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub tick: Tick,
    pub in_region: Tick,
}

pub(super) struct Player {
    feel: Feel,
    velocity_scale: f32,
    /// The drift is the song's, so that all tracks sway together. The rest is the region's, and moves with it.
    drift: Chance,
    own: Chance,
    tempos: TempoMap,
    meters: MeterMap,
}

impl Player {
    pub fn new(song: &Song, track: &Track, region: &Region) -> Self {
        let drift = Chance::seeded(song.seed);
        Self {
            feel: region.feel.over(track.feel).over(song.feel),
            velocity_scale: region.velocity_scale,
            drift,
            own: drift.and(region.own_seed().into()),
            tempos: song.tempo_map.clone(),
            meters: song.meter_map.clone(),
        }
    }

    /// Only hits that feel has moved depend on the maps.
    pub fn plays_as(&self, other: &Self, has_moved_hits: bool) -> bool {
        let same_maps =
            self.tempos.is_shared_with(&other.tempos) && self.meters.is_shared_with(&other.meters);
        (self.feel, self.velocity_scale, self.drift, self.own)
            == (other.feel, other.velocity_scale, other.drift, other.own)
            && (same_maps || !has_moved_hits)
    }

    /// Whether anything but the note's own `timingTicks` can move it.
    pub fn may_move(&self, note: &Note, drum: &Drum) -> bool {
        let expression = &note.expression;
        self.feel != Feel::default()
            || drum.timing_ms != 0.0
            || expression.flam_ms.is_some()
            || expression.humanize.is_some()
    }

    /// `all` are the notes of the pattern's form, among which `note` is.
    pub fn plays(&self, note: &Note, all: &[Note], place: Place, pass: i64) -> bool {
        let weight = |note: &Note| f64::from(note.expression.probability.unwrap_or(1.0));
        let Some(group) = note.expression.variation_group else {
            let chance =
                || self.own.of(Purpose::Probability).and(place.in_region.0).and(note.instrument_id.0.into());
            return note.expression.probability.is_none() || chance().unit() < weight(note);
        };
        let members = || all.iter().filter(|other| other.expression.variation_group == Some(group));
        let mut draw = self.own.of(Purpose::Variation).and(pass).and(group.into()).unit()
            * members().map(weight).sum::<f64>();
        let is_drawn = |member: &&Note| {
            draw -= weight(member);
            draw < 0.0
        };
        members().find(is_drawn).is_some_and(|drawn| std::ptr::eq(drawn, note))
    }

    /// When a stroke sounds, and how hard.
    pub fn perform(&self, note: &Note, stroke: Stroke, place: Place, drum: &Drum) -> (Tick, f32) {
        let humanize = note.expression.humanize.or(self.feel.humanize).unwrap_or_default();
        let [error_ms, unevenness] = self.slips(humanize, note, place, drum.role);

        let swing = self
            .feel
            .swing
            .map_or(0.0, |swing| swing.delay(place.tick - self.meters.bar_at(place.tick).start));
        let mut tick = (place.tick + note.expression.timing_ticks).as_f64() + swing;
        let late_ms = error_ms + f64::from(drum.timing_ms - stroke.grace_ms);
        if late_ms != 0.0 {
            tick = self.tempos.tick_at(Seconds(self.tempos.seconds_at_exact(tick).0 + late_ms / 1000.0));
        }
        let velocity = stroke.velocity * self.velocity_scale * (1.0 + unevenness as f32);
        (Tick::nearest(tick).max(Tick::ZERO), velocity.clamp(stroke.velocity.min(SOFTEST), 1.0))
    }

    /// The error in milliseconds, and in velocity as a fraction.
    fn slips(&self, amounts: Humanize, note: &Note, place: Place, role: Role) -> [f64; 2] {
        let slip = |purpose, amount: f32, [shared, limb, stroke]: [f64; 3]| {
            if amount == 0.0 {
                return 0.0;
            }
            let (drift, own) = (self.drift.of(purpose), self.own.of(purpose));
            let [slow, quick] = DRIFT_PERIODS.map(|period| drift.and(period).wander(place.tick.0, period));
            let of_limb = own.and(-1 - limb_of(role)).wander(place.in_region.0, LIMB_PERIOD);
            let of_stroke = own.and(note.instrument_id.0.into()).and(place.in_region.0).spread();
            f64::from(amount) * (shared * (0.6 * slow + 0.4 * quick) + limb * of_limb + stroke * of_stroke)
        };
        [
            slip(Purpose::Time, amounts.time, LOOSENESS_MS),
            slip(Purpose::Velocity, amounts.velocity, UNEVENNESS),
        ]
    }
}

fn limb_of(role: Role) -> i64 {
    use Role::*;
    match role {
        Kick | Kick2 => 0,
        HatPedal => 1,
        Snare | Snare2 | SnareRimshot | SideStick | Clap => 2,
        _ => 3,
    }
}

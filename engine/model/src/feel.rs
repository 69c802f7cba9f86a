//! How a song is played rather than what: swing, humanize, and each note's own expression.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::validate::within;
use crate::{Tick, limits};

/// The song has one. A track's or a region's overrides it, part by part.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Feel {
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub swing: Option<Swing>,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub humanize: Option<Humanize>,
}

impl Feel {
    /// This feel, with what it leaves open taken from `outer`.
    pub fn over(self, outer: Self) -> Self {
        Self { swing: self.swing.or(outer.swing), humanize: self.humanize.or(outer.humanize) }
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        if let Some(Swing { amount, division }) = self.swing {
            within("swing.amount", amount, &limits::AMOUNT)?;
            if division != 8 && division != 16 {
                return Err(format!("swing.division is {division}; it must be 8 or 16"));
            }
        }
        self.humanize.map_or(Ok(()), Humanize::check)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct Swing {
    /// From 0, straight, through 2/3, triplets, to 1, dotted.
    pub amount: f32,
    /// 8 swings eighths, and 16 sixteenths.
    #[ts(type = "8 | 16")]
    pub division: u32,
}

impl Swing {
    /// How much later a note sounds that is written this far into its bar. Tuplets have a lilt of their own.
    pub fn delay(self, into_bar: Tick) -> f64 {
        let step = Tick::WHOLE.0 / i64::from(self.division.max(1));
        let into_pair = into_bar.0.rem_euclid(2 * step);
        let is_binary = into_pair % (step / 4).max(1) == 0;
        if is_binary {
            f64::from(self.amount) / 2.0 * into_pair.min(2 * step - into_pair) as f64
        } else {
            0.0
        }
    }
}

/// Each from 0, a machine, to 1, a loose player.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Humanize {
    pub time: f32,
    pub velocity: f32,
}

impl Humanize {
    fn check(self) -> Result<(), String> {
        within("humanize.time", self.time, &limits::AMOUNT)?;
        within("humanize.velocity", self.velocity, &limits::AMOUNT)
    }
}

/// A note played as several even strokes. Those past the end of the pattern are left out.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Roll {
    pub strokes: u32,
    pub length_ticks: Tick,
    /// The last stroke's, for a swell or a fade.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub end_velocity: Option<f32>,
}

/// All that a note can have besides its drum, its place and its velocity.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct Expression {
    /// The chance that it plays in a pass, from 0 to 1. In a variation group, its weight.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub probability: Option<f32>,
    /// Exactly one note of the group plays in each pass.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub variation_group: Option<u32>,
    /// How much later than written it sounds, up to a quarter note either way.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<Tick>", optional)]
    pub timing_ticks: Tick,
    /// Replaces the region's amounts.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub humanize: Option<Humanize>,
    /// Adds a soft stroke this long before it, from 5 to 100.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub flam_ms: Option<f32>,
    #[serde(skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub roll: Option<Roll>,
    /// In semitones, from -24 to 24.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub pitch: f32,
    /// From -1 to 1, on top of its drum's.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub pan: f32,
    /// It makes no sound of its own, and stops its drum as a hand grabs a cymbal.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub choke: bool,
}

impl Expression {
    /// The most hits that the note comes to.
    pub fn strokes(&self) -> u32 {
        self.roll.map_or(1, |roll| roll.strokes) + u32::from(self.flam_ms.is_some())
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        self.probability.map_or(Ok(()), |chance| within("a note's probability", chance, &limits::AMOUNT))?;
        within("a note's timingTicks", self.timing_ticks, &(-Tick::QUARTER..=Tick::QUARTER))?;
        self.humanize.map_or(Ok(()), Humanize::check)?;
        self.flam_ms.map_or(Ok(()), |gap| within("a note's flamMs", gap, &limits::FLAM_MS))?;
        if let Some(roll) = self.roll {
            within("a roll's strokes", roll.strokes, &limits::ROLL_STROKES)?;
            within("a roll's lengthTicks", roll.length_ticks, &(Tick::ONE..=Tick::WHOLE * 16))?;
            roll.end_velocity.map_or(Ok(()), |it| within("a roll's endVelocity", it, &limits::VELOCITY))?;
        }
        within("a note's pitch", self.pitch, &limits::PITCH)?;
        within("a note's pan", self.pan, &limits::PAN)
    }
}

/// How fast a region plays its pattern.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Speed {
    Half,
    #[default]
    Normal,
    Double,
}

impl Speed {
    /// Where a place in the pattern is played.
    pub fn place(self, written: Tick) -> Tick {
        match self {
            Self::Half => written * 2,
            Self::Normal => written,
            Self::Double => Tick(written.0.div_euclid(2)),
        }
    }

    /// How long a length in the pattern lasts: never nothing, and always past every place within it.
    pub fn length(self, written: Tick) -> Tick {
        if self == Self::Double { self.place(written + Tick::ONE) } else { self.place(written) }
    }

    /// The opposite of [`Self::place`].
    pub fn written(self, played: f64) -> f64 {
        played * Tick::QUARTER.as_f64() / self.place(Tick::QUARTER).as_f64()
    }
}

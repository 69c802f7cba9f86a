//! Units of time. They are distinct types so that one is never taken for another.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use ts_rs::TS;

use crate::limits;

/// Musical time, 960 to the quarter note.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, TS)]
pub struct Tick(#[ts(type = "number")] pub i64);

impl Tick {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
    pub const QUARTER: Self = Self(960);
    pub const WHOLE: Self = Self(3840);
    /// Beyond every valid song, yet far enough from `i64::MAX` that sums cannot overflow.
    pub const FAR: Self = Self(1 << 40);

    pub fn as_f64(self) -> f64 {
        self.0 as f64
    }

    /// The nearest whole tick; NaN gives 0.
    pub fn nearest(ticks: f64) -> Self {
        Self((ticks.round() as i64).clamp(-Self::FAR.0, Self::FAR.0))
    }

    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    pub fn distance(self, other: Self) -> Self {
        Self((self.0 - other.0).abs())
    }

    /// The whole periods in this time, rounded down, and what remains.
    pub fn div_rem(self, period: Self) -> (i64, Self) {
        (self.0.div_euclid(period.0), Self(self.0.rem_euclid(period.0)))
    }

    /// How many periods it takes to cover this time.
    pub fn div_ceil(self, period: Self) -> i64 {
        -(-self.0).div_euclid(period.0)
    }
}

impl Add for Tick {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Tick {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Tick {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Tick {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Tick {
    type Output = Self;
    fn mul(self, times: i64) -> Self {
        Self(self.0 * times)
    }
}

impl fmt::Display for Tick {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'de> Deserialize<'de> for Tick {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TickVisitor)
    }
}

/// Also takes `960.0`, which is how many scripts write a whole number.
struct TickVisitor;

impl Visitor<'_> for TickVisitor {
    type Value = Tick;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a whole number of ticks")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Tick, E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Tick, E> {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Tick, E> {
        if value.abs() > Tick::FAR.as_f64() {
            let bars = limits::SONG_BARS;
            Err(E::custom(format!("{value} ticks is beyond the greatest length of a song, {bars} bars")))
        } else if value.fract() != 0.0 {
            Err(E::invalid_value(de::Unexpected::Float(value), &self))
        } else {
            Ok(Tick(value as i64))
        }
    }
}

/// A count of audio frames.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Frame(pub i64);

impl Frame {
    /// The frame nearest an exact time. Halves round up, on either side of zero.
    pub fn nearest(frames: f64) -> Self {
        Self((frames + 0.5).floor() as i64)
    }

    pub fn as_f64(self) -> f64 {
        self.0 as f64
    }
}

impl Add for Frame {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Frame {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, Serialize, Deserialize, TS)]
pub struct Seconds(pub f64);

/// Frames a second, from 8,000 to 384,000.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "u32")]
pub struct SampleRate(u32);

impl SampleRate {
    pub const DEFAULT: Self = Self(48_000);

    pub fn hertz(self) -> u32 {
        self.0
    }

    /// The exact length of `time`, in frames.
    pub fn frames(self, time: Seconds) -> f64 {
        time.0 * f64::from(self.0)
    }

    pub fn seconds(self, frames: f64) -> Seconds {
        Seconds(frames / f64::from(self.0))
    }

    pub fn nearest_frame(self, time: Seconds) -> Frame {
        Frame::nearest(self.frames(time))
    }
}

impl TryFrom<u32> for SampleRate {
    type Error = String;

    fn try_from(hertz: u32) -> Result<Self, String> {
        crate::validate::within("the sample rate", hertz, &limits::SAMPLE_RATE).map(|()| Self(hertz))
    }
}

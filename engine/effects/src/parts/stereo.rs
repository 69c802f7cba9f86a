//! A frame of left and right.

use std::ops::{Add, AddAssign, Mul, Sub};

/// In double precision, which a filter at 20 Hz needs at high rates. Both sides fit one vector register.
#[derive(Clone, Copy, Default)]
pub struct Stereo(pub f64, pub f64);

impl Stereo {
    #[inline]
    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self(change(self.0), change(self.1))
    }

    #[inline]
    pub fn peak(self) -> f64 {
        self.0.abs().max(self.1.abs())
    }

    #[inline]
    pub fn mid(self) -> Self {
        let mid = (self.0 + self.1) * 0.5;
        Self(mid, mid)
    }

    /// What [`Self::mid`] leaves.
    #[inline]
    pub fn side(self) -> Self {
        let side = (self.0 - self.1) * 0.5;
        Self(side, -side)
    }

    /// Exact at both ends.
    #[inline]
    pub fn towards(self, other: Self, fraction: f64) -> Self {
        self * (1.0 - fraction) + other * fraction
    }
}

impl From<[f32; 2]> for Stereo {
    #[inline]
    fn from([left, right]: [f32; 2]) -> Self {
        Self(left.into(), right.into())
    }
}

impl From<Stereo> for [f32; 2] {
    #[inline]
    fn from(frame: Stereo) -> Self {
        [frame.0 as f32, frame.1 as f32]
    }
}

impl Add for Stereo {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl AddAssign for Stereo {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Stereo {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Stereo {
    type Output = Self;

    #[inline]
    fn mul(self, gain: f64) -> Self {
        Self(self.0 * gain, self.1 * gain)
    }
}

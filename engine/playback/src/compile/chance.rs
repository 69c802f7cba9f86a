//! Chance without state: each number is a hash of what it decides, so no edit elsewhere and no locate can change it.
//! Saved songs rely on every constant here.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Chance(u64);

/// What a number is for, which keeps one decision from mirroring another.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Probability = 1,
    Variation = 2,
    Time = 3,
    Velocity = 4,
    Take = 5,
}

impl Chance {
    pub fn seeded(seed: u32) -> Self {
        Self(0).and(seed.into())
    }

    /// The mixing step of SplitMix64.
    pub fn and(self, key: i64) -> Self {
        let mut bits = (self.0 ^ key.cast_unsigned()).wrapping_add(0x9E37_79B9_7F4A_7C15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        Self(bits ^ (bits >> 31))
    }

    pub fn of(self, purpose: Purpose) -> Self {
        self.and(purpose as i64)
    }

    /// From 0 up to 1.
    pub fn unit(self) -> f64 {
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// From −1 to 1, and most often near 0.
    pub fn spread(self) -> f64 {
        self.unit() - self.and(0).unit()
    }

    /// Wanders smoothly between −1 and 1, with a new aim every `period`.
    pub fn wander(self, at: i64, period: i64) -> f64 {
        let (node, part) = (at.div_euclid(period), at.rem_euclid(period) as f64 / period as f64);
        let [from, to] = [node, node + 1].map(|node| 2.0 * self.and(node).unit() - 1.0);
        from + (to - from) * part * part * (3.0 - 2.0 * part)
    }
}

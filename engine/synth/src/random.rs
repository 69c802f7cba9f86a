//! A seeded generator whose sequence is part of every frozen kit, so no dependency may change it.

/// SplitMix64.
pub(crate) struct Random(u64);

impl Random {
    /// A stream of its own for each list of names, so that editing one part leaves the others alone.
    pub fn named(names: &[&str]) -> Self {
        let bytes = names.iter().flat_map(|name| name.bytes().chain([0]));
        Self(bytes.fold(0, |state, byte| Self(state ^ u64::from(byte)).bits()))
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// Uniform in 0..1.
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Uniform in -1..1.
    pub fn signed(&mut self) -> f64 {
        2.0 * self.unit() - 1.0
    }

    /// Bell-shaped with a deviation of 1, and never beyond 3, so that no take is a freak.
    pub fn bell(&mut self) -> f64 {
        self.signed() + self.signed() + self.signed()
    }
}

//! Random songs and edits, for the property tests of this crate and of those built on it.

mod arranging;
mod catalog;
mod edits;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub use catalog::catalog;
pub use edits::{edit, tick};

use crate::{Edit, Song};

/// The same `cases` on every run, and no file of failures.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(960), failure_persistence: None, ..Default::default() }
}

/// Up to `max` edits for a [`song`]. Some will be refused, as a user's are.
pub fn edits(max: usize) -> impl Strategy<Value = Vec<Edit>> {
    vec(edit(), 0..=max)
}

/// A valid song of about a dozen bars, with the first kit of [`catalog()`].
pub fn song() -> impl Strategy<Value = Song> {
    (edits::foundation(), edits(12)).prop_map(|(foundation, edits)| {
        let catalog = catalog();
        let apply = |song, edit: &Edit| edit.apply(&song, &catalog).unwrap_or(song);
        foundation.iter().chain(&edits).fold(Song::new("Random"), apply)
    })
}

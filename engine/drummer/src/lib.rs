//! Arranges songs from the library, and reshapes grooves. Pure, and deterministic from a seed.
//!
//! Each entry point reads a song and gives one ordinary [`backbeat_model::Edit`]. `docs/compose.md` states the rules.

mod compose;
mod part;
mod script;
mod shape;

pub use compose::{
    Brief, Composition, Family, FormTemplate, Outline, OutlineSection, Style, TEMPLATES, compose, styles,
    try_another,
};
pub use part::Lead;
pub use shape::{RegionShape, ShapeChange, end_in_crash, shape, shape_of};

/// FNV-1a. Saved songs rely on it.
fn hash(text: &str) -> u64 {
    text.bytes()
        .fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
}

//! Arranges songs from the library, and reshapes grooves. Pure, and deterministic from a seed.

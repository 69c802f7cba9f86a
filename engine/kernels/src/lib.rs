//! The inner loops, on the widest vector instructions that the processor has.
//!
//! Each is written once, and compiled for every set of [`Instructions`]. Only retuning names shuffles of its own.
//! None fuses a multiplication with an addition or reorders a sum, so all give the same bits, and a song renders
//! alike on every machine.

mod convert;
mod dispatch;
mod gain;
mod mix;
mod repitch;

pub use convert::{Dither, floats_from_le_bytes, quantize, scale_finite, weave};
pub use dispatch::{Instructions, vectorised};
pub use gain::{Ramp, add_ramped, add_scaled, crossfade, fill_ramp, multiply, peak, scale};
pub use mix::{Source, mix};
pub use repitch::repitch;

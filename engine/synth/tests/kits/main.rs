//! What the built-in kits promise. It is one test program, so that each sample is rendered once.

mod acoustics;
mod analysis;
mod catalogue;
mod fingerprint;
mod frozen;
mod samples;

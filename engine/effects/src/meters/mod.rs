//! Meters. They allocate, so they run off the audio thread.

mod master;
mod spectrum;

pub use master::MasterMeter;
pub use spectrum::Spectrum;

/// The frequency of one of `count` points, evenly spaced in pitch from 20 Hz to 20 kHz.
pub(crate) fn frequency_at(point: f64, count: usize) -> f64 {
    20.0 * 1000f64.powf(point / (count.max(2) - 1) as f64)
}

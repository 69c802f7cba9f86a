//! Bells and shelves that keep their analogue shape up to the top of the band, where the usual bilinear design
//! squeezes them.
//!
//! The poles are the analogue filter's, mapped by impulse invariance. The zeros then match its magnitude at three
//! frequencies. That suits one sign of gain; the other is its inverse, so a cut exactly undoes a boost.

use std::f64::consts::{PI, TAU};

use crate::parts::{Section, gain_of};

// As fractions of the rate.
const HIGHEST_BELL: f64 = 0.46;
const HIGHEST_POLE: f64 = 0.475;
const HIGHEST_SHELF_MATCH: f64 = 0.35;

/// All frequencies here are fractions of the rate.
pub fn bell(centre: f64, decibels: f64, q: f64) -> Section {
    let prototype = |centre: f64, decibels: f64| {
        let root = gain_of(decibels / 2.0);
        Section::new(centre, 1.0 / (root * q), [1.0, root / q, 1.0])
    };
    // Of a bell beyond the band, only the skirt is left.
    let height = match centre > HIGHEST_BELL {
        true => 10.0 * prototype(centre, decibels.abs()).power_at(HIGHEST_BELL).log10(),
        false => decibels.abs(),
    };
    let boost = matched(&prototype(centre.min(HIGHEST_BELL), height), HIGHEST_BELL);
    if decibels < 0.0 { inverse(&boost) } else { boost }
}

/// Half of the gain in decibels is reached at `corner`.
pub fn high_shelf(corner: f64, decibels: f64, q: f64) -> Section {
    let root = gain_of(-decibels.abs() / 2.0);
    let prototype = Section::new(corner * root.sqrt(), 1.0 / q, [root * root, root / q, 1.0]);
    let cut = matched(&prototype, HIGHEST_SHELF_MATCH);
    if decibels > 0.0 { inverse(&cut) } else { cut }
}

pub fn low_shelf(corner: f64, decibels: f64, q: f64) -> Section {
    let Section { cutoff, damping, high, band, low, .. } = high_shelf(corner, -decibels, q);
    let gain = gain_of(decibels);
    Section::new(cutoff, damping, [high * gain, band * gain, low * gain])
}

/// The damping of each section of a Butterworth filter that has `count` of them.
pub fn butterworth_damping(index: usize, count: usize) -> f64 {
    2.0 * (PI * (2 * index + 1) as f64 / (4 * count) as f64).cos()
}

/// The prototype's frequencies are not warped.
fn matched(prototype: &Section, highest_match: f64) -> Section {
    let angle = TAU * prototype.cutoff.min(HIGHEST_POLE);
    let zeta = prototype.damping / 2.0;
    let radius = (-zeta * angle).exp();
    let spread = angle * (1.0 - zeta * zeta).abs().sqrt();
    let pole_sum = 2.0 * radius * if zeta < 1.0 { spread.cos() } else { spread.cosh() };
    let pole_product = radius * radius;
    let at_nyquist = 1.0 + pole_sum + pole_product;
    let cutoff = ((1.0 - pole_sum + pole_product) / at_nyquist).sqrt();
    let damping = 2.0 * (1.0 - pole_product) / (at_nyquist * cutoff);

    let (high, low) = (prototype.power_at(0.5).sqrt(), prototype.low);
    let middle = prototype.cutoff.min(highest_match);
    let warped = (PI * middle).tan();
    let [from_ends, from_band] =
        [[high, 0.0, low], [0.0, 1.0, 0.0]].map(|mix| Section::new(cutoff, damping, mix).power_at(warped));
    let band = ((prototype.power_at(middle) - from_ends) / from_band).max(f64::EPSILON).sqrt();
    Section::new(cutoff, damping, [high, band, low])
}

fn inverse(&Section { cutoff, damping, high, band, low, .. }: &Section) -> Section {
    let mean = (high * low).sqrt();
    Section::new(cutoff * (low / high).sqrt(), band / mean, [1.0 / high, damping / mean, 1.0 / low])
}

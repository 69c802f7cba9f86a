//! Other programs' kits, and the user's own.

mod files;
pub(crate) mod hydrogen;
mod ignored;
pub mod installed;
pub mod roles;

use std::path::Path;

use backbeat_model::{Layer, SampleSource, Take};

/// Assumed for a sample that cannot be read.
const USUAL_RATE: f64 = 44_100.0;

fn rate_of(sample: &Path) -> f64 {
    crate::audio::probe(sample).map_or(USUAL_RATE, |info| info.rate.into())
}

/// A layer of samples that play in turn. The gain and tuning that they share become the layer's.
fn layer_of(samples: Vec<(SampleSource, Take)>) -> Layer {
    let (sources, mut takes): (Vec<SampleSource>, Vec<Take>) = samples.into_iter().unzip();
    let gain = takes.iter().map(|take| take.gain).fold(0.0, f32::max);
    let tune = takes.first().map(|take| take.tune).filter(|tune| takes.iter().all(|it| it.tune == *tune));
    for take in &mut takes {
        take.gain = if gain > 0.0 { take.gain / gain } else { 1.0 };
        take.tune -= tune.unwrap_or(0.0);
    }
    if takes.iter().all(|take| *take == Take::default()) {
        takes.clear();
    }
    Layer { gain, tune: tune.unwrap_or(0.0), takes, ..Layer::new(sources) }
}

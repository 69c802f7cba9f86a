//! Hydrogen plays one layer of each component, and Backbeat every layer in range. This turns one into the other.

use std::sync::Arc;

use backbeat_model::{Layer, SampleSource, Take};

/// A `<layer>`.
pub(super) struct Sample {
    pub path: Arc<str>,
    /// Both ends belong to it.
    pub min: f32,
    pub max: f32,
    pub take: Take,
    pub is_heard: bool,
}

/// Which of the layers that hold a velocity is played.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Selection {
    First,
    InTurn,
    Random,
}

pub(super) fn layers(samples: &[Sample], selection: Selection) -> Vec<Layer> {
    let mut spans: Vec<(f32, f32, Vec<usize>)> = Vec::new();
    for edges in edges(samples, selection).windows(2) {
        let chosen = choose(samples, selection, edges[1]);
        match spans.last_mut() {
            Some((_, max, same)) if *same == chosen => *max = edges[1],
            _ => spans.push((edges[0], edges[1], chosen)),
        }
    }
    // A layer that is muted or hidden behind others is kept for the user, with no range.
    let unheard = (0..samples.len()).filter(|at| !spans.iter().any(|(.., chosen)| chosen.contains(at)));
    spans.extend(unheard.map(|at| (samples[at].min, samples[at].min, vec![at])).collect::<Vec<_>>());
    let layer = |(min_velocity, max_velocity, chosen): (f32, f32, Vec<usize>)| {
        let takes =
            chosen.iter().map(|at| (SampleSource::File(samples[*at].path.clone()), samples[*at].take));
        let layer = crate::kit::layer_of(takes.collect());
        Layer { min_velocity, max_velocity, random: selection == Selection::Random, ..layer }
    };
    spans.into_iter().filter(|(.., chosen)| !chosen.is_empty()).map(layer).collect()
}

/// Every velocity above which the choice can change.
fn edges(samples: &[Sample], selection: Selection) -> Vec<f32> {
    let mut starts: Vec<f32> = samples.iter().filter(|it| it.is_heard).map(|it| it.min).collect();
    starts.sort_by(f32::total_cmp);
    let mut edges = vec![0.0, 1.0];
    edges.extend(starts.windows(2).map(|pair| pair[0].midpoint(pair[1])));
    edges.extend(samples.iter().flat_map(|sample| [floor(sample, selection), sample.max]));
    edges.retain(|edge| *edge >= 0.0);
    edges.sort_by(f32::total_cmp);
    edges.dedup();
    edges
}

/// The highest velocity below a sample's range. Two sets of turns are not merged on the one value they share.
fn floor(sample: &Sample, selection: Selection) -> f32 {
    if selection == Selection::First { sample.min.next_down() } else { sample.min }
}

fn choose(samples: &[Sample], selection: Selection, velocity: f32) -> Vec<usize> {
    let heard = || samples.iter().enumerate().filter(|(_, sample)| sample.is_heard);
    let holding = heard().filter(|(_, it)| floor(it, selection) < velocity && velocity <= it.max);
    let most = if selection == Selection::First { 1 } else { samples.len() };
    let chosen: Vec<usize> = holding.map(|(at, _)| at).take(most).collect();
    if !chosen.is_empty() {
        return chosen;
    }
    // In a gap Hydrogen plays the layer that starts nearest.
    let distance = |sample: &Sample| (sample.min - velocity.next_down()).abs();
    heard()
        .min_by(|(_, a), (_, b)| distance(a).total_cmp(&distance(b)))
        .map(|(at, _)| at)
        .into_iter()
        .collect()
}

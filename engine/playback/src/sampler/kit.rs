//! Sounds as the sampler plays them: decoded, at the engine's rate.

use std::ops::RangeBounds;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use backbeat_model::{Instrument, InstrumentId, SampleSource, VelocityRange};

use crate::compile::Takes;
use crate::mixer::side_gains;

/// Each channel is one contiguous run of floats, which is the layout that vector mixing wants.
#[derive(Debug)]
pub struct Sample {
    left: Box<[f32]>,
    right: Option<Box<[f32]>>,
}

impl Sample {
    /// With no `right` it is mono, and is stored once.
    pub fn new(left: Vec<f32>, mut right: Option<Vec<f32>>) -> Self {
        if let Some(right) = &mut right {
            right.resize(left.len(), 0.0);
        }
        Self { left: left.into(), right: right.map(Into::into) }
    }

    pub fn frames(&self) -> usize {
        self.left.len()
    }

    pub fn sides(&self) -> [&[f32]; 2] {
        [&self.left, self.right.as_ref().unwrap_or(&self.left)]
    }
}

#[derive(Debug)]
struct SoundLayer {
    velocities: VelocityRange,
    gains: [f32; 2],
    /// `None` where a sample did not load.
    samples: Vec<Option<Arc<Sample>>>,
    /// Round robin for hits that no compiler has seen.
    live_turn: AtomicUsize,
}

impl SoundLayer {
    /// The sample whose turn it is, or the next that loaded.
    fn sample(&self, turn: usize) -> Option<&Arc<Sample>> {
        let count = self.samples.len();
        (0..count).find_map(|step| self.samples[(turn % count + step) % count].as_ref())
    }
}

#[derive(Debug)]
pub struct Sound {
    pub(crate) instrument: InstrumentId,
    pub(crate) choke_group: Option<i32>,
    layers: Vec<SoundLayer>,
}

impl Sound {
    pub fn new(
        instrument: &Instrument,
        mut loaded: impl FnMut(&SampleSource) -> Option<Arc<Sample>>,
    ) -> Self {
        let layers = instrument.layers.iter().map(|layer| SoundLayer {
            velocities: layer.velocities(),
            gains: side_gains(layer.gain, layer.pan),
            samples: layer.sample_paths.iter().map(&mut loaded).collect(),
            live_turn: AtomicUsize::new(0),
        });
        Self { instrument: instrument.id, choke_group: instrument.choke_group, layers: layers.collect() }
    }

    /// The sample and gains of each layer that a hit plays. With no `takes`, the layers take their own turns.
    pub(crate) fn samples_for(
        &self,
        velocity: f32,
        takes: Option<Takes>,
    ) -> impl Iterator<Item = (&Arc<Sample>, [f32; 2])> {
        let sounding = self.layers.iter().filter(move |layer| layer.velocities.contains(&velocity));
        sounding.enumerate().filter_map(move |(nth, layer)| {
            let turn =
                takes.map_or_else(|| layer.live_turn.fetch_add(1, Relaxed), |takes| takes.of_layer(nth));
            Some((layer.sample(turn)?, layer.gains.map(|gain| gain * velocity)))
        })
    }
}

#[derive(Debug, Default)]
pub struct SamplerKit {
    /// By instrument id.
    sounds: Vec<Arc<Sound>>,
}

impl SamplerKit {
    pub fn new(sounds: impl IntoIterator<Item = Arc<Sound>>) -> Self {
        let mut sounds: Vec<_> = sounds.into_iter().collect();
        sounds.sort_by_key(|sound| sound.instrument);
        Self { sounds }
    }

    pub fn sound(&self, instrument: InstrumentId) -> Option<&Arc<Sound>> {
        self.sounds
            .binary_search_by_key(&instrument, |sound| sound.instrument)
            .ok()
            .map(|index| &self.sounds[index])
    }

    pub(crate) fn samples(&self) -> impl Iterator<Item = &Arc<Sample>> {
        self.sounds.iter().flat_map(|sound| &sound.layers).flat_map(|layer| layer.samples.iter().flatten())
    }
}

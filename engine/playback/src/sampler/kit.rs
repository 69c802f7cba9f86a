//! Sounds as the sampler plays them: decoded, at the engine's rate.

use std::ops::RangeBounds;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use backbeat_model::{Instrument, InstrumentId, SampleSource, VelocityRange, side_gains};

use super::Sample;
use super::reading::Manner;
use crate::compile::{Takes, shuffled};

/// One of a layer's samples, and how it is played.
#[derive(Debug)]
pub(super) struct LoadedTake {
    pub sample: Arc<Sample>,
    pub gains: [f32; 2],
    pub manner: Manner,
}

#[derive(Debug)]
struct SoundLayer {
    velocities: VelocityRange,
    is_random: bool,
    /// `None` where a sample did not load.
    samples: Vec<Option<LoadedTake>>,
    /// Round robin for hits that no compiler has seen.
    live_turn: AtomicUsize,
}

impl SoundLayer {
    /// The sample whose turn it is, or the next that loaded.
    fn sample(&self, turn: usize) -> Option<&LoadedTake> {
        let count = self.samples.len();
        (0..count).find_map(|step| self.samples[(turn % count + step) % count].as_ref())
    }

    fn next_live_turn(&self, instrument: InstrumentId) -> usize {
        let turn = self.live_turn.fetch_add(1, Relaxed);
        if self.is_random {
            shuffled(turn as i64, self.samples.len() as i64, instrument) as usize
        } else {
            turn
        }
    }
}

#[derive(Debug)]
pub struct Sound {
    pub(crate) instrument: InstrumentId,
    pub(crate) choke_group: Option<i32>,
    pub(super) chokes: Vec<InstrumentId>,
    velocity_tracking: f32,
    layers: Vec<SoundLayer>,
}

impl Sound {
    pub fn new(
        instrument: &Instrument,
        mut loaded: impl FnMut(&SampleSource) -> Option<Arc<Sample>>,
    ) -> Self {
        let shape = &instrument.shape;
        let layers = instrument.layers.iter().map(|layer| {
            let take = |(index, source)| {
                let take = layer.take(index);
                let gains = side_gains(layer.gain * take.gain, layer.pan);
                Some(LoadedTake { sample: loaded(source)?, gains, manner: Manner::new(shape, layer, take) })
            };
            SoundLayer {
                velocities: layer.velocities(),
                is_random: layer.random,
                samples: layer.sample_paths.iter().enumerate().map(take).collect(),
                live_turn: AtomicUsize::new(0),
            }
        });
        Self {
            instrument: instrument.id,
            choke_group: instrument.choke_group,
            chokes: shape.chokes.clone(),
            velocity_tracking: shape.velocity_tracking,
            layers: layers.collect(),
        }
    }

    pub(super) fn gain_at(&self, velocity: f32) -> f32 {
        1.0 - self.velocity_tracking + self.velocity_tracking * velocity
    }

    /// What each layer that a hit sounds will play. With no `takes`, the layers take their own turns.
    pub(super) fn samples_for(
        &self,
        velocity: f32,
        takes: Option<Takes>,
    ) -> impl Iterator<Item = &LoadedTake> {
        let sounding = self.layers.iter().filter(move |layer| layer.velocities.contains(&velocity));
        sounding.enumerate().filter_map(move |(nth, layer)| {
            layer.sample(takes.map_or_else(|| layer.next_live_turn(self.instrument), |it| it.of_layer(nth)))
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
        self.sounds
            .iter()
            .flat_map(|sound| &sound.layers)
            .flat_map(|layer| layer.samples.iter().flatten())
            .map(|take| &take.sample)
    }
}

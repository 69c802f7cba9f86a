//! The thread that keeps the sampler's kit in step with the song. A drum keeps its old sound until the new one
//! has loaded, and the drums that the song plays are loaded first.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, Mutex};

use backbeat_model::{Instrument, InstrumentId, Layer, SampleRate, Song};
use backbeat_playback::{Sample, SamplerKit, Sound};

use super::SampleCache;
use crate::events::Events;
use crate::lock;
use crate::protocol::{Event, KitStatus, SoundState, SoundStatus, Waveform};

const MOST_WAVEFORM_POINTS: usize = 1 << 16;

pub(crate) struct Wanted {
    pub song: Song,
    pub base: PathBuf,
    pub rate: SampleRate,
    /// Counts the songs opened. One song's sounds never stand in for another's.
    pub opening: u64,
}

struct Drum {
    layers: Vec<Layer>,
    choke_group: Option<i32>,
    sound: Arc<Sound>,
    problem: Option<String>,
    /// A sample of its loudest layer.
    shown: Option<(Arc<Sample>, SampleRate)>,
}

type Drums = Arc<Mutex<HashMap<InstrumentId, Drum>>>;

/// The thread ends when the last of these is dropped.
#[derive(Clone)]
pub(crate) struct Loader {
    wishes: Sender<Wanted>,
    drums: Drums,
}

impl Loader {
    pub fn start(events: Events, deliver: impl Fn(SampleRate, Arc<SamplerKit>) + Send + 'static) -> Self {
        let ((wishes, wished), drums) = (mpsc::channel(), Drums::default());
        let worker = Worker { wished, drums: drums.clone(), cache: SampleCache::default(), events };
        std::thread::spawn(move || worker.run(deliver));
        Self { wishes, drums }
    }

    pub fn want(&self, wanted: Wanted) {
        let _ = self.wishes.send(wanted);
    }

    pub fn waveform(&self, instrument: InstrumentId, points: usize) -> Option<Waveform> {
        let (sample, rate) = lock(&self.drums).get(&instrument)?.shown.clone()?;
        let (frames, points) = (sample.frames(), points.min(MOST_WAVEFORM_POINTS));
        let peak = |point: usize| {
            let part = point * frames / points..((point + 1) * frames).div_ceil(points);
            sample
                .sides()
                .iter()
                .flat_map(|side| &side[part.clone()])
                .fold(0.0_f32, |peak, it| peak.max(it.abs()))
        };
        Some(Waveform { peaks: (0..points).map(peak).collect(), seconds: rate.seconds(frames as f64) })
    }
}

struct Worker {
    wished: Receiver<Wanted>,
    drums: Drums,
    cache: SampleCache,
    events: Events,
}

impl Worker {
    fn run(mut self, deliver: impl Fn(SampleRate, Arc<SamplerKit>)) {
        let Ok(mut wanted) = self.wished.recv() else { return };
        loop {
            let stale = self.publish(&wanted, &deliver);
            let next = if stale.is_empty() {
                self.wished.recv().map_err(Into::into)
            } else {
                self.wished.try_recv()
            };
            match next {
                Ok(next) => {
                    let next = self.wished.try_iter().last().unwrap_or(next);
                    if (next.opening, next.rate) != (wanted.opening, wanted.rate) {
                        // Loaded before the old drums go, so that the samples that both use are not loaded again.
                        let old = std::mem::take(&mut *lock(&self.drums));
                        self.load_next(&next, &self.publish(&next, &deliver));
                        drop(old);
                    }
                    wanted = next;
                }
                Err(TryRecvError::Empty) => self.load_next(&wanted, &stale),
                Err(TryRecvError::Disconnected) => return,
            }
        }
    }

    /// Hands over the kit as it stands, and returns the instruments whose sounds are still to be loaded.
    fn publish<'a>(
        &self,
        wanted: &'a Wanted,
        deliver: impl Fn(SampleRate, Arc<SamplerKit>),
    ) -> Vec<&'a Instrument> {
        let (drums, instruments) = (&mut *lock(&self.drums), &wanted.song.instruments);
        drums.retain(|id, _| wanted.song.instrument(*id).is_some());
        deliver(wanted.rate, Arc::new(SamplerKit::new(drums.values().map(|drum| drum.sound.clone()))));

        let loaded = |it: &Instrument| {
            drums.get(&it.id).filter(|drum| drum.layers == it.layers && drum.choke_group == it.choke_group)
        };
        let status = |instrument: &Instrument| {
            let state = match loaded(instrument) {
                None => SoundState::Loading,
                Some(Drum { problem: Some(_), .. }) => SoundState::Missing,
                Some(_) if instrument.sources().next().is_none() => SoundState::Silent,
                Some(_) => SoundState::Ready,
            };
            let problem = loaded(instrument).and_then(|drum| drum.problem.clone());
            SoundStatus { instrument_id: instrument.id, state, problem }
        };
        self.events.update(Event::Kit(KitStatus { sounds: instruments.iter().map(status).collect() }));
        instruments.iter().filter(|instrument| loaded(instrument).is_none()).collect()
    }

    /// All that the song plays at once, so that a new kit comes in together; then the others one by one.
    fn load_next(&mut self, wanted: &Wanted, stale: &[&Instrument]) {
        let played = wanted.song.played_instruments();
        let mut batch: Vec<&Instrument> =
            stale.iter().copied().filter(|it| played.contains(&it.id)).collect();
        if batch.is_empty() {
            batch.extend(stale.first());
        }
        let samples = self.cache.load(batch.iter().flat_map(|it| it.sources()), &wanted.base, wanted.rate);
        for instrument in batch {
            let sample = |source: &_| samples[source].clone().ok();
            let loudest = instrument.layers.iter().max_by(|a, b| a.max_velocity.total_cmp(&b.max_velocity));
            let drum = Drum {
                layers: instrument.layers.clone(),
                choke_group: instrument.choke_group,
                sound: Arc::new(Sound::new(instrument, sample)),
                problem: instrument.sources().find_map(|source| samples[source].clone().err()),
                shown: loudest
                    .and_then(|layer| layer.sample_paths.iter().find_map(sample))
                    .zip(Some(wanted.rate)),
            };
            if let Some(problem) = &drum.problem {
                tracing::warn!("{}: {problem}", instrument.label());
            }
            lock(&self.drums).insert(instrument.id, drum);
        }
    }
}

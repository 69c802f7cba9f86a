//! The thread that keeps the sampler's kit in step with the song. A drum keeps its old sound until the new one
//! has loaded, and the drums that the song plays are loaded first.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use backbeat_model::{Instrument, InstrumentId, SampleRate, SampleSource, Song};
use backbeat_playback::SamplerKit;

use super::drum::{Drum, Samples};
use super::{load_samples, lock_in_memory};
use crate::events::Events;
use crate::lock;
use crate::protocol::{Event, KitStatus, SamplesStatus, SoundState, SoundStatus, Waveform};
use crate::workers::{self, survive};

/// Between so many samples for each core, progress is reported and a newer song is heeded.
const SAMPLES_A_CORE: usize = 8;
/// How often missing files are looked for again, as their drive may have been plugged in.
const RETRY: Duration = Duration::from_secs(1);

pub(crate) struct Wanted {
    pub song: Song,
    pub base: PathBuf,
    pub rate: SampleRate,
    /// Counts the songs opened. One song's sounds never stand in for another's.
    pub opening: u64,
}

enum Wish {
    Song(Box<Wanted>),
    Preview(Arc<Vec<Instrument>>),
}

/// What the thread shares with its handles.
struct Board {
    drums: Mutex<HashMap<InstrumentId, Drum>>,
    status: Mutex<SamplesStatus>,
    events: Events,
}

impl Board {
    fn report(&self, change: impl FnOnce(&mut SamplesStatus)) {
        let mut status = lock(&self.status);
        change(&mut status);
        self.events.update(Event::Samples(status.clone()));
    }
}

/// The thread ends when the last of these is dropped.
#[derive(Clone)]
pub(crate) struct Loader {
    wishes: Sender<Wish>,
    board: Arc<Board>,
}

impl Loader {
    pub fn start(events: Events, deliver: impl Fn(SampleRate, Arc<SamplerKit>) + Send + 'static) -> Self {
        let (wishes, wished) = mpsc::channel();
        let board = Arc::new(Board { drums: Mutex::default(), status: Mutex::default(), events });
        let shared = board.clone();
        workers::spawn("loader", move || {
            // After a fault it begins again with the next song that is wanted.
            for wish in &wished {
                let Wish::Song(wanted) = wish else { continue };
                lock(&shared.drums).clear();
                let (arrived, outgoing, done) = Default::default();
                let worker = Worker { wanted: *wanted, board: shared.clone(), arrived, outgoing, done };
                if survive(&shared.events, "loading the kit", || worker.run(&wished, &deliver)).is_none() {
                    shared.report(|status| status.loading = None);
                }
            }
        });
        Self { wishes, board }
    }

    pub fn want(&self, wanted: Wanted) {
        let _ = self.wishes.send(Wish::Song(Box::new(wanted)));
    }

    /// Plays these in place of the song's, until those next change.
    pub fn preview(&self, instruments: Arc<Vec<Instrument>>) {
        let _ = self.wishes.send(Wish::Preview(instruments));
    }

    /// Changes the status that the loader reports in too.
    pub fn report(&self, change: impl FnOnce(&mut SamplesStatus)) {
        self.board.report(change);
    }

    pub fn waveform(&self, instrument: InstrumentId, points: usize) -> Option<Waveform> {
        let shown = lock(&self.board.drums).get(&instrument)?.shown.clone()?;
        Some(shown.waveform(points))
    }
}

struct Worker {
    wanted: Wanted,
    board: Arc<Board>,
    /// The samples so far of the drums that are to come in next.
    arrived: Samples,
    /// The last song's drums, kept so that the samples that both songs use are not loaded again.
    outgoing: Vec<Drum>,
    /// The samples loaded since all was last ready.
    done: usize,
}

impl Worker {
    fn run(mut self, wished: &Receiver<Wish>, deliver: impl Fn(SampleRate, Arc<SamplerKit>)) {
        let (mut stale, mut has_changed) = (Vec::new(), true);
        loop {
            if has_changed {
                stale = self.publish(&deliver);
            }
            self.report_progress(&stale);
            let wish = if !stale.is_empty() {
                wished.recv_timeout(Duration::ZERO)
            } else if lock(&self.board.status).missing.is_empty() {
                wished.recv().map_err(RecvTimeoutError::from)
            } else {
                wished.recv_timeout(RETRY)
            };
            has_changed = match wish {
                Ok(wish) => {
                    [wish].into_iter().chain(wished.try_iter()).for_each(|wish| self.heed(wish));
                    true
                }
                Err(RecvTimeoutError::Timeout) if stale.is_empty() => self.forget_drums_with_found_files(),
                Err(RecvTimeoutError::Timeout) => self.load_some(&stale),
                Err(RecvTimeoutError::Disconnected) => return,
            };
        }
    }

    fn heed(&mut self, wish: Wish) {
        match wish {
            Wish::Preview(instruments) => self.wanted.song.instruments = instruments,
            Wish::Song(next) => {
                if (next.opening, next.rate) != (self.wanted.opening, self.wanted.rate) {
                    self.outgoing.extend(lock(&self.board.drums).drain().map(|(_, drum)| drum));
                    (self.arrived, self.done) = Default::default();
                }
                self.wanted = *next;
            }
        }
    }

    fn forget_drums_with_found_files(&self) -> bool {
        // Only this thread changes the drums, so the disk is asked without holding up the waveforms.
        let absent: Vec<_> =
            lock(&self.board.drums).iter().map(|(id, it)| (*id, it.absent_files().to_vec())).collect();
        let has_returned = |file: &String| self.wanted.base.join(file).is_file();
        let found = absent.iter().filter(|(_, files)| files.iter().any(has_returned));
        found.filter_map(|(id, _)| lock(&self.board.drums).remove(id)).count() > 0
    }

    /// Hands over the kit as it stands, and returns the instruments whose sounds are still to be loaded.
    fn publish(&mut self, deliver: impl Fn(SampleRate, Arc<SamplerKit>)) -> Vec<Instrument> {
        let (Wanted { song, base, rate, .. }, drums) = (&self.wanted, &mut *lock(&self.board.drums));
        drums.retain(|id, drum| song.instrument(*id).map(|it| drum.reshape(it, base, *rate)).is_some());
        deliver(*rate, Arc::new(SamplerKit::new(drums.values().map(|drum| drum.sound.clone()))));

        let loaded = |it: &Instrument| drums.get(&it.id).filter(|drum| drum.is_of(it));
        let missing: BTreeSet<_> =
            song.instruments.iter().filter_map(loaded).flat_map(Drum::absent_files).collect();
        let waveform = |it: &Instrument| Some((it.id, drums.get(&it.id)?.shown.as_ref()?.number));
        let unlocked_bytes = lock_in_memory(drums.values().flat_map(Drum::samples));
        self.board.report(|status| {
            status.unlocked_bytes = unlocked_bytes;
            status.missing = missing.into_iter().cloned().collect();
            status.waveforms = song.instruments.iter().filter_map(waveform).collect();
        });
        let sounds = song.instruments.iter().map(|instrument| SoundStatus {
            instrument_id: instrument.id,
            state: loaded(instrument).map_or(SoundState::Loading, Drum::state),
            problem: loaded(instrument).and_then(Drum::problem),
        });
        self.board.events.update(Event::Kit(KitStatus { sounds: sounds.collect() }));

        let stale: Vec<_> = song.instruments.iter().filter(|it| loaded(it).is_none()).cloned().collect();
        if stale.is_empty() {
            (self.arrived, self.outgoing, self.done) = Default::default();
        }
        stale
    }

    fn report_progress(&self, stale: &[Instrument]) {
        let total = self.done + self.still_to_load(stale).len();
        let fraction = (!stale.is_empty()).then(|| self.done as f32 / total.max(1) as f32);
        self.board.report(|status| status.loading = fraction);
    }

    fn still_to_load<'a>(&self, drums: impl IntoIterator<Item = &'a Instrument>) -> Vec<&'a SampleSource> {
        let mut seen = HashSet::new();
        let sources = drums.into_iter().flat_map(Instrument::sources);
        sources.filter(|source| !self.arrived.contains_key(*source) && seen.insert(*source)).collect()
    }

    /// All that the song plays comes in at once, so that a new kit does; then the others one by one.
    /// Says whether any drum came in.
    fn load_some(&mut self, stale: &[Instrument]) -> bool {
        let Wanted { song, base, rate, .. } = &self.wanted;
        let played = song.played_instruments();
        let mut batch: Vec<&Instrument> = stale.iter().filter(|it| played.contains(&it.id)).collect();
        if batch.is_empty() {
            batch.extend(stale.first());
        }
        let sources = self.still_to_load(batch.iter().copied());
        let (now, later) = sources.split_at(sources.len().min(SAMPLES_A_CORE * rayon::current_num_threads()));
        let loaded = load_samples(now.iter().copied(), base, *rate);
        self.arrived.extend(loaded.into_iter().map(|(source, sample)| (source.clone(), sample)));
        self.done += now.len();
        if !later.is_empty() {
            return false;
        }
        for instrument in batch {
            let drum = Drum::new(instrument, &self.arrived, base, *rate);
            if let Some(problem) = drum.problem() {
                tracing::warn!("{}: {problem}", instrument.label());
            }
            lock(&self.board.drums).insert(instrument.id, drum);
        }
        self.arrived.clear();
        self.outgoing.retain(|old| stale.iter().any(|it| old.is_of(it)));
        true
    }
}

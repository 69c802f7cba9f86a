//! The thread that keeps the song's recordings in memory. It is apart from the drums' loader, and less urgent, so
//! that a long file holds up no drum.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, TryRecvError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use backbeat_formats::paths;
use backbeat_model::{SampleRate, Seconds};
use backbeat_playback::Sample;

use super::load_recording;
use super::outline::Outline;
use crate::events::Events;
use crate::protocol::{AudioAction, AudioStatus, Event, RecordingState, RecordingStatus};
use crate::sounds::Wanted;
use crate::sounds::lock_in_memory;
use crate::workers::{self, survive};
use crate::{SessionError, lock};

/// How often files are looked at again: a drive may have been plugged in, or a new take saved over the old.
const LOOK_EVERY: Duration = Duration::from_secs(1);
/// Recordings that the song no longer has, kept so that an undo need not load them again.
const SPARE: usize = 2;
const NICENESS: i32 = 5;

/// The sound that has loaded, by the paths as they are written.
pub(crate) struct Recordings {
    pub opening: u64,
    pub rate: SampleRate,
    pub samples: HashMap<String, Arc<Sample>>,
}

enum Wish {
    Song(Box<Wanted>),
    Action(AudioAction),
}

type Outlines = Arc<Mutex<HashMap<String, Arc<Outline>>>>;

/// The thread ends when the last of these is dropped.
#[derive(Clone)]
pub(crate) struct RecordingLoader {
    wishes: Sender<Wish>,
    outlines: Outlines,
}

impl RecordingLoader {
    pub(super) fn start(events: Events, deliver: impl Fn(Recordings) + Send + 'static) -> Self {
        let ((wishes, wished), outlines) = (mpsc::channel(), Outlines::default());
        let shown = outlines.clone();
        workers::spawn("recordings", move || {
            let _ = rustix::process::nice(NICENESS);
            // After a fault it begins again with the next song that is wanted.
            for wish in &wished {
                let Wish::Song(wanted) = wish else { continue };
                let (wanted, wished, outlines, events, deliver) =
                    (*wanted, &wished, &shown, &events, &deliver);
                let (files, spare, loads) = Default::default();
                let worker = Worker { wanted, wished, files, spare, loads, outlines, events, deliver };
                survive(events, "loading audio clips", || worker.run());
            }
        });
        Self { wishes, outlines }
    }

    pub fn want(&self, wanted: Wanted) {
        let _ = self.wishes.send(Wish::Song(Box::new(wanted)));
    }

    pub(super) fn heed(&self, action: AudioAction) {
        let _ = self.wishes.send(Wish::Action(action));
    }

    pub(super) fn outline(&self, path: &str) -> Option<Arc<Outline>> {
        lock(&self.outlines).get(path).cloned()
    }
}

/// Where a file was found, and when it last changed.
type Origin = (PathBuf, Option<SystemTime>);

#[derive(Clone)]
struct Recording {
    origin: Origin,
    sample: Arc<Sample>,
    outline: Arc<Outline>,
    state: RecordingState,
}

struct File {
    path: String,
    origin: Option<Origin>,
    state: RecordingState,
    /// While a changed file loads, it is the old sound.
    recording: Option<Recording>,
}

impl File {
    fn is_loading(&self) -> bool {
        matches!(self.state, RecordingState::Loading { .. })
    }
}

const WAITING: RecordingState = RecordingState::Loading { fraction: 0.0 };

struct Worker<'a> {
    wanted: Wanted,
    wished: &'a Receiver<Wish>,
    files: Vec<File>,
    spare: Vec<Recording>,
    loads: u32,
    outlines: &'a Outlines,
    events: &'a Events,
    deliver: &'a dyn Fn(Recordings),
}

impl Worker<'_> {
    fn run(mut self) {
        self.survey(true);
        loop {
            let next = self.files.iter().find(|file| file.is_loading()).map(|file| file.path.clone());
            match (self.wished.recv_timeout(if next.is_some() { Duration::ZERO } else { LOOK_EVERY }), next) {
                (Ok(wish), _) => self.heed(wish),
                (Err(RecvTimeoutError::Disconnected), _) => return,
                (Err(RecvTimeoutError::Timeout), Some(path)) => self.load(&path),
                (Err(RecvTimeoutError::Timeout), None) => self.survey(false),
            }
        }
    }

    fn heed(&mut self, wish: Wish) {
        match wish {
            Wish::Song(next) => {
                if (next.opening, next.rate) != (self.wanted.opening, self.wanted.rate) {
                    (self.files, self.spare) = Default::default();
                }
                self.wanted = *next;
            }
            Wish::Action(action) => {
                for file in &mut self.files {
                    match (&action, &file.state) {
                        (AudioAction::CancelLoading, RecordingState::Loading { .. }) => {
                            (file.state, file.recording) = (RecordingState::Cancelled, None);
                        }
                        (
                            AudioAction::Reload,
                            RecordingState::Cancelled | RecordingState::Unreadable { .. },
                        ) => {
                            file.state = WAITING;
                        }
                        _ => {}
                    }
                }
            }
        }
        self.survey(true);
    }

    /// Brings the list of files into step with the song and the disk.
    fn survey(&mut self, mut has_changed: bool) {
        let Wanted { song, base, .. } = &self.wanted;
        let mut old = std::mem::take(&mut self.files);
        for path in song.audio_files() {
            let known = old.iter().position(|file| file.path == path).map(|index| old.remove(index));
            let modified = |file: &PathBuf| file.metadata().and_then(|it| it.modified()).ok();
            let origin = paths::find(base, path).map(|file| (file.clone(), modified(&file)));
            self.files.push(match known {
                Some(file) if file.origin == origin => file,
                known => {
                    has_changed = true;
                    if origin.is_none() {
                        let file = base.join(path);
                        self.events.warn(format!("A clip is silent, as {} is missing.", file.display()));
                    }
                    let state = if origin.is_some() { WAITING } else { RecordingState::Missing };
                    let recording = known.and_then(|file| file.recording).filter(|_| origin.is_some());
                    File { path: path.into(), origin, state, recording }
                }
            });
        }
        self.spare.splice(..0, old.into_iter().filter_map(|file| file.recording));
        self.spare.truncate(SPARE);
        if has_changed {
            self.publish();
        }
    }

    fn load(&mut self, path: &str) {
        let (base, rate) = (self.wanted.base.clone(), self.wanted.rate);
        let Some(origin) = self.file(path).and_then(|file| file.origin.clone()) else { return };
        let held = self.files.iter().filter_map(|file| file.recording.as_ref()).chain(&self.spare);
        let held = held.into_iter().find(|it| it.origin == origin).cloned();
        self.spare.retain(|it| it.origin != origin);
        let outcome = held.map(Ok).unwrap_or_else(|| {
            let audio = load_recording(&base, path, rate, &mut |it| self.go_on(path, &origin, rate, it))?;
            self.loads += 1;
            let state = RecordingState::Ready {
                seconds: Seconds(audio.left.len() as f64 / f64::from(audio.rate)),
                channels: 1 + usize::from(audio.right.is_some()),
                version: self.loads,
            };
            let outline = Arc::new(Outline::of(&audio));
            let sample = Arc::new(Sample::new(audio.left, audio.right));
            lock_in_memory([&sample].into_iter());
            Ok(Recording { origin, outline, sample, state })
        });
        let loaded = match outcome {
            Ok(recording) => (recording.state.clone(), Some(recording)),
            Err(SessionError::Cancelled) => return,
            Err(error) => {
                self.events.warn(format!("A clip is silent: {error}."));
                (RecordingState::Unreadable { problem: error.to_string() }, None)
            }
        };
        if let Some(file) = self.file(path) {
            (file.state, file.recording) = loaded;
        }
        self.publish();
    }

    /// In the middle of a load: takes up what has been asked meanwhile, and says whether it is still wanted.
    fn go_on(&mut self, path: &str, origin: &Origin, rate: SampleRate, fraction: f32) -> ControlFlow<()> {
        loop {
            match self.wished.try_recv() {
                Ok(wish) => self.heed(wish),
                Err(TryRecvError::Empty) => break,
                Err(TryRecvError::Disconnected) => return ControlFlow::Break(()),
            }
        }
        let is_same_rate = self.wanted.rate == rate;
        let is_wanted =
            |it: &&mut File| is_same_rate && it.is_loading() && it.origin.as_ref() == Some(origin);
        let Some(file) = self.file(path).filter(is_wanted) else { return ControlFlow::Break(()) };
        // In hundredths, so that no more than that many events are sent.
        file.state = RecordingState::Loading { fraction: (fraction * 100.0).floor() / 100.0 };
        self.report();
        ControlFlow::Continue(())
    }

    fn file(&mut self, path: &str) -> Option<&mut File> {
        self.files.iter_mut().find(|file| file.path == path)
    }

    /// The sound goes first, so that whoever plays on hearing that it is ready has it.
    fn publish(&self) {
        let loaded = || self.files.iter().filter_map(|it| Some((it.path.clone(), it.recording.as_ref()?)));
        *lock(self.outlines) = loaded().map(|(path, it)| (path, it.outline.clone())).collect();
        let samples = loaded().map(|(path, it)| (path, it.sample.clone())).collect();
        (self.deliver)(Recordings { opening: self.wanted.opening, rate: self.wanted.rate, samples });
        self.report();
    }

    fn report(&self) {
        let status = |file: &File| RecordingStatus { path: file.path.clone(), state: file.state.clone() };
        self.events.update(Event::Audio(AudioStatus { files: self.files.iter().map(status).collect() }));
    }
}

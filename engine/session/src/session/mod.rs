//! The façade.

mod commands;
mod options;

use std::path::PathBuf;
use std::sync::atomic::AtomicI64;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use backbeat_model::{EffectInfo, EffectKind, Gesture, InstrumentId, Snap, SongChanges};
pub use options::Options;

use crate::audio::AudioDesk;
use crate::compiler::{self, Job};
use crate::compose::ComposeDesk;
use crate::editor::Editor;
use crate::events::Events;
use crate::export::ExportDesk;
use crate::finding::FindDesk;
use crate::imports::ImportDesk;
use crate::kits::KitDesk;
use crate::live::LiveDesk;
use crate::mixing::{MixDesk, PluginService};
use crate::protocol::{
    AudioAnswer, AudioQuery, ComposeAnswer, ComposeQuery, Event, FindAnswer, FindQuery, HistoryList,
    LibraryPage, LibraryQuery, Preview, Settings, Waveform,
};
use crate::runtime::{self, Request, Surroundings};
use crate::samples::SampleDesk;
use crate::saving::SavingDesk;
use crate::shared::Shared;
use crate::sounds::Loader;
use crate::store::Store;
use crate::{Document, Library, SessionError, lock};

/// Closing a client of a stalled server blocks for as long as that server stalls.
const CLOSING_PATIENCE: Duration = Duration::from_secs(5);

pub struct Session {
    editor: Arc<Mutex<Editor>>,
    jobs: Sender<Job>,
    events: Events,
    store: Store,
    loader: Loader,
    playhead: Arc<AtomicI64>,
    runtime: Mutex<Option<JoinHandle<()>>>,
    exports: ExportDesk,
    kits: KitDesk,
    samples: SampleDesk,
    saving: SavingDesk,
    imports: ImportDesk,
    compose: ComposeDesk,
    finding: FindDesk,
    audio: AudioDesk,
    live: LiveDesk,
    mixing: MixDesk,
}

impl Session {
    /// Starts on the demo song.
    pub fn start(options: Options) -> Self {
        Self::start_with(options, Document::demo(), |_| {})
    }

    /// `adjust` can override the stored settings for this run.
    pub fn start_with(options: Options, document: Document, adjust: impl FnOnce(&mut Settings)) -> Self {
        let (events, (requests, inbox)) = (Events::default(), mpsc::channel());
        let store = Store::open(options.settings_file.clone(), options.remembers, events.clone());
        let mut settings = store.get(|stored| stored.settings.clone());
        adjust(&mut settings);
        events.update(Event::Settings(settings.clone()));

        let jobs = compiler::start(requests.clone(), events.clone());
        let library = Library::open(options.library_folder.clone());
        let editor =
            Arc::new(Mutex::new(Editor::new(document, library, jobs.clone(), store.clone(), events.clone())));
        let kits = requests.clone();
        let loader = Loader::start(events.clone(), move |rate, kit| drop(kits.send(Request::Kit(rate, kit))));
        let playhead = Arc::<AtomicI64>::default();
        let shared = Shared {
            options: options.clone(),
            editor: editor.clone(),
            events: events.clone(),
            store: store.clone(),
            loader: loader.clone(),
            jobs: jobs.clone(),
        };
        let plugins = PluginService::start(requests.clone(), events.clone());
        let mixing = MixDesk { shared: shared.clone(), plugins: plugins.clone() };
        let surroundings = Surroundings {
            options,
            editor: editor.clone(),
            events: events.clone(),
            store: store.clone(),
            loader: loader.clone(),
            plugins,
            playhead: playhead.clone(),
        };
        let runtime = runtime::start(surroundings, settings, requests, inbox);
        Self {
            editor,
            jobs,
            events,
            store,
            loader,
            playhead,
            runtime: Mutex::new(Some(runtime)),
            exports: ExportDesk::new(shared.clone()),
            kits: KitDesk::start(shared.clone()),
            samples: SampleDesk::start(shared.clone()),
            saving: SavingDesk::new(shared.clone()),
            imports: ImportDesk::start(shared.clone()),
            compose: ComposeDesk::start(shared.clone()),
            finding: FindDesk::start(shared.clone()),
            audio: AudioDesk::start(shared.clone()),
            live: LiveDesk::start(shared.clone()),
            mixing,
        }
    }

    /// From now on, journals unsaved changes in `folder` and watches the song's file. What other sessions have left
    /// there is offered in a `saving` event. The usual folder is [`crate::recovery_folder`].
    pub fn keep_journal(&self, folder: PathBuf) {
        self.saving.keep_journal(folder);
    }

    /// Replaces the subscriber, which is called on any thread and must not call the session.
    pub fn subscribe(&self, subscriber: impl Fn(Event) + Send + Sync + 'static) {
        let editor = lock(&self.editor);
        self.events.subscribe(Box::new(subscriber), Event::Song(Box::new(SongChanges::whole(editor.song()))));
    }

    pub fn preview(&self, gesture: &Gesture, snap: Snap) -> Result<Preview, SessionError> {
        let editor = lock(&self.editor);
        let (song, catalog) = (editor.song(), editor.library.catalog());
        let edit = gesture.to_edit(song, snap, catalog)?;
        Ok(Preview { changes: SongChanges::between(song, &edit.apply(song, catalog)?), edit })
    }

    pub fn search_library(&self, query: &LibraryQuery) -> LibraryPage {
        let editor = lock(&self.editor);
        self.store.get(|stored| editor.library.search(query, &stored.favourites))
    }

    pub fn ask_compose(&self, query: ComposeQuery) -> Result<ComposeAnswer, SessionError> {
        self.compose.ask(query)
    }

    pub fn ask_find(&self, query: FindQuery) -> Result<FindAnswer, SessionError> {
        self.finding.ask(query)
    }

    pub fn ask_audio(&self, query: AudioQuery) -> Result<AudioAnswer, SessionError> {
        self.audio.ask(query)
    }

    pub fn history(&self) -> HistoryList {
        let editor = lock(&self.editor);
        let history = editor.document().history();
        HistoryList { labels: history.labels().map(Into::into).collect(), done: history.steps_done() }
    }

    /// A plugin's takes a moment, and fails if it is not installed.
    pub fn effect_info(&self, kind: &EffectKind) -> Result<EffectInfo, SessionError> {
        self.mixing.describe(kind)
    }

    /// `None` until the drum has loaded, and if it has no sample.
    pub fn waveform(&self, instrument: InstrumentId, points: usize) -> Option<Waveform> {
        self.loader.waveform(instrument, points)
    }

    /// Brings the journal up to date, releases every MIDI note, closes the JACK client and cancels an export.
    /// Dropping the session does so too.
    pub fn shut_down(&self) {
        self.saving.shut_down();
        self.request(Request::ShutDown);
        self.exports.cancel();
        let (Some(runtime), deadline) = (lock(&self.runtime).take(), Instant::now() + CLOSING_PATIENCE)
        else {
            return;
        };
        while !runtime.is_finished() {
            if Instant::now() > deadline {
                return tracing::warn!("The audio server does not answer; leaving without it.");
            }
            thread::sleep(Duration::from_millis(2));
        }
    }

    fn request(&self, request: Request) {
        let _ = self.jobs.send(Job::Pass(request));
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.shut_down();
    }
}

//! The façade.

use std::path::PathBuf;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use backbeat_model::{
    Edit, EffectInfo, EffectKind, Gesture, InstrumentId, Snap, SongChanges, Tick, find_library_pattern,
    find_region, limits, within,
};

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
    AudioAnswer, AudioQuery, Command, ComposeAnswer, ComposeQuery, Event, FindAnswer, FindQuery, HistoryList,
    LibraryPage, LibraryQuery, Preview, Settings, Waveform,
};
use crate::runtime::{self, Request, Surroundings};
use crate::samples::SampleDesk;
use crate::saving::SavingDesk;
use crate::shared::Shared;
use crate::sounds::{Loader, chosen_files};
use crate::store::{Store, Stored};
use crate::{Document, Export, Library, SessionError, catalog, lock};

/// Closing a client of a stalled server blocks for as long as that server stalls.
const CLOSING_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Debug, Clone)]
pub struct Options {
    pub client_name: String,
    /// Makes the remembered connections, or else connects to the playback ports.
    pub connects: bool,
    /// Plays through the default sound device while there is no server.
    pub uses_device: bool,
    pub settings_file: Option<PathBuf>,
    /// Holds the user's own patterns.
    pub library_folder: Option<PathBuf>,
    /// Writes changes to the settings file.
    pub remembers: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            client_name: "backbeat".into(),
            connects: true,
            uses_device: true,
            settings_file: dirs::config_dir().map(|folder| folder.join("backbeat/settings.json")),
            library_folder: Library::default_folder(),
            remembers: true,
        }
    }
}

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

    /// The changes to the song and the project have been sent when it returns. Sound follows at once.
    pub fn execute(&self, command: Command) -> Result<(), SessionError> {
        let editor = || lock(&self.editor);
        match command {
            Command::Edit { edit } => editor().apply(&edit)?,
            Command::Gesture { gesture, snap } => {
                let mut editor = editor();
                let edit = gesture.to_edit(editor.song(), snap, editor.library.catalog())?;
                editor.apply(&edit)?;
            }
            Command::Undo => editor().change(Document::undo),
            Command::Redo => editor().change(Document::redo),
            Command::GoToStep { steps } => editor().change(|document| document.go_to_step(steps)),
            Command::Copy { region_ids } => editor().copy(&region_ids)?,
            Command::Paste { track_id, tick } => editor().paste(track_id, tick)?,

            Command::NewSong { demo } => {
                editor().replace(if demo { Document::demo() } else { Document::new("Untitled") });
                self.saving.look();
            }
            Command::Open { path } => self.saving.open(&path, || self.imports.open(&path))?,
            Command::Save => self.saving.save(Document::save)?,
            Command::SaveAs { path, replace } => self.saving.save(|it| it.save_as(&path, replace))?,
            Command::Saving { action } => self.saving.execute(action)?,
            Command::Export { path, rate, bits } => self.exports.start(Export { path, rate, bits })?,
            Command::ExportAudio { request } => self.exports.start_request(request)?,
            Command::CancelExport => self.exports.cancel(),

            Command::Kit { action } => self.kits.execute(action)?,
            Command::Samples { action } => self.samples.execute(action)?,
            Command::Import { action } => self.imports.execute(action)?,
            Command::Compose { action } => self.compose.execute(action)?,
            Command::Find { action } => self.finding.execute(action)?,
            Command::Audio { action } => self.audio.execute(action)?,
            Command::Live { action } => self.live.execute(action)?,
            Command::Mixer { action } => self.mixing.execute(action)?,

            Command::Play => self.request(Request::Play),
            Command::Stop => self.request(Request::Stop),
            Command::Locate { tick, snap } => {
                let song = editor().song().clone();
                let tick = snap.map_or(tick, |snap| snap.apply(&song, tick, None));
                self.request(Request::Locate(tick.clamp(Tick::ZERO, song.meter_map.last_tick())));
            }
            Command::LocateTo { text } => {
                let tick = editor().song().parse_place(&text).map_err(SessionError::Refused)?;
                self.request(Request::Locate(tick));
            }
            Command::TapTempo => editor().tap(Instant::now(), Tick(self.playhead.load(Relaxed)))?,
            Command::Capture { enabled } => self.request(Request::Capture(enabled)),
            Command::TakeTimebase => self.request(Request::TakeTimebase),

            Command::Record { region_id, division } => {
                find_region(editor().song(), &region_id)?;
                let checked = division.map_or(Ok(()), |it| within("the division", it, &limits::DIVISION));
                checked.map_err(SessionError::Refused)?;
                self.request(Request::Record(region_id, division));
            }
            Command::StopRecording => self.request(Request::StopRecording),

            Command::Audition { library_id } => {
                let editor = editor();
                let find =
                    |id: String| find_library_pattern(editor.library.catalog(), &id).cloned().map(Box::new);
                self.request(Request::Audition(library_id.map(find).transpose()?));
            }
            Command::SetFavourite { library_id, favourite } => {
                self.store.change(|Stored { favourites, .. }| {
                    _ = if favourite {
                        favourites.insert(library_id.clone())
                    } else {
                        favourites.remove(&library_id)
                    };
                });
                editor().announce_library();
            }
            Command::SaveToLibrary { details } => {
                let mut editor = editor();
                let song = editor.song().clone();
                editor.library.save(&song, details)?;
                editor.announce_library();
            }
            Command::RemoveFromLibrary { library_id } => {
                let mut editor = editor();
                editor.library.remove(&library_id)?;
                editor.announce_library();
            }

            Command::PreviewHit { instrument_id, velocity } => {
                if !(0.0..=1.0).contains(&velocity) {
                    return Err(SessionError::Refused(format!(
                        "the velocity is {velocity}; it must be from 0 to 1"
                    )));
                }
                self.request(Request::Preview(instrument_id, velocity));
            }
            Command::PreviewMix { instrument_id, gain, pan } => {
                // The edit that the drag will end in knows which values are allowed.
                Edit::UpdateInstrument {
                    instrument_id,
                    name: None,
                    gain: Some(gain),
                    pan: Some(pan),
                    timing_ms: None,
                }
                .apply(editor().song(), catalog())?;
                self.request(Request::Fader(instrument_id, gain, pan));
            }
            Command::LoadSamples { instrument_id, paths } => {
                let sample_paths = chosen_files(&paths)?;
                editor().apply(&Edit::SetSamples { instrument_id, sample_paths })?;
            }

            Command::SetSettings { settings } => {
                settings.check().map_err(SessionError::Refused)?;
                self.request(Request::Settings(settings.clone()));
                self.store.change(|stored| stored.settings = settings.clone());
                self.events.update(Event::Settings(settings));
            }
            Command::SetConnections { port, peers } => self.request(Request::Connect { port, peers }),
            Command::DismissError => self.request(Request::DismissError),
        }
        Ok(())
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

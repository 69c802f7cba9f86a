mod audio;
mod compose;
mod crashes;
mod documents;
mod exports;
mod finding;
mod hosting;
mod imports;
mod kits;
mod library;
mod live;
mod mixing;
mod recording;
mod releases;
mod samples;
mod saving;
mod settings;
mod timebase;

use std::path::Path;
use std::sync::{Arc, Mutex};

use backbeat_model::Song;
use backbeat_session::protocol::*;
use backbeat_session::{Document, Options, Session};
use backbeat_testkit::{songs, wait_for};
use serde_json::{Value, json};

const LEFT: &str = "backbeat:out_l";

/// A session, and all that it has sent to its view.
struct View {
    session: Session,
    events: Arc<Mutex<Vec<Event>>>,
}

impl View {
    /// Keeps its song and its settings in `home`.
    fn open(home: &Path, song: &Song) -> Self {
        let view = Self::on(home, Document::open(&songs::save(song, home)).unwrap());
        view.await_kit();
        view.await_state("the first cycle", |_| true);
        view
    }

    fn on(home: &Path, document: Document) -> Self {
        let options = Options { settings_file: Some(home.join("settings.json")), ..Options::default() };
        let (session, events) =
            (Session::start_with(options, document, |_| {}), Arc::<Mutex<Vec<Event>>>::default());
        let sent = events.clone();
        session.subscribe(move |event| sent.lock().unwrap().push(event));
        Self { session, events }
    }

    fn with_journal(self, home: &Path) -> Self {
        self.session.keep_journal(home.join("recovery"));
        self
    }

    fn attempt(&self, command: Value) -> Result<(), String> {
        self.session.execute(serde_json::from_value(command).unwrap()).map_err(|error| error.to_string())
    }

    #[track_caller]
    fn send(&self, command: Value) {
        self.attempt(command).unwrap();
    }

    #[track_caller]
    fn edit(&self, edit: Value) {
        self.send(json!({ "type": "edit", "edit": edit }));
    }

    #[track_caller]
    fn save_action(&self, action: Value) {
        self.send(json!({ "type": "saving", "action": action }));
    }

    #[track_caller]
    fn set(&self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings();
        change(&mut settings);
        self.session.execute(Command::SetSettings { settings }).unwrap();
    }

    fn latest<T>(&self, pick: impl Fn(&Event) -> Option<T>) -> Option<T> {
        self.events.lock().unwrap().iter().rev().find_map(pick)
    }

    fn settings(&self) -> Settings {
        self.latest(|event| if let Event::Settings(it) = event { Some(it.clone()) } else { None }).unwrap()
    }

    fn project(&self) -> ProjectStatus {
        self.latest(|event| if let Event::Project(it) = event { Some(it.clone()) } else { None }).unwrap()
    }

    fn saving(&self) -> SavingStatus {
        self.latest(|event| if let Event::Saving(it) = event { Some(it.clone()) } else { None })
            .unwrap_or_default()
    }

    fn name(&self) -> String {
        self.latest(|event| if let Event::Song(it) = event { Some(it.header.name.clone()) } else { None })
            .unwrap()
    }

    /// The song as a save gives it.
    fn saved_song(&self) -> Song {
        self.send(json!({ "type": "save" }));
        Document::open(&self.project().path.unwrap()).unwrap().song().clone()
    }

    #[track_caller]
    fn await_state(&self, what: &str, holds: impl Fn(&RuntimeState) -> bool) -> RuntimeState {
        let state = |event: &Event| if let Event::Runtime(it) = event { Some(it.clone()) } else { None };
        wait_for(what, || self.latest(state).filter(&holds))
    }

    #[track_caller]
    fn await_kit(&self) -> Vec<SoundStatus> {
        let sounds = |event: &Event| if let Event::Kit(it) = event { Some(it.sounds.clone()) } else { None };
        wait_for("the kit", || {
            self.latest(sounds).filter(|all| all.iter().all(|it| it.state != SoundState::Loading))
        })
    }

    #[track_caller]
    fn await_notice(&self, words: &str) {
        let says =
            |event: &Event| matches!(event, Event::Notice(it) if it.message.contains(words)).then_some(());
        wait_for(words, || self.latest(says));
    }
}

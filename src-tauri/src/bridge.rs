//! The commands that the front end can call. Its side of them is `frontend/src/engine/client.ts`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use backbeat_model::{EffectInfo, EffectKind, Gesture, InstrumentId, Kit, ParameterValues, SampleRate, Snap};
use backbeat_session::protocol::{
    AudioAnswer, AudioQuery, Command, ComposeAnswer, ComposeQuery, Event, FindAnswer, FindQuery, HistoryList,
    LibraryPage, LibraryQuery, Notice, NoticeLevel, Preview, Waveform,
};
use backbeat_session::{AUDIO_EXTENSIONS, Session};
use serde::Serialize;
use tauri::State;
use tauri::ipc::Channel;

use crate::sections::{SentSections, Trimmed};

const MOST_POINTS: usize = 4096;

pub struct Bridge {
    session: Arc<Session>,
    sections: Arc<SentSections>,
    /// Counts the events sent to the present page.
    events_sent: Mutex<Arc<AtomicU64>>,
    /// What went wrong while there was no page to tell.
    untold: Mutex<Vec<String>>,
}

impl Bridge {
    pub fn new(session: Arc<Session>) -> Self {
        Self { session, sections: Arc::default(), events_sent: Mutex::default(), untold: Mutex::default() }
    }

    pub fn tell_next_page(&self, warning: String) {
        tracing::warn!("{warning}");
        self.untold.lock().unwrap_or_else(PoisonError::into_inner).push(warning);
    }

    /// Keeps what may wait for a disk or a lock off the threads that serve the window.
    async fn blocking<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Session) -> T + Send + 'static,
    ) -> Result<T, String> {
        let session = self.session.clone();
        let fault =
            |_| "Backbeat met a fault of its own, and that was not done. The song is unharmed.".into();
        tauri::async_runtime::spawn_blocking(move || work(&session)).await.map_err(fault)
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Catalog {
    kits: Vec<Kit>,
    audio_extensions: &'static [&'static str],
    home_folder: String,
}

#[tauri::command]
pub fn catalog() -> Catalog {
    Catalog {
        kits: backbeat_session::catalog().kits.clone(),
        audio_extensions: AUDIO_EXTENSIONS,
        home_folder: std::env::home_dir().unwrap_or_default().to_string_lossy().into(),
    }
}

#[tauri::command]
pub async fn subscribe(bridge: State<'_, Bridge>, events: Channel<Trimmed<Event>>) -> Result<(), String> {
    let sent = Arc::new(AtomicU64::new(0));
    *bridge.events_sent.lock().unwrap_or_else(PoisonError::into_inner) = sent.clone();
    let sections = bridge.sections.clone();
    let forward = move |event| {
        // It fails only when the page has gone.
        if events.send(sections.trim_event(event)).is_ok() {
            sent.fetch_add(1, Ordering::SeqCst);
        }
    };
    for message in bridge.untold.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        forward(Event::Notice(Notice { level: NoticeLevel::Warning, message }));
    }
    bridge.blocking(|session| session.subscribe(forward)).await
}

/// Returns how many events have been sent, so that the page can wait for those that the command caused.
#[tauri::command]
pub async fn execute(bridge: State<'_, Bridge>, command: Command) -> Result<u64, String> {
    bridge.blocking(|session| session.execute(command).map_err(|error| error.to_string())).await??;
    Ok(bridge.events_sent.lock().unwrap_or_else(PoisonError::into_inner).load(Ordering::SeqCst))
}

#[tauri::command]
pub async fn preview(
    bridge: State<'_, Bridge>,
    gesture: Gesture,
    snap: Snap,
) -> Result<Trimmed<Preview>, String> {
    let preview = bridge.blocking(move |session| session.preview(&gesture, snap)).await?;
    Ok(bridge.sections.trim_preview(preview.map_err(|error| error.to_string())?))
}

#[tauri::command]
pub async fn search_library(bridge: State<'_, Bridge>, query: LibraryQuery) -> Result<LibraryPage, String> {
    bridge.blocking(move |session| session.search_library(&query)).await
}

#[tauri::command]
pub async fn ask_compose(bridge: State<'_, Bridge>, query: ComposeQuery) -> Result<ComposeAnswer, String> {
    bridge.blocking(move |session| session.ask_compose(query).map_err(|error| error.to_string())).await?
}

#[tauri::command]
pub async fn ask_find(bridge: State<'_, Bridge>, query: FindQuery) -> Result<FindAnswer, String> {
    bridge.blocking(move |session| session.ask_find(query).map_err(|error| error.to_string())).await?
}

#[tauri::command]
pub async fn ask_audio(bridge: State<'_, Bridge>, query: AudioQuery) -> Result<AudioAnswer, String> {
    bridge.blocking(move |session| session.ask_audio(query).map_err(|error| error.to_string())).await?
}

#[tauri::command]
pub async fn history(bridge: State<'_, Bridge>) -> Result<HistoryList, String> {
    bridge.blocking(Session::history).await
}

#[tauri::command]
pub async fn waveform(
    bridge: State<'_, Bridge>,
    instrument_id: InstrumentId,
    points: usize,
) -> Result<Option<Waveform>, String> {
    bridge.blocking(move |session| session.waveform(instrument_id, points.min(MOST_POINTS))).await
}

#[tauri::command]
pub async fn effect_info(bridge: State<'_, Bridge>, kind: EffectKind) -> Result<EffectInfo, String> {
    bridge.blocking(move |session| session.effect_info(&kind).map_err(|error| error.to_string())).await?
}

#[tauri::command(async)]
pub fn equaliser_curve(parameters: ParameterValues, points: usize) -> Vec<f32> {
    backbeat_session::equaliser_curve(&parameters, SampleRate::DEFAULT, points.min(MOST_POINTS))
}

#[tauri::command(async)]
pub fn file_exists(path: PathBuf) -> bool {
    path.exists()
}

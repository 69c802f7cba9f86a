//! The one façade of the engine: commands in, state out. It owns the document, the library and the threads.

mod audio;
mod catalog;
mod compiler;
mod compose;
mod document;
mod editor;
mod error;
mod events;
pub mod export;
mod finding;
pub mod imports;
pub mod kits;
mod library;
mod live;
mod log;
mod mixing;
mod process;
pub mod protocol;
mod runtime;
mod samples;
mod saving;
mod session;
mod shared;
mod sounds;
mod store;
mod tap;
mod workers;

pub use backbeat_effects::equaliser_curve;
pub use backbeat_formats::audio::EXTENSIONS as AUDIO_EXTENSIONS;
pub use backbeat_jack::check_client_name;
pub use catalog::catalog;
pub use document::Document;
pub use error::SessionError;
pub use export::{Export, Exported};
pub use library::Library;
pub use log::log_file;
pub use process::{on_termination, start_logging};
pub use saving::recovery_folder;
pub use session::{Options, Session};
pub use store::check_settings;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Goes on after another thread's panic: what our locks guard is replaced whole, never left half changed.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

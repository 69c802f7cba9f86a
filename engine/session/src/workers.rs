//! Threads whose faults are told to the user. The document is replaced whole or not at all, so none can harm it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

use crate::events::Events;
use crate::{SessionError, lock};

pub(crate) const FAULT: &str = "Backbeat met a fault of its own";
/// Keeps a fault that comes again and again from filling the log.
pub(crate) const AFTER_FAULT: Duration = Duration::from_secs(1);

/// The name is for the log, should it panic.
pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> JoinHandle<()> {
    Builder::new().name(name.into()).spawn(work).expect("the system gives a thread")
}

/// For a thread that does one task and ends.
pub(crate) fn spawn_task(
    name: &str,
    doing: &'static str,
    events: Events,
    work: impl FnOnce() + Send + 'static,
) -> JoinHandle<()> {
    spawn(name, move || _ = survive(&events, doing, work))
}

/// Room for one task at a time, which can be cancelled.
#[derive(Default)]
pub(crate) struct TaskSlot(Mutex<Option<(JoinHandle<()>, Arc<AtomicBool>)>>);

impl TaskSlot {
    /// `start` is given a flag, which is set to cancel the task, and which the task sets when its work is done.
    pub fn begin(
        &self,
        if_taken: &str,
        start: impl FnOnce(Arc<AtomicBool>) -> JoinHandle<()>,
    ) -> Result<(), SessionError> {
        let mut slot = lock(&self.0);
        if let Some((finished, _)) = slot.take_if(|(_, is_over)| is_over.load(Relaxed)) {
            let _ = finished.join();
        }
        if slot.is_some() {
            return Err(SessionError::Refused(if_taken.into()));
        }
        let is_over = Arc::<AtomicBool>::default();
        *slot = Some((start(is_over.clone()), is_over));
        Ok(())
    }

    /// Returns once the task has ended.
    pub fn cancel(&self) {
        if let Some((thread, is_over)) = lock(&self.0).take() {
            is_over.store(true, Relaxed);
            let _ = thread.join();
        }
    }
}

/// For work that has its own way to report an error.
pub(crate) fn attempt<T>(work: impl FnOnce() -> Result<T, SessionError>) -> Result<T, SessionError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(SessionError::Refused(FAULT.into())))
}

/// Gives `None`, and warns, if `work` panics.
pub(crate) fn survive<T>(events: &Events, doing: &str, work: impl FnOnce() -> T) -> Option<T> {
    let warn = |_: &_| {
        events.warn(format!(
            "{FAULT} while {doing}. The song is unharmed. If something no longer works, save and start Backbeat again."
        ))
    };
    catch_unwind(AssertUnwindSafe(work)).inspect_err(warn).ok()
}

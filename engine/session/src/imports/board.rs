//! The import status, which the desk and its threads both change.

use std::sync::{Arc, Mutex};

use crate::events::Events;
use crate::lock;
use crate::protocol::{Event, ImportStatus};

#[derive(Clone)]
pub(super) struct Board {
    status: Arc<Mutex<ImportStatus>>,
    events: Events,
}

impl Board {
    pub fn new(events: Events) -> Self {
        Self { status: Arc::default(), events }
    }

    /// Sends the status as the change leaves it.
    pub fn change(&self, change: impl FnOnce(&mut ImportStatus)) {
        let status = &mut *lock(&self.status);
        change(status);
        status.busy = status.folders.iter().any(|folder| folder.reading);
        self.events.update(Event::Import(status.clone()));
    }
}

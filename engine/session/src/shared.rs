//! What each part of the session is handed.

use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard};

use crate::compiler::Job;
use crate::editor::Editor;
use crate::events::Events;
use crate::runtime::Request;
use crate::sounds::Loader;
use crate::store::Store;
use crate::{Options, lock};

#[derive(Clone)]
pub(crate) struct Shared {
    pub options: Options,
    pub editor: Arc<Mutex<Editor>>,
    pub events: Events,
    pub store: Store,
    pub loader: Loader,
    pub jobs: Sender<Job>,
}

impl Shared {
    /// It reaches the runtime after every edit made so far.
    pub fn request(&self, request: Request) {
        let _ = self.jobs.send(Job::Pass(request));
    }

    /// Every edit waits while this is held.
    pub fn editor(&self) -> MutexGuard<'_, Editor> {
        lock(&self.editor)
    }
}

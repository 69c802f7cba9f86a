//! What each part of the session is handed.

use std::sync::{Arc, Mutex, MutexGuard};

use crate::editor::Editor;
use crate::events::Events;
use crate::sounds::Loader;
use crate::store::Store;
use crate::{Options, lock};

#[derive(Clone)]
#[allow(dead_code)]
pub(crate) struct Shared {
    pub options: Options,
    pub editor: Arc<Mutex<Editor>>,
    pub events: Events,
    pub store: Store,
    pub loader: Loader,
}

impl Shared {
    /// Every edit waits while this is held.
    pub fn editor(&self) -> MutexGuard<'_, Editor> {
        lock(&self.editor)
    }
}

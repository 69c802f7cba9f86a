//! Other programs' songs and grooves, in and out.

use crate::SessionError;
use crate::protocol::ImportAction;
use crate::shared::Shared;

pub(crate) struct ImportDesk {
    shared: Shared,
}

impl ImportDesk {
    pub fn start(shared: Shared) -> Self {
        Self { shared }
    }

    pub fn open(&self, path: &std::path::Path) -> Result<(), SessionError> {
        crate::Document::open(path).map(|document| self.shared.editor().replace(document))
    }

    pub fn execute(&self, _action: ImportAction) -> Result<(), SessionError> {
        Ok(())
    }
}

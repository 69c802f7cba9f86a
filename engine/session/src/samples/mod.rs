//! The files of a song's samples: adding, relinking and collecting them.

use crate::SessionError;
use crate::protocol::SampleAction;
use crate::shared::Shared;

pub(crate) struct SampleDesk {
    _shared: Shared,
}

impl SampleDesk {
    pub fn start(shared: Shared) -> Self {
        Self { _shared: shared }
    }

    pub fn execute(&self, _action: SampleAction) -> Result<(), SessionError> {
        Ok(())
    }
}

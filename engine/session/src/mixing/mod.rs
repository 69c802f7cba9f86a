//! The mixer at run time.

use crate::SessionError;
use crate::protocol::MixerAction;
use crate::shared::Shared;

pub(crate) struct MixDesk {
    _shared: Shared,
}

impl MixDesk {
    pub fn start(shared: Shared) -> Self {
        Self { _shared: shared }
    }

    pub fn execute(&self, _action: MixerAction) -> Result<(), SessionError> {
        Ok(())
    }
}

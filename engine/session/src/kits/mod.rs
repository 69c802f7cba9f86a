//! Finding, reading and saving kits.

use crate::SessionError;
use crate::protocol::KitAction;
use crate::shared::Shared;

pub(crate) struct KitDesk {
    _shared: Shared,
}

impl KitDesk {
    pub fn start(shared: Shared) -> Self {
        Self { _shared: shared }
    }

    pub fn execute(&self, _action: KitAction) -> Result<(), SessionError> {
        Ok(())
    }
}

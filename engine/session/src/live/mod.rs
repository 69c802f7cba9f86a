//! Playing live.

use crate::SessionError;
use crate::protocol::LiveAction;
use crate::shared::Shared;

pub(crate) struct LiveDesk;

impl LiveDesk {
    pub fn start(_shared: Shared) -> Self {
        Self
    }

    pub fn execute(&self, action: LiveAction) -> Result<(), SessionError> {
        match action {}
    }
}

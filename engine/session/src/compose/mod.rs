//! Composing a song and shaping its regions.

use crate::SessionError;
use crate::protocol::{ComposeAction, ComposeAnswer, ComposeQuery};
use crate::shared::Shared;

pub(crate) struct ComposeDesk;

impl ComposeDesk {
    pub fn start(_shared: Shared) -> Self {
        Self
    }

    pub fn execute(&self, action: ComposeAction) -> Result<(), SessionError> {
        match action {}
    }

    pub fn ask(&self, query: ComposeQuery) -> Result<ComposeAnswer, SessionError> {
        match query {}
    }
}

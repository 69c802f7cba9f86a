//! Finding grooves by their rhythm, and the tempo of a recording.

use crate::SessionError;
use crate::protocol::{FindAction, FindAnswer, FindQuery};
use crate::shared::Shared;

pub(crate) struct FindDesk;

impl FindDesk {
    pub fn start(_shared: Shared) -> Self {
        Self
    }

    pub fn execute(&self, action: FindAction) -> Result<(), SessionError> {
        match action {}
    }

    pub fn ask(&self, query: FindQuery) -> Result<FindAnswer, SessionError> {
        match query {}
    }
}

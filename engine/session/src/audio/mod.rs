//! Audio tracks.

use crate::SessionError;
use crate::protocol::{AudioAction, AudioAnswer, AudioQuery};
use crate::shared::Shared;

pub(crate) struct AudioDesk;

impl AudioDesk {
    pub fn start(_shared: Shared) -> Self {
        Self
    }

    pub fn execute(&self, action: AudioAction) -> Result<(), SessionError> {
        match action {}
    }

    pub fn ask(&self, query: AudioQuery) -> Result<AudioAnswer, SessionError> {
        match query {}
    }
}

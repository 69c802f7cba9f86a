//! Playing live. The runtime does the work, so that the window, pedals and OSC all meet in one place.

mod faders;
mod learning;
pub(crate) mod osc;

use std::sync::mpsc::{self, Sender};
use std::time::Duration;

pub(crate) use faders::{Faders, control_value};
pub(crate) use learning::{Learning, pedal_binding, source_of};

use crate::SessionError;
use crate::protocol::LiveAction;
use crate::runtime::Request;
use crate::shared::Shared;

/// A stalled audio server can hold up the runtime.
const PATIENCE: Duration = Duration::from_secs(20);

pub(crate) enum LiveRequest {
    Action(LiveAction, Sender<Result<(), SessionError>>),
    Osc(osc::Received),
}

pub(crate) struct LiveDesk(Shared);

impl LiveDesk {
    pub fn start(shared: Shared) -> Self {
        Self(shared)
    }

    pub fn execute(&self, action: LiveAction) -> Result<(), SessionError> {
        let (reply, outcome) = mpsc::channel();
        self.0.request(Request::Live(LiveRequest::Action(action, reply)));
        outcome
            .recv_timeout(PATIENCE)
            .unwrap_or_else(|_| Err(SessionError::Refused("the engine does not answer".into())))
    }
}

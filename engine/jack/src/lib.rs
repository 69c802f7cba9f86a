//! The JACK client, which hosts an engine. It never starts a server.

mod callbacks;
mod graph;
mod host;
mod leadership;
mod outputs;
mod pipewire;
mod position;
mod signals;
mod survey;

pub use graph::{PortInfo, Side};
pub use host::{JackHost, Server, check_client_name};
pub use leadership::Timebase;
pub use survey::JackLibrary;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum JackError {
    #[error("no JACK server is running")]
    NoServer,
    #[error("\"{0}\" cannot name a JACK client: use 1 to 63 bytes, with no colon")]
    BadName(String),
    #[error("the JACK server refused to {0}")]
    Refused(String),
}

impl JackError {
    fn refused<E>(request: impl Into<String>) -> impl FnOnce(E) -> Self {
        |_| Self::Refused(request.into())
    }
}

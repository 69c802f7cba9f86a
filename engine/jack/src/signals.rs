//! What the server's callbacks tell the other threads. They only set numbers; whoever reads them logs.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

use jack::{Client, ClientStatus, Control, PortId};

#[derive(Debug, Default)]
pub(crate) struct Signals {
    pub server_gone: AtomicBool,
    pub freewheeling: AtomicBool,
    pub graph_changed: AtomicBool,
    pub xruns: AtomicU32,
    /// The number of our latest request for the timebase; 0 while we do not want it.
    pub claim: AtomicU32,
    /// An index into `Timebase::ALL`.
    pub timebase: AtomicUsize,
}

pub(crate) struct Notifications(pub Arc<Signals>);

impl jack::NotificationHandler for Notifications {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.0.server_gone.store(true, Relaxed);
    }

    fn freewheel(&mut self, _: &Client, freewheeling: bool) {
        self.0.freewheeling.store(freewheeling, Relaxed);
    }

    fn port_registration(&mut self, _: &Client, _: PortId, _: bool) {
        self.0.graph_changed.store(true, Relaxed);
    }

    fn ports_connected(&mut self, _: &Client, _: PortId, _: PortId, _: bool) {
        self.0.graph_changed.store(true, Relaxed);
    }

    fn xrun(&mut self, _: &Client) -> Control {
        self.0.xruns.fetch_add(1, Relaxed);
        Control::Continue
    }
}

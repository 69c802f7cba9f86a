//! A JACK program that sends MIDI on exact frames.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use jack::jack_sys as sys;
use jack::{AsyncClient, Client, ClientOptions, Control, MidiOut, Port, ProcessScope, RawMidi};

use crate::{Probe, wait_for, wait_until};

/// Each message, and the transport's frame that it waits for, if any.
type Queue = Arc<Mutex<VecDeque<(Option<u32>, Vec<u8>)>>>;

/// It is not part of the probe, since a loop in JACK's graph would delay one way round it by a cycle.
pub struct Pedalboard {
    _client: AsyncClient<(), Sender>,
    queue: Queue,
}

struct Sender {
    port: Arc<OnceLock<Mutex<Port<MidiOut>>>>,
    queue: Queue,
}

impl jack::ProcessHandler for Sender {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        let Some(mut port) = self.port.get().map(lock) else { return Control::Continue };
        let (mut writer, mut queue) = (port.writer(scope), lock(&self.queue));
        let mut position = sys::jack_position_t::default();
        // SAFETY: the client is open, and the position is ours to write.
        let is_rolling =
            unsafe { sys::jack_transport_query(client.raw(), &mut position) } == sys::JackTransportRolling;
        let offset =
            |frame: u32| frame.checked_sub(position.frame).filter(|it| is_rolling && *it < scope.n_frames());
        while let Some(time) = queue.front().and_then(|(frame, _)| frame.map_or(Some(0), offset)) {
            let (_, bytes) = queue.pop_front().unwrap_or_default();
            writer.write(&RawMidi { time, bytes: &bytes }).expect("room for MIDI");
        }
        Control::Continue
    }
}

impl Pedalboard {
    pub fn plugged_into(input: &str, probe: &Probe) -> Self {
        let (client, _) =
            wait_for("a JACK server", || Client::new("pedals", ClientOptions::NO_START_SERVER).ok());
        let (port, queue) = (Arc::<OnceLock<_>>::default(), Queue::default());
        let sender = Sender { port: port.clone(), queue: queue.clone() };
        let client = client.activate_async((), sender).expect("an active client");
        let _ = port
            .set(Mutex::new(client.as_client().register_port("out", MidiOut::default()).expect("a port")));
        probe.connect("pedals:out", input);
        Self { _client: client, queue }
    }

    /// Returns when it has gone.
    pub fn send(&self, bytes: &[u8]) {
        lock(&self.queue).push_back((None, bytes.into()));
        wait_until("the MIDI to be sent", || lock(&self.queue).is_empty());
    }

    /// Sends it when the transport rolls over that frame. Give them in time order.
    pub fn send_at(&self, frame: u32, bytes: &[u8]) {
        lock(&self.queue).push_back((Some(frame), bytes.into()));
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

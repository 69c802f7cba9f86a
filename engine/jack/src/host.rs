//! The client's life, and the requests that other threads make of the server.

use std::ffi::c_void;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use backbeat_model::{Frame, SampleRate};
use backbeat_playback::{Engine, MasterPosition, TransportState};
use jack::jack_sys::{self as sys, jack_position_t};
use jack::{AsyncClient, Client, ClientOptions, LatencyType, LoggerType, MidiIn, MidiOut};
use rtrb::RingBuffer;

use crate::callbacks::{self, FixedPorts, Latencies, Player, Process, SharedPlayer};
use crate::graph::{MIDI_IN, MIDI_OUT};
use crate::outputs::{self, OutputsControl};
use crate::signals::{Notifications, Signals};
use crate::{JackError, Timebase, pipewire, position};

/// JACK2's limit, which is the lowest.
const LONGEST_CLIENT_NAME: usize = 63;

pub fn check_client_name(name: &str) -> Result<(), JackError> {
    let is_valid = (1..=LONGEST_CLIENT_NAME).contains(&name.len()) && !name.contains([':', '\0']);
    if is_valid { Ok(()) } else { Err(JackError::BadName(name.into())) }
}

/// A server that has been reached. Its rate is known, so an engine can be made for it.
pub struct Server {
    pub(crate) client: Client,
    rate: SampleRate,
}

impl Server {
    /// If `client_name` is taken, the server adds a number to it.
    pub fn connect(client_name: &str) -> Result<Self, JackError> {
        check_client_name(client_name)?;
        if sys::library().is_err() {
            return Err(JackError::NoServer);
        }
        // libjack would print five lines each time that it finds no server, and logs from the callback too.
        jack::set_logger(LoggerType::None);
        let (client, _) =
            Client::new(client_name, ClientOptions::NO_START_SERVER).map_err(|_| JackError::NoServer)?;
        let rate = client.sample_rate();
        let rate =
            rate.try_into().map_err(|cause| JackError::Refused(format!("run at a usable rate: {cause}")))?;
        Ok(Self { client, rate })
    }

    pub fn rate(&self) -> SampleRate {
        self.rate
    }

    /// Plays `engine` until the result is dropped.
    pub fn host(self, engine: Engine) -> Result<JackHost, JackError> {
        let Self { client, rate } = self;
        let (latencies, (mut send_ports, arriving)) =
            (Arc::<OnceLock<Latencies>>::default(), RingBuffer::new(1));
        let player = Arc::new(SharedPlayer::new(Player::new(engine, pipewire::is_in_use())));
        let (signals, (outputs_control, outputs)) = (Arc::<Signals>::default(), outputs::ring());

        // SAFETY: the host keeps the latencies until its client has closed.
        unsafe {
            sys::jack_set_latency_callback(client.raw(), Some(callbacks::latency), address(&latencies))
        };
        let process =
            Process { player: player.clone(), signals: signals.clone(), outputs, ports: None, arriving };
        let client = match client.activate_async(Notifications(signals.clone()), process) {
            Ok(client) => client,
            Err(_) => {
                // The `jack` crate leaks the client in this case, so its callback's data must stay too.
                std::mem::forget(latencies);
                return Err(JackError::Refused("activate the client".into()));
            }
        };
        // After activation, since PipeWire activates a client that asks for this.
        // SAFETY: the client's process handler keeps the player until the client has closed.
        unsafe {
            sys::jack_set_sync_callback(client.as_client().raw(), Some(callbacks::sync), address(&player))
        };
        let host = JackHost { client, rate, signals, outputs: outputs_control, claims: 0, player, latencies };

        // Only now: a patchbay that connects a port while its client is being activated stalls a JACK2 server.
        let ports = register_ports(host.client())?;
        let _ = host.latencies.set(Latencies {
            main: ports.main.each_ref().map(jack::Port::clone_unowned),
            midi_out: ports.midi_out.clone_unowned(),
            own: 0.into(),
            midi_in: ports.midi_in.clone_unowned(),
        });
        let _ = send_ports.push(ports);
        Ok(host)
    }
}

fn register_ports(client: &Client) -> Result<FixedPorts, JackError> {
    Ok(FixedPorts {
        main: outputs::register_pair(client, outputs::MAIN)?,
        midi_out: client
            .register_port(MIDI_OUT, MidiOut::default())
            .map_err(JackError::refused("add MIDI out"))?,
        midi_in: client
            .register_port(MIDI_IN, MidiIn::default())
            .map_err(JackError::refused("add MIDI in"))?,
    })
}

fn address<T>(shared: &Arc<T>) -> *mut c_void {
    Arc::as_ptr(shared).cast_mut().cast()
}

pub struct JackHost {
    /// First, so that it closes before what its callbacks use is dropped.
    client: AsyncClient<Notifications, Process>,
    rate: SampleRate,
    signals: Arc<Signals>,
    outputs: OutputsControl,
    claims: u32,
    player: Arc<SharedPlayer>,
    latencies: Arc<OnceLock<Latencies>>,
}

impl JackHost {
    pub fn name(&self) -> &str {
        self.client().name()
    }

    /// False once the server has gone, or has changed its rate as PipeWire can. The host is then of no more use.
    pub fn is_alive(&self) -> bool {
        !self.signals.server_gone.load(Relaxed) && self.client().sample_rate() == self.rate.hertz()
    }

    pub fn xruns(&self) -> u32 {
        self.signals.xruns.load(Relaxed)
    }

    pub fn is_freewheeling(&self) -> bool {
        self.signals.freewheeling.load(Relaxed)
    }

    /// Whether a port or a connection has come or gone since the last call.
    pub fn take_graph_change(&self) -> bool {
        self.signals.graph_changed.swap(false, Relaxed)
    }

    /// The frames until what is played now is heard.
    pub fn playback_latency(&self) -> u32 {
        let beyond = |ports: &Latencies| ports.main[0].get_latency_range(LatencyType::Playback).1;
        self.latencies.get().map_or(0, |ports| ports.own.load(Relaxed) + beyond(ports))
    }

    /// Tells the other programs by how many frames our audio is late.
    pub fn set_latency(&self, frames: u32) {
        if self.latencies.get().is_some_and(|ports| ports.own.swap(frames, Relaxed) != frames) {
            self.publish_latency(frames);
        }
    }

    fn publish_latency(&self, frames: u32) {
        for name in self.output_stems().flat_map(outputs::port_names) {
            if let Some(port) = self.client().port_by_name(&self.full_name(&name)) {
                port.set_latency_range(LatencyType::Capture, (frames, frames));
            }
        }
        // SAFETY: the client is open, and this is not its real-time thread.
        unsafe { sys::jack_recompute_total_latencies(self.client().raw()) };
    }

    /// False during a locate too, when it does not roll either.
    pub fn is_stopped(&self) -> bool {
        position::query(self.client()).state == TransportState::Stopped
    }

    pub fn start(&self) {
        let _ = self.client().transport().start();
    }

    pub fn stop(&self) {
        let _ = self.client().transport().stop();
    }

    /// A timebase master gives its position there too.
    pub fn locate(&self, frame: Frame, ours: Option<&MasterPosition>) {
        let mut position =
            jack_position_t { frame: frame.0.clamp(0, u32::MAX.into()) as u32, ..Default::default() };
        if let Some(ours) = ours {
            position::write(ours, &mut position);
        }
        // SAFETY: the client is open, and the position is only read.
        unsafe { sys::jack_transport_reposition(self.client().raw(), &position) };
    }

    pub fn timebase(&self) -> Timebase {
        Timebase::ALL[self.signals.timebase.load(Relaxed)]
    }

    /// Becomes timebase master, whoever is now.
    pub fn take_timebase(&mut self) -> Result<(), JackError> {
        self.claims += 1;
        self.signals.claim.store(self.claims, Relaxed);
        self.signals.timebase.store(Timebase::Held as usize, Relaxed);
        let (client, player) = (self.client().raw(), address(&self.player));
        // SAFETY: the host keeps the player until its client has closed.
        match unsafe { sys::jack_set_timebase_callback(client, 0, Some(callbacks::timebase), player) } {
            0 => Ok(()),
            _ => Err(JackError::Refused("make Backbeat timebase master".into())),
        }
    }

    pub fn release_timebase(&mut self) {
        // SAFETY: the client is open. It fails, harmlessly, if we are not master.
        unsafe { sys::jack_release_timebase(self.client().raw()) };
        self.signals.claim.store(0, Relaxed);
    }

    /// Moves towards having a pair of ports for exactly these outputs. Call it until it returns true.
    pub fn update_outputs(&mut self, names: &[&str]) -> Result<bool, JackError> {
        self.signals.graph_changed.store(true, Relaxed);
        let updated = self.outputs.update(self.client.as_client(), names);
        if let Some(own @ 1..) = self.latencies.get().map(|ports| ports.own.load(Relaxed)) {
            self.publish_latency(own);
        }
        updated
    }

    pub(crate) fn output_stems(&self) -> impl Iterator<Item = &str> {
        self.outputs.stems()
    }

    pub(crate) fn client(&self) -> &Client {
        self.client.as_client()
    }
}

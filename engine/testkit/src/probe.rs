//! Another JACK program: it works the transport, and records what it is sent.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use backbeat_model::Song;
use jack::jack_sys as sys;
use jack::{AsyncClient, AudioIn, Client, ClientOptions, Control, MidiIn, Port, ProcessScope};

use crate::{Cycle, Pass, master, wait_for, wait_until};

pub struct Probe {
    client: AsyncClient<Xruns, Recorder>,
    cycles: Arc<Mutex<Vec<Cycle>>>,
    xruns: Xruns,
}

#[derive(Clone, Default)]
struct Xruns(Arc<AtomicUsize>);

impl jack::NotificationHandler for Xruns {
    fn xrun(&mut self, _: &Client) -> Control {
        self.0.fetch_add(1, Relaxed);
        Control::Continue
    }
}

type Inputs = (Vec<Port<AudioIn>>, Port<MidiIn>);

struct Recorder {
    ports: Arc<OnceLock<Inputs>>,
    cycles: Arc<Mutex<Vec<Cycle>>>,
}

impl jack::ProcessHandler for Recorder {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        let Some((audio, midi)) = self.ports.get() else { return Control::Continue };
        let mut position = sys::jack_position_t::default();
        // SAFETY: the client is open, and the position is ours to write.
        let state = unsafe { sys::jack_transport_query(client.raw(), &mut position) };
        self.cycles.lock().unwrap_or_else(PoisonError::into_inner).push(Cycle {
            rolling: state == sys::JackTransportRolling,
            position,
            time: scope.last_frame_time(),
            frames: scope.n_frames() as usize,
            audio: audio.iter().map(|port| port.as_slice(scope).to_vec()).collect(),
            midi: midi.iter(scope).map(|event| (event.time as usize, event.bytes.to_vec())).collect(),
        });
        Control::Continue
    }
}

impl Probe {
    /// Waits for each port, and connects it to an input of its own: `probe:in_0`, `probe:in_1` and so on.
    pub fn listening_to(sources: &[&str]) -> Self {
        let probe = Self::with_inputs(sources.len());
        for (index, source) in sources.iter().enumerate() {
            probe.connect(source, &format!("{}:in_{index}", probe.client().name()));
        }
        probe
    }

    /// It also has `probe:midi_in`.
    pub fn with_inputs(inputs: usize) -> Self {
        Self::named("probe", inputs)
    }

    /// Clients of one name get in each other's way, even on different servers.
    pub fn named(name: &str, inputs: usize) -> Self {
        jack::set_logger(jack::LoggerType::None);
        let (client, _) =
            wait_for("a JACK server", || Client::new(name, ClientOptions::NO_START_SERVER).ok());
        let (cycles, ports, xruns) =
            (Arc::<Mutex<Vec<Cycle>>>::default(), Arc::<OnceLock<_>>::default(), Xruns::default());
        let recorder = Recorder { ports: ports.clone(), cycles: cycles.clone() };
        let probe = Self {
            client: client.activate_async(xruns.clone(), recorder).expect("an active client"),
            cycles,
            xruns,
        };

        // After activation, during which a connection would stall the server.
        let input =
            |index| probe.client().register_port(&format!("in_{index}"), AudioIn::default()).expect("a port");
        let midi = probe.client().register_port("midi_in", MidiIn::default()).expect("a port");
        let _ = ports.set(((0..inputs).map(input).collect(), midi));
        probe
    }

    pub fn xruns(&self) -> usize {
        self.xruns.0.load(Relaxed)
    }

    pub fn client(&self) -> &Client {
        self.client.as_client()
    }

    #[track_caller]
    pub fn connect(&self, from: &str, to: &str) {
        wait_until(&format!("a connection from {from} to {to}"), || {
            // Seldom, so as not to meet another program in the moment of its activation.
            std::thread::sleep(Duration::from_millis(150));
            let _ = self.client().connect_ports_by_name(from, to);
            self.connections(from).iter().any(|peer| peer == to)
        });
        self.settle(4);
    }

    pub fn connections(&self, port: &str) -> Vec<String> {
        self.client().port_by_name(port).map(|port| port.get_connections()).unwrap_or_default()
    }

    pub fn playback_latency(&self, port: &str) -> u32 {
        self.client().port_by_name(port).expect("the port").get_latency_range(jack::LatencyType::Playback).1
    }

    pub fn capture_latency(&self, port: &str) -> u32 {
        self.client().port_by_name(port).expect("the port").get_latency_range(jack::LatencyType::Capture).1
    }

    /// Becomes timebase master, with the tempo and meter of `maps`.
    pub fn lead(&self, maps: &Song) {
        master::lead(self.client(), maps);
        self.locate(0);
    }

    pub fn resign(&self) {
        // SAFETY: the client is open.
        unsafe { sys::jack_release_timebase(self.client().raw()) };
    }

    #[track_caller]
    pub fn settle(&self, cycles: usize) {
        let goal = self.cycles().len() + cycles;
        wait_until("the server to run", || self.cycles().len() >= goal);
    }

    pub fn locate(&self, frame: u32) {
        self.client().transport().locate(frame).expect("a locate");
        self.settle(6);
    }

    pub fn start(&self) {
        self.client().transport().start().expect("a start");
    }

    /// Starts the transport if need be, and leaves it rolling.
    #[track_caller]
    pub fn roll_to(&self, frame: u32) {
        self.start();
        self.wait_for_cycle("the transport to roll", |cycle| cycle.position.frame >= frame);
    }

    pub fn stop(&self) {
        self.client().transport().stop().expect("a stop");
        self.wait_for_cycle("the transport to stop", |cycle| !cycle.rolling);
        self.settle(4);
    }

    /// Waits until the latest cycle is as wanted.
    #[track_caller]
    pub fn wait_for_cycle(&self, what: &str, is_wanted: impl Fn(&Cycle) -> bool) -> Cycle {
        wait_for(what, || self.cycles().last().filter(|cycle| is_wanted(cycle)).cloned())
    }

    /// All that it has heard since the last [`Self::forget`].
    pub fn heard(&self) -> Pass {
        Pass(self.cycles().clone())
    }

    /// As [`Self::heard`] and [`Self::forget`], with no cycle lost between them.
    pub fn take(&self) -> Pass {
        Pass(std::mem::take(&mut self.cycles()))
    }

    pub fn forget(&self) {
        self.cycles().clear();
    }

    fn cycles(&self) -> MutexGuard<'_, Vec<Cycle>> {
        self.cycles.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

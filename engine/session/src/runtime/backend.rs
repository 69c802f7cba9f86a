//! An engine and whatever hosts it. Each new host gets a new engine, made for its rate.

use std::time::{Duration, Instant};

use backbeat_devices::{DeviceError, DeviceHost, SilentHost, SoundDevice};
use backbeat_jack::{JackError, JackHost, Server};
use backbeat_model::SampleRate;
use backbeat_playback::{Engine, EngineControl, LookaheadThread};

use crate::protocol::Output;

/// A host that has stalled is not waited for any longer.
const CLOSING: Duration = Duration::from_secs(1);

enum Host {
    Jack(Box<JackHost>),
    Device(DeviceHost),
    Silent { _clock: SilentHost },
}

pub(super) struct Backend {
    host: Host,
    pub control: EngineControl,
    /// If the thread cannot be started, the callback schedules for itself.
    lookahead: Option<LookaheadThread>,
}

/// Gives a new engine its song and settings, before its first cycle.
pub(super) type Prepare<'a> = &'a dyn Fn(&mut EngineControl);

impl Backend {
    pub fn on_server(server: Server, prepare: Prepare) -> Result<Self, JackError> {
        Self::start(server.rate(), prepare, |engine| Ok(Host::Jack(Box::new(server.host(engine)?))))
    }

    pub fn on_device(prepare: Prepare) -> Result<Self, DeviceError> {
        let device = SoundDevice::find_default()?;
        Self::start(device.rate(), prepare, |engine| device.host(engine).map(Host::Device))
    }

    pub fn silent(rate: SampleRate, prepare: Prepare) -> Self {
        let host = |engine| {
            Ok::<_, std::convert::Infallible>(Host::Silent { _clock: SilentHost::start(engine, rate) })
        };
        let Ok(backend) = Self::start(rate, prepare, host);
        backend
    }

    fn start<E>(
        rate: SampleRate,
        prepare: Prepare,
        host: impl FnOnce(Engine) -> Result<Host, E>,
    ) -> Result<Self, E> {
        let (engine, mut control, lookahead) = Engine::new(rate);
        prepare(&mut control);
        Ok(Self { host: host(engine)?, control, lookahead: lookahead.spawn().ok() })
    }

    /// Lets the lookahead sleep while the transport stands.
    pub fn pace_lookahead(&mut self) {
        let transport = self.control.status().transport;
        self.lookahead
            .iter()
            .for_each(|thread| thread.set_resting(!transport.rolling && !transport.counting_in));
    }

    pub fn jack(&mut self) -> Option<&mut JackHost> {
        if let Host::Jack(jack) = &mut self.host { Some(jack) } else { None }
    }

    pub fn output(&self) -> Output {
        match self.host {
            Host::Jack(_) => Output::Jack,
            Host::Device(_) => Output::Device,
            Host::Silent { .. } => Output::None,
        }
    }

    pub fn is_alive(&self) -> bool {
        match &self.host {
            Host::Jack(jack) => jack.is_alive(),
            Host::Device(device) => device.is_alive(),
            Host::Silent { .. } => true,
        }
    }

    pub fn xruns(&self) -> u32 {
        match &self.host {
            Host::Jack(jack) => jack.xruns(),
            Host::Device(device) => device.xruns(),
            Host::Silent { .. } => 0,
        }
    }
}

impl Drop for Backend {
    /// Fades out and releases every MIDI note before the host goes.
    fn drop(&mut self) {
        let deadline = Instant::now() + CLOSING;
        self.control.close();
        // The second message is taken a cycle later, by when the releases have reached the other programs.
        for _ in 0..2 {
            while self.is_alive() && Instant::now() < deadline {
                self.control.collect();
                if self.control.has_caught_up() && self.control.status().closed {
                    break;
                }
                std::thread::sleep(Duration::from_millis(2));
            }
            self.control.close();
        }
    }
}

//! Finding a host and keeping it: a server that comes and goes, its ports, and the MIDI devices.

use std::time::{Duration, Instant};

use backbeat_jack::{JackError, PortInfo, Server};
use backbeat_model::Tick;
use backbeat_playback::EngineControl;

use super::Runtime;
use super::backend::Backend;
use super::patchbay::Action;
use crate::protocol::{Event, Output, PortStatus, Ports, TransportMode};

/// How often a missing server, a MIDI device or a connection that failed is looked for.
pub(super) const LOOK_EVERY: Duration = Duration::from_millis(400);

#[derive(Default)]
pub(super) struct Upkeep {
    pub outputs_are_stale: bool,
    next_look: Option<Instant>,
    /// Some connection could not be made: JACK2 shows a program's ports before they can be connected.
    owes_connections: bool,
    /// Why a server could not be joined, which is said only once.
    refusal: Option<JackError>,
    /// The warning that there is no server, for as long as it holds.
    absence: Option<String>,
    shown: Ports,
}

impl Upkeep {
    pub fn look_again(&mut self) {
        self.next_look = None;
    }
}

impl Runtime {
    pub(super) fn find_first_host(&mut self) {
        if !self.join_server() {
            self.do_without_server("No JACK server is running");
        }
    }

    pub(super) fn keep_host(&mut self, now: Instant) {
        if !self.backend.is_alive() {
            let was_server = self.backend.output() == Output::Jack;
            // The old client must close first, or a server that only changed its rate would rename the new one.
            self.go_silent();
            if !was_server {
                self.around.events.warn("The sound device has stopped.");
                self.do_without_server("No JACK server is running");
            } else if !self.join_server() {
                self.do_without_server("The JACK server has stopped");
            }
        }
        let looks = self.upkeep.next_look.is_none_or(|next| now >= next);
        if looks {
            self.upkeep.next_look = Some(now + LOOK_EVERY);
            self.upkeep.shown.midi_devices = self.midi_devices.update(&self.setup.settings.midi_in.devices);
            if self.backend.output() != Output::Jack && self.join_server() {
                self.around.events.inform("A JACK server has started, and Backbeat now plays through it.");
            }
        }
        self.keep_outputs();
        let is_due = looks && (self.upkeep.owes_connections || self.patchbay.is_unsettled());
        let is_changed = self.backend.jack().is_some_and(|jack| jack.take_graph_change() || is_due);
        if is_changed {
            self.keep_connections(now);
        }
        if is_changed || looks {
            self.around.events.update(Event::Ports(self.upkeep.shown.clone()));
        }
    }

    /// The sound device is not tried over and over, since ALSA complains aloud each time. Play tries it again.
    pub(super) fn retry_device(&mut self) {
        if self.backend.output() == Output::None
            && self.around.options.uses_device
            && self.open_device().is_ok()
        {
            self.withdraw_absence();
        }
    }

    pub(super) fn connect(&mut self, port: &str, peers: Vec<String>) {
        let ports = self.backend.jack().map(|jack| jack.ports()).unwrap_or_default();
        let Some(port) = ports.iter().find(|own| own.name == port) else {
            return self.fail(format!("There is no JACK port {port} to connect."));
        };
        let actions = self.patchbay.choose(port, peers);
        if let Err(error) = self.perform(&actions) {
            self.fail(format!("The connection was not changed: {error}."));
        }
        self.keep_connections(Instant::now());
    }

    fn join_server(&mut self) -> bool {
        let joined = Server::connect(&self.around.options.client_name).and_then(|server| {
            let resume = self.resumption(Output::Jack);
            Backend::on_server(server, &resume)
        });
        match joined {
            Ok(backend) => self.move_to(backend),
            Err(JackError::NoServer) => return false,
            Err(error) => {
                if self.upkeep.refusal.replace(error.clone()).as_ref() != Some(&error) {
                    self.fail(format!("Backbeat cannot join JACK: {error}."));
                }
                return false;
            }
        }
        self.withdraw_absence();
        let rate = self.backend.control.rate().hertz();
        let name = self.backend.jack().map(|jack| jack.name().to_owned()).unwrap_or_default();
        tracing::info!("Joined the JACK server as \"{name}\", at {rate} Hz.");
        if name != self.around.options.client_name {
            let taken = &self.around.options.client_name;
            self.around.events.inform(format!("The JACK name \"{taken}\" is taken, so this is \"{name}\"."));
        }
        (self.upkeep.refusal, self.upkeep.outputs_are_stale) = (None, true);
        self.patchbay.forget_server();
        self.apply_mode();
        self.keep_outputs();
        self.keep_connections(Instant::now());
        true
    }

    fn do_without_server(&mut self, cause: &str) {
        let outcome = match self.around.options.uses_device.then(|| self.open_device()) {
            None => "Waiting for one.".into(),
            Some(Ok(())) => "Backbeat plays through the default sound device until one starts.".into(),
            Some(Err(error)) => format!("Nothing will be heard until one starts, as {error}"),
        };
        let warning = format!("{cause}. {outcome}");
        self.withdraw_absence();
        self.around.events.warn(&warning);
        self.upkeep.absence = Some(warning);
        self.load_sounds();
    }

    fn withdraw_absence(&mut self) {
        self.upkeep.absence.take().into_iter().for_each(|warning| self.around.events.withdraw(warning));
    }

    fn open_device(&mut self) -> Result<(), backbeat_devices::DeviceError> {
        let backend = Backend::on_device(&self.resumption(Output::Device))?;
        self.move_to(backend);
        Ok(())
    }

    fn go_silent(&mut self) {
        let rate = self.backend.control.rate();
        let backend = Backend::silent(rate, &self.resumption(Output::None));
        self.move_to(backend);
    }

    /// Prepares an engine on `output` to go on from where this one is. It keeps playing only if it was on
    /// the internal transport and stays there: losing the DAW should not start a drum solo on the speakers.
    fn resumption(&mut self, output: Output) -> impl Fn(&mut EngineControl) + '_ {
        // A backend that has not played a cycle yet has no position of its own.
        if self.backend.control.status().cycle_frames > 0 {
            let status = self.backend.control.status().transport;
            let plays_on = status.rolling && self.mode() == TransportMode::Internal;
            self.steering.resume_at = (Tick::nearest(status.tick).max(Tick::ZERO), plays_on);
        }
        let (setup, (tick, was_playing)) = (&self.setup, self.steering.resume_at);
        let stays_internal =
            output != Output::Jack || setup.settings.transport_mode == TransportMode::Internal;
        move |control| {
            setup.prepare(control, output);
            control.locate(tick);
            if was_playing && stays_internal {
                control.play(0);
            }
        }
    }

    fn move_to(&mut self, backend: Backend) {
        self.finish_pass();
        self.auditioned = None;
        self.backend = backend;
        self.upkeep.shown.own.clear();
        self.reporter.forget_host();
        self.announce_effects();
        self.load_sounds();
        self.load_recordings();
    }

    fn keep_outputs(&mut self) {
        let Some(jack) = self.backend.jack().filter(|_| self.upkeep.outputs_are_stale) else { return };
        let updated = jack.update_outputs(&self.setup.playable.song.outputs());
        self.upkeep.outputs_are_stale = updated == Ok(false);
        if let Err(error) = updated {
            self.fail(format!("A drum plays through the main output, since {error}."));
        }
    }

    fn keep_connections(&mut self, now: Instant) {
        let Some(jack) = self.backend.jack() else { return };
        let ports = jack.ports();
        // A dying server shows nothing, which is not the user's doing.
        if !jack.is_alive() {
            return;
        }
        let actions = self.patchbay.observe(&ports, now);
        self.upkeep.owes_connections = self.perform(&actions).is_err();
        self.upkeep.shown.own = ports.into_iter().map(port_status).collect();

        let (name, patch) = (&self.around.options.client_name, &self.patchbay.patch);
        if !patch.is_empty() {
            self.around.store.change(|stored| drop(stored.connections.insert(name.clone(), patch.clone())));
        }
    }

    /// Tries all, and returns the last failure.
    fn perform(&mut self, actions: &[Action]) -> Result<(), JackError> {
        let Some(jack) = self.backend.jack() else { return Ok(()) };
        let outcomes =
            actions.iter().map(|action| jack.set_connected(&action.port, &action.peer, action.connect));
        outcomes.filter(Result::is_err).last().unwrap_or(Ok(()))
    }
}

fn port_status(PortInfo { name, side, is_input, connected, candidates, .. }: PortInfo) -> PortStatus {
    PortStatus { name, is_midi: side.is_none(), is_input, connected, candidates }
}

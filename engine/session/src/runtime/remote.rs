//! Working the stage and the mixer from afar: pedals, controllers and OSC.

use std::net::SocketAddr;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use backbeat_model::{Control, Frame};
use backbeat_playback::PedalMove;

use super::{Request, Runtime};
use crate::live::osc::{Order, Received, Server, error_message, read_order, state_message};
use crate::live::{Faders, Learning, LiveRequest, control_value, source_of};
use crate::lock;
use crate::protocol::{BindingTarget, MidiBinding, MidiSource, OscSettings};

/// The engine's clock and the system's may drift this far apart before they are lined up again.
const CLOCK_SLACK: Duration = Duration::from_millis(250);

pub(super) struct Remote {
    pub learning: Option<Learning>,
    pub osc: Option<Server>,
    faders: Faders,
    /// A frame of the engine's clock, and its time.
    anchor: Option<(Frame, Instant)>,
    requests: Sender<Request>,
}

impl Remote {
    pub fn new(requests: Sender<Request>) -> Self {
        Self { learning: None, osc: None, faders: Faders::default(), anchor: None, requests }
    }

    pub fn forget_faders(&mut self) {
        self.faders = Faders::default();
    }
}

impl Runtime {
    /// Only a session that remembers its settings listens unasked, so a second one does not fight for the port.
    pub(super) fn resume_osc(&mut self) {
        if self.around.options.remembers
            && let Err(cause) = self.listen_for_osc(self.setup.live.settings.osc)
        {
            self.around.events.warn(format!("OSC is off, since {cause}."));
        }
    }

    pub(super) fn listen_for_osc(&mut self, wanted: OscSettings) -> Result<(), String> {
        let remote = &mut self.setup.live.remote;
        let open = |address| {
            let requests = remote.requests.clone();
            Server::open(address, move |received| {
                drop(requests.send(Request::Live(LiveRequest::Osc(received))))
            })
        };
        // The old socket may hold the very port that is wanted.
        let before = remote.osc.take().map(|server| server.address);
        let address = SocketAddr::new(wanted.address, wanted.port);
        match wanted.enabled.then(|| open(address)).transpose() {
            Ok(server) => remote.osc = server,
            Err(error) => {
                remote.osc = before.and_then(|address| open(address).ok());
                return Err(format!("OSC cannot be received on {address}: {error}"));
            }
        }
        if let Some(server) = &remote.osc {
            tracing::info!("Listening for OSC on {}.", server.address);
        }
        Ok(())
    }

    pub(super) fn obey_osc(&mut self, Received { message, sender, .. }: Received) {
        let status = self.live_status();
        let answer = read_order(&message, &self.setup.playable.song, &status).and_then(|order| match order {
            None => Ok(None),
            Some(Order::TellState) => Ok(Some(state_message(&status, self.is_moving()))),
            Some(Order::Move(control, height)) => self.move_fader(control, height).map(|()| None),
            Some(Order::Act(action)) => self.act(action).map(|()| None).map_err(|error| error.to_string()),
        });
        let answer = answer.unwrap_or_else(|cause| Some(error_message(&message.addr, &cause)));
        if let Some((server, answer)) = self.setup.live.remote.osc.as_ref().zip(answer) {
            server.answer(sender, answer);
        }
    }

    pub(super) fn learn(&mut self, target: Option<BindingTarget>) -> Result<(), String> {
        match &target {
            Some(BindingTarget::Control(control)) => {
                _ = control_value(&self.setup.playable.song, control, 0.0)?
            }
            Some(BindingTarget::Cue(cue)) => cue.check()?,
            None => {}
        }
        self.setup.live.remote.learning = target.map(Learning::new);
        self.setup.send_settings(&mut self.backend.control);
        Ok(())
    }

    pub(super) fn rebind(&mut self, source: MidiSource, binding: Option<MidiBinding>) {
        self.change_live_settings(|settings| {
            let index = settings.bindings.iter().position(|other| other.source == source);
            let place =
                index.map_or(settings.bindings.len()..settings.bindings.len(), |index| index..index + 1);
            settings.bindings.splice(place, binding.clone());
        });
        self.setup.send_settings(&mut self.backend.control);
    }

    pub(super) fn hear_pedal(&mut self, heard: PedalMove) {
        let (live, source) = (&mut self.setup.live, source_of(heard.pedal));
        if let Some(learning) = &mut live.remote.learning {
            let learnt = learning.hear(&heard, Instant::now());
            return self.finish_learning(learnt);
        }
        match live.settings.bindings.iter().find(|it| it.source == source).map(|it| it.target.clone()) {
            Some(BindingTarget::Cue(cue)) if heard.is_press => {
                let at = self.time_of(heard.at);
                self.work_transport(cue, at);
            }
            // A binding outlasts the song, which may not have its fader.
            Some(BindingTarget::Control(control)) => drop(self.move_fader(control, height_of(heard.value))),
            _ => {}
        }
    }

    pub(super) fn keep_remote(&mut self, now: Instant) {
        let learnt = self.setup.live.remote.learning.as_ref().and_then(|learning| learning.wait(now));
        self.finish_learning(learnt);
        let faders = &mut self.setup.live.remote.faders;
        let written = faders.is_due(now).then(|| faders.write(&mut lock(&self.around.editor), now));
        if let Some(Err(error)) = written {
            self.fail(format!("A fader's move was not kept: {error}."));
        }
    }

    /// Whether a pedal or a controller could move at any moment, and should not be kept waiting.
    pub(super) fn awaits_pedals(&self) -> bool {
        !self.setup.live.settings.bindings.is_empty()
    }

    /// A new mixer has the song's values, which faders on the move are ahead of.
    pub(super) fn restore_faders(&mut self) {
        for (control, value) in &self.setup.live.remote.faders.unwritten {
            self.backend.control.move_control(control, *value);
        }
    }

    fn finish_learning(&mut self, learnt: Option<MidiBinding>) {
        if let Some(binding) = learnt {
            self.setup.live.remote.learning = None;
            self.rebind(binding.source, Some(binding));
        }
    }

    fn move_fader(&mut self, control: Control, height: f64) -> Result<(), String> {
        let value = control_value(&self.setup.playable.song, &control, height)?;
        self.backend.control.move_control(&control, value);
        self.setup.live.remote.faders.note(control, value, Instant::now());
        Ok(())
    }

    /// Taps are timed by their frames, since they reach this thread only every so often.
    fn time_of(&mut self, frame: Frame) -> Instant {
        let (now, rate, anchor) =
            (Instant::now(), self.backend.control.rate(), &mut self.setup.live.remote.anchor);
        let by_clock = anchor.and_then(|(then, at)| {
            at.checked_add(Duration::try_from_secs_f64(rate.seconds((frame - then).as_f64()).0).ok()?)
        });
        let at = by_clock.filter(|at| (*at).max(now) - (*at).min(now) < CLOCK_SLACK).unwrap_or(now);
        *anchor = Some((frame, at));
        at
    }
}

/// 64 is the very middle, as a pan's detent needs.
fn height_of(value: u8) -> f64 {
    let value = f64::from(value);
    if value <= 64.0 { value / 128.0 } else { 0.5 + (value - 64.0) / 126.0 }
}

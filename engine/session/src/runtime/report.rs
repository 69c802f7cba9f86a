//! The runtime state, and the log of what changed in it.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use backbeat_jack::Timebase;
use backbeat_model::Tick;
use backbeat_playback::{Feedback, TempoSource};

use super::Runtime;
use crate::protocol::{Event, Leader, Output, RuntimeState};

const STUCK_MASTER: &str = "The timebase master is not moving with JACK transport, so Backbeat follows only its \
    tempo. In Ardour, choose JACK as the transport master and turn on external sync.";
/// An overloaded machine has them by the hundred, which would bury the rest of the log.
const XRUN_LOG_PAUSE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Reporter {
    pub last_error: Option<String>,
    last: Option<RuntimeState>,
    master_was_stuck: bool,
    /// The count of xruns that was last logged, and when.
    xruns_logged: Option<(u32, Instant)>,
}

impl Reporter {
    pub fn forget_host(&mut self) {
        (self.last, self.xruns_logged) = (None, None);
    }

    fn log_xruns(&mut self, state: &RuntimeState) {
        let is_due = |(logged, at): (u32, Instant)| state.xruns > logged && at.elapsed() >= XRUN_LOG_PAUSE;
        if self.xruns_logged.map_or(state.xruns > 0, is_due) {
            tracing::warn!("Xrun near bar {} ({} so far).", state.position.bar, state.xruns);
            self.xruns_logged = Some((state.xruns, Instant::now()));
        }
    }
}

impl Runtime {
    /// Returns whether anything is moving.
    pub(super) fn report(&mut self) -> bool {
        self.backend.control.collect();
        let Some(state) = self.take_state() else { return true };
        if !(state.playing && state.capturing && state.leader == Leader::Other) {
            self.finish_pass();
        }
        self.around.playhead.store(Tick::nearest(state.playhead_tick).0, Relaxed);
        self.keep_mixer(Tick::nearest(state.playhead_tick));
        self.keep_stage(Instant::now());
        self.reporter.log_xruns(&state);
        let last = self.reporter.last.replace(state.clone());
        if let Some(last) = &last {
            self.log_changes(last, &state);
        }
        let is_moving = state.counting_in || last.as_ref() != Some(&state);
        self.around.events.update(Event::Runtime(state));
        is_moving
    }

    /// `None` until the host has played a cycle.
    fn take_state(&mut self) -> Option<RuntimeState> {
        let status = Some(self.backend.control.status()).filter(|status| status.cycle_frames > 0)?;
        let rate = self.backend.control.rate();
        if let Some(ear) = &self.ear {
            let latency = self.backend.jack().map_or(0, |jack| jack.playback_latency());
            let auditioned = self.auditioned.as_ref().map(|pattern| pattern.id.as_str());
            ear.follow(&status, &self.setup.playable.song, auditioned, rate, latency);
        }
        let mut struck = Vec::new();
        while let Some(feedback) = self.backend.control.take_feedback() {
            match feedback {
                Feedback::Struck(instrument) if struck.contains(&instrument) => {}
                Feedback::Struck(instrument) => struck.push(instrument),
                Feedback::Pad { instrument, at } => {
                    if let Some(ear) = &self.ear {
                        ear.hear_pad(&self.setup.playable.song, instrument, at, rate);
                    }
                }
                Feedback::Pedal(moved) => self.hear_pedal(moved),
                Feedback::PlayedBar(bar) => self.setup.live.note_played(bar),
                Feedback::Sighted(sighting) => self.record(sighting),
                Feedback::Played { instrument, velocity, tick } => {
                    self.note_played(instrument, velocity, tick)
                }
            }
        }
        self.keep_take(status.transport.rolling || status.transport.counting_in);
        let (transport, timebase, output) = (status.transport, self.timebase(), self.backend.output());
        if !std::mem::replace(&mut self.reporter.master_was_stuck, transport.master_is_stuck)
            && transport.master_is_stuck
        {
            self.around.events.warn(STUCK_MASTER);
        }
        let freewheeling = self.backend.jack().is_some_and(|jack| jack.is_freewheeling());
        let (song, tick) = (&self.setup.playable.song, Tick::nearest(transport.tick.floor()));
        Some(RuntimeState {
            server_up: output == Output::Jack,
            output,
            mode: self.mode(),
            leader: match transport.source {
                _ if timebase == Timebase::Held => Leader::Backbeat,
                TempoSource::Song => Leader::Song,
                TempoSource::Master => Leader::Other,
                TempoSource::DepartedMaster => Leader::Departed,
            },
            timebase_lost: matches!(timebase, Timebase::Lost | Timebase::Vacant),
            meter_differs: transport.meter_differs,
            playing: transport.rolling,
            counting_in: transport.counting_in,
            capturing: self.setup.capturing,
            recording: self.setup.take.as_ref().map(|take| take.region_id.clone()),
            auditioning: self.auditioned.as_ref().map(|pattern| pattern.id.clone()),
            freewheeling,
            sample_rate: self.backend.control.rate().hertz(),
            buffer_size: status.cycle_frames as u32,
            xruns: self.backend.xruns(),
            playhead_tick: transport.tick,
            position: song.meter_map.position_at(tick),
            seconds: song.tempo_map.seconds_at_exact(transport.tick),
            bpm: transport.bpm,
            meter: transport.meter,
            levels: self.backend.control.take_peaks(),
            struck,
            last_midi_note: status.last_midi_note,
            ringing: status.tail_frames > 0 || status.effects_ring,
            last_error: self.reporter.last_error.clone(),
        })
    }

    fn log_changes(&self, old: &RuntimeState, new: &RuntimeState) {
        if new.server_up && new.buffer_size != old.buffer_size {
            tracing::info!("The buffer size is now {} frames.", new.buffer_size);
        }
        if new.freewheeling != old.freewheeling {
            tracing::info!("Freewheel has {}.", if new.freewheeling { "begun" } else { "ended" });
        }
        if new.timebase_lost && !old.timebase_lost {
            self.around
                .events
                .inform("Another program has taken over as timebase master. Backbeat follows it.");
        }
        if new.meter_differs && !old.meter_differs {
            let (meter, bar) = (new.meter, new.position.bar);
            tracing::warn!(
                "The master is in {meter} at bar {bar}, and the song is not. Backbeat keeps to its bars."
            );
        }
        match (old.leader == Leader::Other, new.leader == Leader::Other) {
            (false, true) => tracing::info!("Following a timebase master."),
            (true, false) => tracing::info!("No longer following a timebase master."),
            _ => {}
        }
    }
}

//! Play, stop, locate and Capture, on whichever transport is in force.

use std::time::Instant;

use backbeat_jack::{JackHost, Timebase};
use backbeat_model::{Frame, Tick};
use backbeat_playback::{Sighting, TempoSource, TransportStatus, capture_edit};

use super::seek::{Progress, Seek};
use super::{Playable, Runtime};
use crate::lock;
use crate::protocol::{Output, TransportMode};

/// Fewer positions than this are a slip of the play button, not a pass.
const SHORTEST_PASS: usize = 8;

#[derive(Default)]
pub(super) struct Steering {
    /// Where a new host takes over, and whether it plays.
    pub resume_at: (Tick, bool),
    seek: Option<Seek>,
    /// A count-in is running, and JACK transport is still to be started.
    owes_start: bool,
    pass: Vec<Sighting>,
}

impl Runtime {
    /// The mode in force.
    pub(super) fn mode(&self) -> TransportMode {
        match self.backend.output() {
            Output::Jack => self.setup.settings.transport_mode,
            _ => TransportMode::Internal,
        }
    }

    pub(super) fn apply_mode(&mut self) {
        let leads = self.mode() == TransportMode::Master;
        (self.steering.seek, self.steering.owes_start) = (None, false);
        match self.backend.jack() {
            Some(jack) if leads => {
                if let Err(error) = jack.take_timebase() {
                    self.fail(format!("Backbeat cannot lead: {error}."));
                }
            }
            Some(jack) if jack.timebase() != Timebase::Unwanted => jack.release_timebase(),
            _ => {}
        }
    }

    pub(super) fn play(&mut self) {
        self.retry_device();
        let bars = self.setup.settings.count_in_bars;
        match self.shared_transport() {
            Some(jack) if bars == 0 => jack.start(),
            shared => {
                self.steering.owes_start = shared.is_some();
                self.backend.control.play(bars);
            }
        }
    }

    pub(super) fn stop(&mut self) {
        self.steering.owes_start = false;
        let was_auditioning = self.auditioned.is_some();
        self.audition(None);
        let take_start = self.setup.take.as_ref().map(|take| take.looped.start);
        self.end_take();
        let control = &mut self.backend.control;
        let status = control.status().transport;
        if !status.rolling && !status.counting_in && !was_auditioning {
            control.silence();
        }
        control.stop();
        if let Some(jack) = self.shared_transport() {
            jack.stop();
        }
        // JACK transport has run on through the passes, far from what was recorded.
        if let Some(start) = take_start {
            self.locate(start);
        }
    }

    pub(super) fn locate(&mut self, tick: Tick) {
        // On stage the song's place does not depend on JACK's frame.
        if self.setup.is_on_stage() {
            return self.backend.control.locate(tick);
        }
        let (status, rate) = (self.backend.control.status().transport, self.backend.control.rate());
        let timing = &self.setup.playable.compiled.timing;
        let mut frame = timing.transport_frame(tick, rate);
        self.steering.seek = None;
        if status.source == TempoSource::Master && frame > Frame(0) {
            let (seek, guess) = Seek::begin(tick, &status, rate);
            (self.steering.seek, frame) = (Some(seek).filter(|_| !status.rolling), guess);
        }
        let position = timing.position_at_frame(frame, rate);
        match self.shared_transport() {
            Some(jack) => jack.locate(frame, Some(&position).filter(|_| jack.timebase() == Timebase::Held)),
            None => self.backend.control.locate(tick),
        }
    }

    /// A stopped master is not asked for its position, so after an edit of the maps it must locate to publish them.
    pub(super) fn keep_place(&mut self, old: &Playable, before: &TransportStatus) {
        let (old_song, song) = (&old.song, &self.setup.playable.song);
        let is_retimed = (&old_song.tempo_map, &old_song.meter_map, old_song.sync.start_bar)
            != (&song.tempo_map, &song.meter_map, song.sync.start_bar);
        let tick = if old.opening == self.setup.playable.opening {
            old_song.meter_map.carry(Tick::nearest(before.tick), &song.meter_map)
        } else {
            Tick::ZERO
        };
        if is_retimed && !before.rolling && !self.setup.is_on_stage() && self.timebase() == Timebase::Held {
            self.locate(tick);
        }
    }

    pub(super) fn timebase(&mut self) -> Timebase {
        self.backend.jack().map_or(Timebase::Unwanted, |jack| jack.timebase())
    }

    /// Does what the transport's latest state calls for.
    pub(super) fn steer(&mut self, now: Instant) {
        let (status, rate) = (self.backend.control.status().transport, self.backend.control.rate());
        if status.wants_start
            && std::mem::take(&mut self.steering.owes_start)
            && let Some(jack) = self.shared_transport()
        {
            jack.start();
        }
        match self.steering.seek.as_mut().map(|seek| seek.proceed(&status, rate, now)) {
            Some(Progress::Locate(frame)) => {
                self.shared_transport().into_iter().for_each(|jack| jack.locate(frame, None))
            }
            Some(Progress::Done) => self.steering.seek = None,
            Some(Progress::Waiting) | None => {}
        }
        if self.timebase() == Timebase::Vacant && !status.rolling && self.mode() == TransportMode::Master {
            self.around.events.inform("The other timebase master has left, and Backbeat leads again.");
            self.apply_mode();
        }
    }

    pub(super) fn record(&mut self, sighting: Sighting) {
        if sighting.begins_pass {
            self.finish_pass();
        }
        self.steering.pass.push(sighting);
    }

    /// Writes what has been captured into the song, as one undo step.
    pub(super) fn finish_pass(&mut self) {
        let pass = std::mem::take(&mut self.steering.pass);
        let [first, .., last] = pass[..] else { return };
        if pass.len() < SHORTEST_PASS {
            return;
        }
        let mut editor = lock(&self.around.editor);
        let edit = capture_edit(editor.song(), &pass, self.backend.control.rate());
        let captured = edit.map_err(Into::into).and_then(|edit| editor.apply(&edit));
        drop(editor);
        match captured {
            Ok(()) => {
                let (from, to) = (first.bar + 1, last.bar + 1);
                self.around
                    .events
                    .inform(format!("Captured the tempo and meter of the master's bars {from} to {to}."));
            }
            Err(error) => self.fail(format!("The master's tempo was not captured: {error}.")),
        }
    }

    /// False while a start or a locate is on its way.
    pub(super) fn is_transport_stopped(&mut self) -> bool {
        !self.steering.owes_start && self.shared_transport().is_none_or(JackHost::is_stopped)
    }

    fn shared_transport(&mut self) -> Option<&JackHost> {
        let is_shared = self.mode() != TransportMode::Internal;
        self.backend.jack().filter(|_| is_shared).map(|jack| &*jack)
    }
}

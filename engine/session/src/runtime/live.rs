//! The stage: entering it, giving cues, reporting what it plays, and capturing that.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use backbeat_model::Tick;
use backbeat_playback::{
    Changes, Compiler, FillState, PlayedBar, Queued, Repertoire, Scene, TempoSource, performance_edit,
};

use super::remote::Remote;
use super::{Request, Runtime, Setup};
use crate::live::LiveRequest;
use crate::protocol::{Event, FillStatus, LiveAction, LiveSettings, LiveStatus, SceneView, StageCue};
use crate::{SessionError, catalog, lock};

/// Over an hour. What comes later is not kept.
const LONGEST_PERFORMANCE: usize = 2000;

pub(super) struct Live {
    pub settings: LiveSettings,
    pub remote: Remote,
    /// `Some` on stage.
    pub repertoire: Option<Arc<Repertoire>>,
    performance: Vec<PlayedBar>,
    /// The end of the song has been acted on.
    has_ended: bool,
}

impl Live {
    pub fn new(settings: LiveSettings, requests: Sender<Request>) -> Self {
        Self {
            settings,
            remote: Remote::new(requests),
            repertoire: None,
            performance: Vec::new(),
            has_ended: false,
        }
    }

    pub fn note_played(&mut self, bar: PlayedBar) {
        if bar.is_first {
            self.performance.clear();
        }
        if self.performance.len() < LONGEST_PERFORMANCE {
            self.performance.push(bar);
        }
    }

    fn changes(&self) -> Changes {
        Changes { through_a_fill: self.settings.through_fill, at_scene_end: self.settings.at_section_end }
    }
}

impl Setup {
    pub(super) fn is_on_stage(&self) -> bool {
        self.live.repertoire.is_some()
    }

    /// Prepares the stage for the present song, or clears it.
    pub(super) fn set_stage(&mut self, is_on: bool) {
        let (song, compiled) = (&self.playable.song, &self.playable.compiled);
        let prepare = || Arc::new(Repertoire::new(song, compiled, &catalog().library, self.live.changes()));
        self.live.repertoire = is_on.then(prepare);
    }
}

impl Runtime {
    pub(super) fn work_stage(&mut self, request: LiveRequest) {
        match request {
            LiveRequest::Action(action, reply) => {
                let outcome = self.act(action);
                self.announce_stage();
                let _ = reply.send(outcome);
            }
            LiveRequest::Osc(received) => self.obey_osc(received),
        }
    }

    pub(super) fn act(&mut self, action: LiveAction) -> Result<(), SessionError> {
        match action {
            LiveAction::SetOn { on } => self.set_live(on),
            LiveAction::Perform { cue } => self.give_cue(cue).map_err(SessionError::Refused)?,
            LiveAction::Capture { replace } => self.capture_performance(replace)?,
            LiveAction::SetChanges { through_fill, at_section_end } => {
                self.change_live_settings(|settings| {
                    settings.through_fill = through_fill.unwrap_or(settings.through_fill);
                    settings.at_section_end = at_section_end.unwrap_or(settings.at_section_end);
                });
                self.set_live(self.setup.is_on_stage());
            }
            LiveAction::Learn { target } => self.learn(target).map_err(SessionError::Refused)?,
            LiveAction::Bind { binding } => {
                binding.check().map_err(SessionError::Refused)?;
                self.rebind(binding.source, Some(binding));
            }
            LiveAction::Unbind { source } => self.rebind(source, None),
            LiveAction::SetOsc { osc } => {
                self.listen_for_osc(osc).map_err(SessionError::Refused)?;
                self.change_live_settings(|settings| settings.osc = osc);
            }
        }
        Ok(())
    }

    pub(super) fn set_live(&mut self, is_on: bool) {
        if is_on {
            self.end_take();
        }
        self.setup.set_stage(is_on);
        self.setup.send_song(&mut self.backend.control);
    }

    pub(super) fn change_live_settings(&mut self, change: impl Fn(&mut LiveSettings)) {
        change(&mut self.setup.live.settings);
        self.around.store.change(|stored| change(&mut stored.live));
    }

    /// Prepares the stage for a new revision. A performance and a fader's move belong to the song that was open.
    pub(super) fn fit_stage(&mut self, is_another_song: bool) {
        if is_another_song {
            self.setup.live.performance.clear();
            self.setup.live.remote.forget_faders();
        }
        self.setup.set_stage(self.setup.is_on_stage());
    }

    fn give_cue(&mut self, cue: StageCue) -> Result<(), String> {
        let scenes = self.setup.live.repertoire.as_ref().map(|set| set.scenes().count());
        match (cue, scenes) {
            (StageCue::Section { number }, Some(count)) if !(1..=count).contains(&number) => {
                return Err(format!("there is no section {number}; the stage has {count}"));
            }
            (StageCue::PlayOrFill, _) if !self.is_moving() => {}
            (_, None) if cue.for_callback().is_some() => return Err("live mode is off".into()),
            _ => cue.for_callback().into_iter().for_each(|cue| self.backend.control.cue(cue)),
        }
        self.work_transport(cue, Instant::now());
        Ok(())
    }

    /// Does the part of a cue that is not the callback's.
    pub(super) fn work_transport(&mut self, cue: StageCue, at: Instant) {
        match (cue, self.is_moving()) {
            (StageCue::Play | StageCue::PlayOrStop | StageCue::PlayOrFill, false) => self.play(),
            (StageCue::Stop, _) | (StageCue::PlayOrStop, true) => self.stop(),
            (StageCue::TapTempo, _) => {
                let playhead = Tick::nearest(self.backend.control.status().transport.tick);
                let tapped = lock(&self.around.editor).tap(at, playhead);
                if let Err(error) = tapped {
                    self.fail(format!("The tempo was not set: {error}."));
                }
            }
            _ => {}
        }
    }

    pub(super) fn is_moving(&mut self) -> bool {
        let status = self.backend.control.status().transport;
        status.rolling || status.counting_in
    }

    /// Stops at the end of the song, unless another program leads.
    pub(super) fn keep_stage(&mut self, now: Instant) {
        let status = self.backend.control.status();
        let has_ended = status.live.has_ended && status.transport.rolling;
        let has_just_ended = !std::mem::replace(&mut self.setup.live.has_ended, has_ended) && has_ended;
        if has_just_ended && status.transport.source != TempoSource::Master {
            self.stop();
        }
        self.keep_remote(now);
        self.announce_stage();
    }

    pub(super) fn announce_stage(&mut self) {
        let status = self.live_status();
        self.around.events.update(Event::Live(status));
    }

    pub(super) fn live_status(&mut self) -> LiveStatus {
        let (live, meters) = (&self.setup.live, &self.setup.playable.song.meter_map);
        let view = |scene: &Scene| SceneView {
            name: scene.name.clone(),
            section_id: scene.section.clone(),
            start_tick: meters.bar(scene.bars.start).start,
            bars: (scene.bars.end - scene.bars.start) as usize,
            is_ending: scene.is_ending,
        };
        let state = live.repertoire.as_ref().map(|_| self.backend.control.status().live).unwrap_or_default();
        LiveStatus {
            on: live.repertoire.is_some(),
            scenes: live.repertoire.iter().flat_map(|set| set.scenes()).map(view).collect(),
            current: state.place.map(|(scene, _)| scene),
            bar: state.place.map_or(0, |(_, bar)| bar as usize),
            queued: if let Some(Queued::Scene(scene)) = state.queued { Some(scene) } else { None },
            end_queued: state.queued == Some(Queued::End),
            fill: match state.fill {
                FillState::None => FillStatus::None,
                FillState::Waiting => FillStatus::Waiting,
                FillState::Playing => FillStatus::Playing,
            },
            ended: state.has_ended,
            performed_bars: live
                .performance
                .iter()
                .rposition(|bar| !bar.is_silent())
                .map_or(0, |last| last + 1),
            learning: live.remote.learning.as_ref().map(|learning| learning.target.clone()),
            settings: live.settings.clone(),
            osc_address: live.remote.osc.as_ref().map(|server| server.address),
        }
    }

    fn capture_performance(&mut self, replaces: bool) -> Result<(), SessionError> {
        let (live, mut editor) = (&self.setup.live, lock(&self.around.editor));
        // The editor's song can be ahead of the one that is playing.
        let (song, compiled) = (editor.song(), Compiler::default().compile(editor.song()));
        let set = Repertoire::new(song, &compiled, &catalog().library, live.changes());
        let (edit, start) = performance_edit(song, &compiled, &set, &live.performance, replaces)?;
        editor.apply(&edit)?;
        let bar = editor.song().meter_map.bar_at(start).index + 1;
        self.around.events.inform(format!("The performance is on the timeline, from bar {bar}."));
        Ok(())
    }
}

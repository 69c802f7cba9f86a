//! Keeps the engine's mixer in step with the song, its plugins and whoever watches the meters.

use backbeat_model::Tick;
use backbeat_playback::EngineControl;

use super::{Runtime, Setup};
use crate::mixing::LoadedPlugin;
use crate::protocol::{Event, MixerAction, OfferedEffect, Output};

impl Setup {
    pub(super) fn send_mixer(&self, control: &mut EngineControl, output: Output) {
        let (song, rate, shelf) = (&self.playable.song, control.rate(), &mut *self.shelf.borrow_mut());
        shelf.keep_only(song);
        control.set_mix(song, output == Output::Jack, &mut |effect| shelf.take(effect, rate));
        self.send_watch(control);
    }

    fn send_watch(&self, control: &mut EngineControl) {
        control.watch(self.metering.is_watched, self.metering.spectrum_of.as_ref());
    }
}

impl Runtime {
    pub(super) fn remix(&mut self) {
        let output = self.backend.output();
        self.setup.send_mixer(&mut self.backend.control, output);
        self.restore_faders();
        self.announce_effects();
    }

    pub(super) fn announce_effects(&mut self) {
        let latency = self.backend.control.latency();
        self.backend.jack().into_iter().for_each(|jack| jack.set_latency(latency as u32));
        self.around.events.update(Event::Effects(self.setup.shelf.get_mut().status(latency)));
    }

    pub(super) fn work_mixer(&mut self, action: MixerAction) {
        let (control, metering) = (&mut self.backend.control, &mut self.setup.metering);
        match action {
            MixerAction::Preview { control: dragged, value } => control.move_control(&dragged, value),
            MixerAction::Watch { meters, spectrum_of } => {
                (metering.is_watched, metering.spectrum_of) = (meters, spectrum_of);
                self.setup.send_watch(control);
            }
            MixerAction::ResetLoudness => metering.reset(),
            MixerAction::ScanPlugins => {
                self.setup.shelf.get_mut().begin_scan();
                self.announce_effects();
            }
        }
    }

    pub(super) fn take_plugin(&mut self, plugin: LoadedPlugin) {
        let problem = plugin.outcome.as_ref().err().cloned();
        if self.setup.shelf.get_mut().receive(plugin) {
            if let Some(problem) = problem {
                self.around.events.warn(format!("A plugin is bypassed, and keeps its settings: {problem}."));
            }
            self.remix();
        }
    }

    pub(super) fn take_plugin_list(&mut self, installed: Vec<OfferedEffect>) {
        self.setup.shelf.get_mut().end_scan(installed);
        self.remix();
    }

    pub(super) fn keep_mixer(&mut self, playhead: Tick) {
        if self.backend.control.is_misaligned() {
            self.remix();
        }
        let song = &self.setup.playable.song;
        if let Some(meters) = self.setup.metering.read(&mut self.backend.control, song, playhead) {
            self.around.events.update(Event::Meters(meters));
        }
    }
}

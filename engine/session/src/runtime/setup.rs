//! All that an engine is given, and that a new one must be given again.

use std::cell::RefCell;
use std::sync::Arc;

use backbeat_model::SampleRate;
use backbeat_playback::{EngineControl, EngineOptions, MidiInput, MidiRouting, SamplerKit};

use super::Playable;
use super::live::Live;
use super::recording::Take;
use crate::audio::Recordings;
use crate::live::pedal_binding;
use crate::mixing::{Metering, Shelf};
use crate::protocol::{Output, Settings, TransportMode};

pub(super) struct Setup {
    pub playable: Playable,
    pub kit: Option<(SampleRate, Arc<SamplerKit>)>,
    pub recordings: Option<Recordings>,
    pub settings: Settings,
    pub capturing: bool,
    pub take: Option<Take>,
    pub live: Live,
    pub shelf: RefCell<Shelf>,
    pub metering: Metering,
}

impl Setup {
    pub fn prepare(&self, control: &mut EngineControl, output: Output) {
        self.send_song(control);
        self.send_mixer(control, output);
        self.send_kit(control);
        self.send_clips(control);
        self.send_settings(control);
    }

    pub fn send_song(&self, control: &mut EngineControl) {
        let compiled = &self.playable.compiled;
        control.set_song(match (&self.take, &self.live.repertoire) {
            (Some(take), _) => compiled.looping(take.looped.clone()).into(),
            (None, Some(repertoire)) => compiled.on_stage(repertoire.clone()).into(),
            (None, None) => compiled.clone(),
        });
    }

    pub fn send_kit(&self, control: &mut EngineControl) {
        if let Some((_, kit)) = self.kit.as_ref().filter(|(rate, _)| *rate == control.rate()) {
            control.set_kit(kit.clone());
        }
    }

    pub fn send_settings(&self, control: &mut EngineControl) {
        let (settings, midi_in) = (&self.settings, &self.settings.midi_in);
        let input = MidiInput {
            note_map: midi_in.note_map,
            notes: midi_in.notes.iter().map(|assignment| (assignment.note, assignment.role)).collect(),
            hat_pedal: midi_in.hat_pedal,
            aftertouch_chokes: midi_in.aftertouch_chokes,
        };
        let pedals = self.live.settings.bindings.iter().map(pedal_binding).collect();
        let routing = MidiRouting::new(&self.playable.song, &input);
        control.set_midi_routing(routing.with_pedals(pedals, self.live.remote.learning.is_some()));
        control.set_options(EngineOptions {
            internal_transport: settings.transport_mode == TransportMode::Internal,
            metronome: settings.metronome,
            click_gain: settings.metronome_gain,
            capturing: self.capturing,
            recording: self.take.is_some(),
        });
    }
}

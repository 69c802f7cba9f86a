//! MIDI learn, and bindings as the engine takes them.

use std::time::{Duration, Instant};

use backbeat_playback::{Cue, Pedal, PedalBinding, PedalKind, PedalMove};

use crate::protocol::{BindingTarget, MidiBinding, MidiKind, MidiSource, StageCue};

/// A switch that has not come up by then is taken to latch.
const RELEASE: Duration = Duration::from_millis(1200);
/// Bank select comes before a program change, and from 120 on controllers are channel modes.
const NOT_PEDALS: [u8; 2] = [0, 32];
const FIRST_MODE: u8 = 120;

pub(crate) struct Learning {
    pub target: BindingTarget,
    /// A switch that has gone down, and when.
    held: Option<(Pedal, Instant)>,
}

impl Learning {
    pub fn new(target: BindingTarget) -> Self {
        Self { target, held: None }
    }

    /// Gives the binding once it is known.
    pub fn hear(&mut self, heard: &PedalMove, now: Instant) -> Option<MidiBinding> {
        let PedalMove { pedal, .. } = *heard;
        if let Some((held, _)) = self.held {
            return (held == pedal && !heard.is_down()).then(|| self.binding(pedal, false));
        }
        match (pedal.kind, &self.target) {
            (PedalKind::Controller, _)
                if NOT_PEDALS.contains(&pedal.number) || pedal.number >= FIRST_MODE =>
            {
                None
            }
            (PedalKind::Controller, BindingTarget::Control(_)) => Some(self.binding(pedal, false)),
            (_, BindingTarget::Control(_)) => None,
            (PedalKind::Controller, _) if heard.is_down() => {
                self.held = Some((pedal, now));
                None
            }
            // A press that sends "up" is a latching switch's second.
            (PedalKind::Controller, _) if heard.value == 0 => Some(self.binding(pedal, true)),
            _ => heard.is_down().then(|| self.binding(pedal, false)),
        }
    }

    /// Gives the binding of a switch that has stayed down.
    pub fn wait(&self, now: Instant) -> Option<MidiBinding> {
        self.held.filter(|(_, since)| now - *since >= RELEASE).map(|(pedal, _)| self.binding(pedal, true))
    }

    fn binding(&self, pedal: Pedal, latching: bool) -> MidiBinding {
        MidiBinding { source: source_of(pedal), target: self.target.clone(), latching }
    }
}

pub(crate) fn source_of(Pedal { kind, channel, number }: Pedal) -> MidiSource {
    let kind = match kind {
        PedalKind::Note => MidiKind::Note,
        PedalKind::Controller => MidiKind::Controller,
        PedalKind::Program => MidiKind::Program,
    };
    MidiSource { kind, channel: channel + 1, number }
}

pub(crate) fn pedal_binding(binding: &MidiBinding) -> PedalBinding {
    let MidiSource { kind, channel, number } = binding.source;
    let kind = match kind {
        MidiKind::Note => PedalKind::Note,
        MidiKind::Controller => PedalKind::Controller,
        MidiKind::Program => PedalKind::Program,
    };
    PedalBinding {
        pedal: Pedal { kind, channel: channel - 1, number },
        latches: binding.latching,
        cue: if let BindingTarget::Cue(cue) = binding.target { cue.for_callback() } else { None },
    }
}

impl StageCue {
    /// The part of it that must be in time, and that the callback therefore does itself.
    pub(crate) fn for_callback(self) -> Option<Cue> {
        match self {
            Self::Section { number } => number.checked_sub(1).map(Cue::Scene),
            Self::Next => Some(Cue::Next),
            Self::Previous => Some(Cue::Previous),
            Self::Fill | Self::PlayOrFill => Some(Cue::Fill),
            Self::Ending => Some(Cue::Ending),
            Self::Cancel => Some(Cue::Cancel),
            Self::Play | Self::Stop | Self::PlayOrStop | Self::TapTempo => None,
        }
    }
}

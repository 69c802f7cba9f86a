//! Edits of the mixer.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{EditError, Outcome, audio, automation, instruments, update};
use crate::ids::fresh_id;
use crate::{
    Bus, BusId, BusKind, BusSend, Control, Effect, EffectId, EffectKind, ParameterValues, Song, Strip,
    StripId,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum MixChange {
    /// Sets a fader, a pan, a send or an effect's parameter.
    SetControl {
        control: Control,
        value: f32,
    },
    UpdateStrip {
        strip: StripId,
        #[ts(optional)]
        muted: Option<bool>,
        #[ts(optional)]
        solo: Option<bool>,
        #[ts(optional)]
        inverted: Option<bool>,
    },
    /// `null` is the master.
    Route {
        strip: StripId,
        bus_id: Option<BusId>,
    },
    AddBus {
        #[ts(optional)]
        id: Option<BusId>,
        name: String,
        kind: BusKind,
    },
    RenameBus {
        bus_id: BusId,
        name: String,
    },
    /// What was routed to it goes where it went.
    RemoveBus {
        bus_id: BusId,
    },
    /// Adds a send, or alters the strip's send to that bus.
    SetSend {
        strip: StripId,
        bus_id: BusId,
        #[ts(optional)]
        gain: Option<f32>,
        #[ts(optional)]
        pre_fader: Option<bool>,
    },
    RemoveSend {
        strip: StripId,
        bus_id: BusId,
    },
    /// Adds it after the strip's other effects.
    AddEffect {
        #[ts(optional)]
        id: Option<EffectId>,
        strip: StripId,
        #[ts(type = "string")]
        kind: EffectKind,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        parameters: Option<ParameterValues>,
    },
    RemoveEffect {
        effect_id: EffectId,
    },
    /// `index` is its new place on `strip`, from 0.
    MoveEffect {
        effect_id: EffectId,
        strip: StripId,
        index: usize,
    },
    BypassEffect {
        effect_id: EffectId,
        bypassed: bool,
    },
    /// Replaces all its settings, as a preset does.
    SetEffect {
        effect_id: EffectId,
        parameters: ParameterValues,
        #[ts(optional)]
        state: Option<Arc<str>>,
    },
    /// With `null` it listens to its own input.
    SetSideChain {
        effect_id: EffectId,
        strip: Option<StripId>,
    },
}

impl MixChange {
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::SetControl { control: Control::Gain { .. }, .. } => "Move fader",
            Self::SetControl { control: Control::Pan { .. }, .. } => "Pan",
            Self::SetControl { control: Control::Send { .. }, .. } | Self::SetSend { .. } => "Set send",
            Self::SetControl { .. } | Self::SetEffect { .. } => "Change effect",
            Self::UpdateStrip { muted: Some(_), .. } => "Mute",
            Self::UpdateStrip { solo: Some(_), .. } => "Solo",
            Self::UpdateStrip { .. } => "Set polarity",
            Self::Route { .. } => "Route strip",
            Self::AddBus { .. } => "Add bus",
            Self::RenameBus { .. } => "Rename bus",
            Self::RemoveBus { .. } => "Remove bus",
            Self::RemoveSend { .. } => "Remove send",
            Self::AddEffect { .. } => "Add effect",
            Self::RemoveEffect { .. } => "Remove effect",
            Self::MoveEffect { .. } => "Move effect",
            Self::BypassEffect { .. } => "Bypass effect",
            Self::SetSideChain { .. } => "Set side-chain",
        }
    }

    pub(super) fn apply(&self, song: &mut Song) -> Outcome {
        match self {
            Self::SetControl { control, value } => set_control(song, control, *value)?,
            Self::UpdateStrip { strip, muted, solo, inverted } => {
                let strip = channel(song, strip)?.strip;
                update(&mut strip.muted, muted);
                update(&mut strip.solo, solo);
                update(&mut strip.inverted, inverted);
            }
            Self::Route { strip, bus_id } => channel(song, strip)?.strip.bus_id.clone_from(bus_id),
            Self::AddBus { id, name, kind } => {
                let taken = song.mixer.buses.iter().map(|bus| bus.id.as_str());
                let bus = Bus::new(id.clone().unwrap_or_else(|| fresh_id("b", taken)), name, *kind);
                Arc::make_mut(&mut song.mixer).buses.push(bus);
            }
            Self::RenameBus { bus_id, name } => bus(song, bus_id)?.name.clone_from(name),
            Self::RemoveBus { bus_id } => remove_bus(song, bus_id)?,
            Self::SetSend { strip, bus_id, gain, pre_fader } => {
                let sends = &mut channel(song, strip)?.strip.sends;
                let index = sends.iter().position(|send| send.bus_id == *bus_id).unwrap_or_else(|| {
                    sends.push(BusSend { bus_id: bus_id.clone(), gain: 1.0, pre_fader: false });
                    sends.len() - 1
                });
                update(&mut sends[index].gain, gain);
                update(&mut sends[index].pre_fader, pre_fader);
            }
            Self::RemoveSend { strip, bus_id } => {
                song.check_control(&Control::Send { strip: strip.clone(), bus_id: bus_id.clone() }, 0.0)?;
                channel(song, strip)?.strip.sends.retain(|send| send.bus_id != *bus_id);
            }
            Self::AddEffect { id, strip, kind, name, parameters } => {
                let id = id.clone().unwrap_or_else(|| fresh_effect_id(song));
                let (name, parameters) = (name.clone(), parameters.clone().unwrap_or_default());
                let effect = Effect { name, parameters, ..Effect::new(id, kind.clone()) };
                channel(song, strip)?.strip.effects.push(effect);
            }
            Self::RemoveEffect { effect_id } => drop(take_effect(song, effect_id)?),
            Self::MoveEffect { effect_id, strip, index } => {
                let effect = take_effect(song, effect_id)?;
                let effects = &mut channel(song, strip)?.strip.effects;
                effects.insert(effects.len().min(*index), effect);
            }
            Self::BypassEffect { effect_id, bypassed } => effect(song, effect_id)?.bypassed = *bypassed,
            Self::SetEffect { effect_id, parameters, state } => {
                let effect = effect(song, effect_id)?;
                (effect.parameters, effect.state) = (parameters.clone(), state.clone());
            }
            Self::SetSideChain { effect_id, strip } => effect(song, effect_id)?.side_chain.clone_from(strip),
        }
        automation::prune(song);
        Ok(())
    }
}

pub(super) struct ChannelMut<'a> {
    pub gain: &'a mut f32,
    pub pan: &'a mut f32,
    pub strip: &'a mut Strip,
}

pub(super) fn channel<'a>(song: &'a mut Song, id: &StripId) -> Result<ChannelMut<'a>, EditError> {
    Ok(match id {
        StripId::Instrument(id) => {
            let it = instruments::find_mut(song, *id)?;
            ChannelMut { gain: &mut it.gain, pan: &mut it.pan, strip: &mut it.strip }
        }
        StripId::Bus(id) => {
            let it = bus(song, id)?;
            ChannelMut { gain: &mut it.gain, pan: &mut it.pan, strip: &mut it.strip }
        }
        StripId::Audio(id) => {
            let it = audio::track_mut(song, id)?;
            ChannelMut { gain: &mut it.gain, pan: &mut it.pan, strip: &mut it.strip }
        }
        StripId::Master => {
            let it = &mut Arc::make_mut(&mut song.mixer).master;
            ChannelMut { gain: &mut it.gain, pan: &mut it.pan, strip: &mut it.strip }
        }
    })
}

pub(super) fn fresh_effect_id(song: &Song) -> EffectId {
    fresh_id("e", song.effects().map(|effect| effect.id.as_str()))
}

/// Takes a strip that has gone out of every side-chain and automation lane.
pub(super) fn forget(song: &mut Song, gone: &StripId) {
    for effect in strips(song).flat_map(|strip| &mut strip.effects) {
        effect.side_chain.take_if(|source| source == gone);
    }
    automation::prune(song);
}

fn strips(song: &mut Song) -> impl Iterator<Item = &mut Strip> {
    let mixer = Arc::make_mut(&mut song.mixer);
    let instruments = Arc::make_mut(&mut song.instruments).iter_mut().map(|it| &mut it.strip);
    let audio = Arc::make_mut(&mut song.audio_tracks).iter_mut().map(|it| &mut it.strip);
    let buses = mixer.buses.iter_mut().map(|bus| &mut bus.strip);
    instruments.chain(audio).chain(buses).chain([&mut mixer.master.strip])
}

fn bus<'a>(song: &'a mut Song, id: &BusId) -> Result<&'a mut Bus, EditError> {
    let found = Arc::make_mut(&mut song.mixer).buses.iter_mut().find(|bus| bus.id == *id);
    found.ok_or_else(|| EditError::not_found("bus", id))
}

fn remove_bus(song: &mut Song, id: &BusId) -> Outcome {
    let onward = bus(song, id)?.strip.bus_id.clone();
    Arc::make_mut(&mut song.mixer).buses.retain(|bus| bus.id != *id);
    for strip in strips(song) {
        strip.sends.retain(|send| send.bus_id != *id);
        if strip.bus_id.as_ref() == Some(id) {
            strip.bus_id.clone_from(&onward);
        }
    }
    forget(song, &StripId::Bus(id.clone()));
    Ok(())
}

/// The effects of the strip that holds it, and its place among them.
fn holder<'a>(song: &'a mut Song, id: &EffectId) -> Result<(&'a mut Vec<Effect>, usize), EditError> {
    let place = song.channels().find_map(|channel| {
        Some((channel.strip.effects.iter().position(|effect| effect.id == *id)?, channel.id))
    });
    let (index, strip) = place.ok_or_else(|| EditError::not_found("effect", id))?;
    Ok((&mut channel(song, &strip)?.strip.effects, index))
}

fn effect<'a>(song: &'a mut Song, id: &EffectId) -> Result<&'a mut Effect, EditError> {
    holder(song, id).map(|(effects, index)| &mut effects[index])
}

fn take_effect(song: &mut Song, id: &EffectId) -> Result<Effect, EditError> {
    holder(song, id).map(|(effects, index)| effects.remove(index))
}

fn set_control(song: &mut Song, control: &Control, value: f32) -> Outcome {
    song.check_control(control, value)?;
    match control {
        Control::Gain { strip } => *channel(song, strip)?.gain = value,
        Control::Pan { strip } => *channel(song, strip)?.pan = value,
        Control::Send { strip, bus_id } => {
            let sends = channel(song, strip)?.strip.sends.iter_mut();
            sends.filter(|send| send.bus_id == *bus_id).for_each(|send| send.gain = value);
        }
        Control::Parameter { effect_id, parameter } => {
            effect(song, effect_id)?.parameters.insert(parameter.clone(), value);
        }
    }
    Ok(())
}

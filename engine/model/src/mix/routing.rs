//! What feeds what: the rules of routing, the order of processing, and what solo leaves sounding.

use std::collections::{HashMap, HashSet};

use super::{BusKind, Channel, Effect, StripId};
use crate::validate::{at, unique, within};
use crate::{AudioTrack, Invalid, Song, limits};

impl Channel<'_> {
    /// The strips that hear it.
    pub fn feeds(&self) -> impl Iterator<Item = StripId> {
        let sends = self.strip.sends.iter().map(|send| StripId::Bus(send.bus_id.clone()));
        self.destination().into_iter().chain(sends)
    }

    fn side_chains(&self) -> impl Iterator<Item = &StripId> {
        self.strip.effects.iter().filter_map(|effect| effect.side_chain.as_ref())
    }
}

impl Song {
    /// Every channel after all that feed or key it; otherwise the instruments by id, and then the buses.
    /// Those on or behind a cycle, which no valid song has, are left out.
    pub fn channels_in_order(&self) -> Vec<Channel<'_>> {
        let mut waiting: Vec<Channel> = self.channels().collect();
        waiting[..self.instruments.len()].sort_by_key(|channel| channel.id.clone());
        let mut sources: HashMap<StripId, Vec<StripId>> = HashMap::new();
        for channel in &waiting {
            channel.feeds().for_each(|fed| sources.entry(fed).or_default().push(channel.id.clone()));
            sources.entry(channel.id.clone()).or_default().extend(channel.side_chains().cloned());
        }
        let (mut ordered, mut done) = (Vec::new(), HashSet::new());
        loop {
            let before = ordered.len();
            ordered.extend(waiting.extract_if(.., |channel| {
                sources[&channel.id].iter().all(|source| done.contains(source))
                    && done.insert(channel.id.clone())
            }));
            if ordered.len() == before {
                return ordered;
            }
        }
    }

    /// The strips that are muted, or that another's solo silences. A solo keeps open all that feeds its
    /// strip, and all that those are heard through.
    pub fn silenced_strips(&self) -> HashSet<StripId> {
        let channels = self.channels_in_order();
        let mut open: HashSet<StripId> =
            channels.iter().filter(|it| it.strip.solo).map(|it| it.id.clone()).collect();
        // A track in solo sounds beside the audio tracks in solo, and silences the others.
        if self.has_track_solo_over_audio() && open.iter().all(|id| matches!(id, StripId::Audio(_))) {
            open.extend(self.instruments.iter().map(|it| StripId::Instrument(it.id)));
        }
        let any_solo = !open.is_empty();
        for channel in channels.iter().rev() {
            if channel.feeds().any(|fed| open.contains(&fed)) {
                open.insert(channel.id.clone());
            }
        }
        // A plugin plays only the drums that are open, so it must itself stay open for them.
        if open.iter().any(|id| matches!(id, StripId::Instrument(_))) {
            open.extend(self.instrument_buses());
        }
        if self.instrument_buses().any(|bus| self.channel(&bus).is_some_and(|it| it.strip.solo)) {
            open.extend(self.instruments.iter().map(|it| StripId::Instrument(it.id)));
        }
        for channel in &channels {
            if open.contains(&channel.id) {
                open.extend(channel.feeds());
            }
        }
        let is_silenced = |it: &Channel| it.strip.muted || any_solo && !open.contains(&it.id);
        channels.into_iter().filter(is_silenced).map(|channel| channel.id).collect()
    }

    /// Whether the audio tracks give both songs the same mixer, whatever their clips.
    pub fn mixes_audio_like(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.audio_tracks, &other.audio_tracks);
        let is_alike = |(a, b): (&AudioTrack, &AudioTrack)| {
            (&a.id, a.gain, a.pan, &a.strip) == (&b.id, b.gain, b.pan, &b.strip)
        };
        self.has_track_solo_over_audio() == other.has_track_solo_over_audio()
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs.iter()).all(is_alike)
    }

    fn has_track_solo_over_audio(&self) -> bool {
        !self.audio_tracks.is_empty() && self.tracks.iter().any(|track| track.solo)
    }

    /// The effects that, if they are instruments and can be loaded, play the notes in place of the sampler.
    pub fn instrument_plugins(&self) -> impl Iterator<Item = &Effect> {
        let buses = self.mixer.buses.iter().filter(|bus| bus.kind == BusKind::Instrument);
        buses.filter_map(|bus| bus.strip.effects.first()).filter(|effect| !effect.bypassed)
    }

    fn instrument_buses(&self) -> impl Iterator<Item = StripId> {
        let buses = self.mixer.buses.iter().filter(|bus| bus.kind == BusKind::Instrument);
        buses.map(|bus| StripId::Bus(bus.id.clone()))
    }

    pub(crate) fn check_mixer(&self) -> Result<(), Invalid> {
        let mixer = || "mixer".to_owned();
        at(mixer, within("the number of buses", self.mixer.buses.len(), &(0..=limits::BUSES)))?;
        at(mixer, within("the number of effects", self.effects().count(), &(0..=limits::EFFECTS)))?;
        unique("bus", self.mixer.buses.iter().map(|bus| &bus.id))?;
        unique("effect", self.effects().map(|effect| &effect.id))?;
        for channel in self.channels() {
            at(|| channel.id.to_string(), self.check_channel(&channel))?;
            for effect in &channel.strip.effects {
                let checked = effect.parameters.iter().try_for_each(|(id, it)| effect.check_value(id, *it));
                at(|| format!("effect {}", effect.id), checked)?;
            }
        }
        let ordered: HashSet<StripId> = self.channels_in_order().into_iter().map(|it| it.id).collect();
        match self.channels().find(|channel| !ordered.contains(&channel.id)) {
            Some(stuck) => {
                at(mixer, Err(format!("the routing forms a cycle, which feeds \"{}\"", stuck.name)))
            }
            None => Ok(()),
        }
    }

    fn check_channel(&self, channel: &Channel) -> Result<(), String> {
        let strip = channel.strip;
        within("gain", channel.gain, &limits::GAIN)?;
        within("pan", channel.pan, &limits::PAN)?;
        if channel.id == StripId::Master && (strip.solo || strip.bus_id.is_some() || !strip.sends.is_empty())
        {
            return Err("it cannot be soloed, routed or sent to a bus".into());
        }
        for (index, send) in strip.sends.iter().enumerate() {
            within("a send's gain", send.gain, &limits::GAIN)?;
            if strip.sends[..index].iter().any(|other| other.bus_id == send.bus_id) {
                return Err(format!("it has two sends to bus {}", send.bus_id));
            }
        }
        let mut buses = strip.bus_id.iter().chain(strip.sends.iter().map(|send| &send.bus_id));
        if let Some(id) = buses.find(|id| self.bus(id).is_none()) {
            return Err(format!("busId {id} names no bus"));
        }
        match channel.side_chains().find(|id| self.channel(id).is_none()) {
            Some(id) => Err(format!("a sideChain names {id}, which is not there")),
            None => Ok(()),
        }
    }
}

//! Stems: further paths through a mixer, whose outputs sum to what enters the master.
//!
//! A stem passes copies of the faders above it, but not their effects, since a compressor's work cannot be shared
//! out among its inputs. What such effects add or take away is a stem of its own.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use backbeat_model::{AudioTrackId, BusKind, Channel, InstrumentId, Song, StripId};

use super::plan::{Plan, Source, Target};
use super::{Mixer, OutputId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StemKind {
    Instrument,
    /// Each strip that feeds the master.
    Group,
    Track,
}

/// Each instrument that the sampler plays, and the numbers and names of the tracks that play it.
pub(crate) type Players<'a> = BTreeMap<InstrumentId, BTreeSet<(usize, u32, &'a str)>>;

/// What to tell apart, for an export.
#[derive(Default)]
pub(crate) struct StemRequest<'a> {
    pub kind: Option<StemKind>,
    pub players: Players<'a>,
    /// The audio tracks that play.
    pub audio: Vec<AudioTrackId>,
    pub click: bool,
}

impl StemRequest<'_> {
    /// The voices that need nodes of their own: those of a drum that several tracks play.
    pub(super) fn split_sources(&self) -> Vec<Source> {
        let shared =
            self.players.iter().filter(|(_, tracks)| self.kind == Some(StemKind::Track) && tracks.len() > 1);
        shared.flat_map(|(id, tracks)| tracks.iter().map(|(_, track, _)| (*id, Some(*track)))).collect()
    }

    /// Returns the stems' names. Each leaves through the [`OutputId::stem`] of its index.
    pub(super) fn add_to<'a>(&self, plan: &mut Plan<'a>, song: &'a Song) -> Vec<String> {
        let mut stems = Stems { sounding: self.sounding(song), plan, song, names: Vec::new() };
        match self.kind {
            None => {}
            Some(StemKind::Group) => stems.by_group(),
            Some(StemKind::Instrument) => stems.by_instrument(),
            Some(StemKind::Track) => stems.by_track(&self.players),
        }
        if matches!(self.kind, Some(StemKind::Instrument | StemKind::Track)) {
            stems.add_audio_tracks();
            stems.add_what_buses_add();
        }
        if self.click {
            stems.plan.nodes[Mixer::DIRECT_STRIP].paths[0].target = stems.open("Click");
        }
        stems.names
    }

    /// The strips through which some sound reaches the master.
    fn sounding(&self, song: &Song) -> HashSet<StripId> {
        let (silenced, channels) = (song.silenced_strips(), song.channels_in_order());
        let mut fed: HashSet<StripId> = self.players.keys().copied().map(StripId::Instrument).collect();
        if self.players.is_empty() {
            let plugins = song.mixer.buses.iter().filter(|bus| bus.kind == BusKind::Instrument);
            fed.extend(plugins.map(|bus| StripId::Bus(bus.id.clone())));
        }
        fed.extend(self.audio.iter().cloned().map(StripId::Audio));
        for channel in channels.iter().filter(|channel| !silenced.contains(&channel.id)) {
            if fed.contains(&channel.id) {
                fed.extend(channel.feeds());
            }
        }
        let mut heard = HashSet::from([StripId::Master]);
        for channel in channels.iter().rev().filter(|it| fed.contains(&it.id) && !silenced.contains(&it.id)) {
            if channel.destination().is_some_and(|onward| heard.contains(&onward)) {
                heard.insert(channel.id.clone());
            }
        }
        heard.remove(&StripId::Master);
        heard
    }
}

struct Stems<'a, 'b> {
    plan: &'b mut Plan<'a>,
    song: &'a Song,
    sounding: HashSet<StripId>,
    names: Vec<String>,
}

impl<'a> Stems<'a, '_> {
    fn open(&mut self, name: &str) -> Target {
        self.names.push(name.into());
        Target::Output(Some(OutputId::stem(self.names.len() - 1)))
    }

    fn channels(&self) -> Vec<Channel<'a>> {
        self.song.channels().filter(|channel| self.sounding.contains(&channel.id)).collect()
    }

    fn instruments(&self) -> Vec<(InstrumentId, Channel<'a>)> {
        let with_id = |channel: Channel<'a>| match channel.id {
            StripId::Instrument(id) => Some((id, channel)),
            _ => None,
        };
        self.channels().into_iter().filter_map(with_id).collect()
    }

    /// Takes `nodes`, which stand in `channel`'s place, through copies of the faders above it to `stem`.
    fn lead(&mut self, nodes: &[usize], channel: &Channel, stem: Target) {
        let (mut from, mut above) = (nodes.to_vec(), channel.destination());
        while let Some(bus) = above.filter(|it| *it != StripId::Master).and_then(|it| self.song.channel(&it))
        {
            above = bus.destination();
            let copy = self.plan.add(Some(bus));
            from.drain(..).for_each(|node| self.plan.connect(node, Target::Node(copy), 1.0));
            from.push(copy);
        }
        from.into_iter().for_each(|node| self.plan.connect(node, stem.clone(), 1.0));
    }

    /// A stem of what `channel` gives beyond `parts` at its fader.
    fn add_difference(&mut self, channel: &Channel<'a>, parts: &[usize]) {
        let name = if parts.is_empty() { channel.name.into() } else { format!("{} effects", channel.name) };
        let (stem, without) = (self.open(&name), self.plan.add(Some(channel.clone())));
        parts.iter().for_each(|part| self.plan.connect(*part, Target::Node(without), -1.0));
        self.lead(&[self.plan.strips[&channel.id], without], channel, stem);
    }

    fn by_group(&mut self) {
        for channel in self.channels().iter().filter(|it| it.destination() == Some(StripId::Master)) {
            let stem = self.open(channel.name);
            self.lead(&[self.plan.strips[&channel.id]], channel, stem);
        }
    }

    fn by_instrument(&mut self) {
        for (_, channel) in self.instruments() {
            let stem = self.open(channel.name);
            self.lead(&[self.plan.strips[&channel.id]], &channel, stem);
        }
    }

    fn by_track(&mut self, players: &Players) {
        let instruments = self.instruments();
        let tracks: BTreeSet<_> = instruments.iter().flat_map(|(id, _)| &players[id]).collect();
        let stems: BTreeMap<u32, Target> =
            tracks.iter().map(|(_, track, name)| (*track, self.open(name))).collect();
        for (id, channel) in instruments {
            let own = self.plan.sources.iter().filter(|((instrument, _), _)| *instrument == id);
            let parts: Vec<(u32, usize)> =
                own.filter_map(|((_, track), node)| Some(((*track)?, *node))).collect();
            for (track, part) in &parts {
                let fader = self.plan.add(Some(channel.clone()));
                self.plan.connect(*part, Target::Node(fader), 1.0);
                self.lead(&[fader], &channel, stems[track].clone());
            }
            if let Some((_, track, _)) = players[&id].first().filter(|_| parts.is_empty()) {
                self.lead(&[self.plan.strips[&channel.id]], &channel, stems[track].clone());
            } else if has_effects(&channel) {
                self.add_difference(&channel, &parts.iter().map(|(_, part)| *part).collect::<Vec<_>>());
            }
        }
    }

    fn add_audio_tracks(&mut self) {
        for channel in self.channels().iter().filter(|it| matches!(it.id, StripId::Audio(_))) {
            let stem = self.open(channel.name);
            self.lead(&[self.plan.strips[&channel.id]], channel, stem);
        }
    }

    fn add_what_buses_add(&mut self) {
        let channels = self.channels();
        for channel in &channels {
            let StripId::Bus(id) = &channel.id else { continue };
            let is_sent_to =
                self.song.channels().any(|it| it.strip.sends.iter().any(|send| send.bus_id == *id));
            if has_effects(channel) || is_sent_to {
                let members = channels.iter().filter(|it| it.strip.bus_id.as_ref() == Some(id));
                self.add_difference(channel, &members.map(|it| self.plan.strips[&it.id]).collect::<Vec<_>>());
            }
        }
    }
}

fn has_effects(channel: &Channel) -> bool {
    channel.strip.effects.iter().any(|effect| !effect.bypassed)
}

//! Whole mixes: groups, effects and sends, laid out by the drums' roles.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{EditError, Outcome, automation, mixer};
use crate::BuiltIn::{self, Compressor, Eq, Limiter, Reverb, Saturation, Transient};
use crate::ids::fresh_id;
use crate::{Bus, BusId, BusKind, BusSend, Effect, EffectKind, Mix, Role, Song, StripId};

/// Drums beyond this many get no inserts, so that the largest kit stays within the limit on effects.
const MOST_DRUMS_WITH_INSERTS: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum MixPreset {
    /// No bus and no effect.
    Plain,
    /// Close and tight, with no reverb.
    Dry,
    /// A kit in a studio room. It has no latency, and nothing on the groups or the master.
    Room,
    /// Saturated and compressed, in a live room, with a plate and a limiter.
    Big,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Kick,
    Snare,
    Toms,
    Cymbals,
    Percussion,
}

const GROUPS: [(Part, &str); 3] =
    [(Part::Toms, "Toms"), (Part::Cymbals, "Cymbals"), (Part::Percussion, "Percussion")];

impl Part {
    fn of(role: Role) -> Self {
        match role.id().split('-').next() {
            Some("kick") => Self::Kick,
            Some("snare" | "side" | "clap") => Self::Snare,
            Some("tom") => Self::Toms,
            Some("hat" | "crash" | "ride" | "china" | "splash") => Self::Cymbals,
            _ => Self::Percussion,
        }
    }
}

/// An effect, one of its presets, and the values that differ from that.
type Insert = (BuiltIn, &'static str, &'static [(&'static str, f32)]);

struct Return {
    name: &'static str,
    inserts: &'static [Insert],
    /// In dB.
    sends: &'static [(Part, f32)],
}

struct Layout {
    /// On each drum of the part.
    drums: &'static [(Part, &'static [Insert])],
    groups: &'static [(Part, &'static [Insert])],
    returns: &'static [Return],
    master: &'static [Insert],
}

const KICK_EQ: Insert = (Eq, "Kick: punch", &[]);
const KICK_COMPRESSOR: Insert = (Compressor, "Kick: punch", &[]);
const SNARE_EQ: Insert = (Eq, "Snare: crack", &[]);
const SNARE_COMPRESSOR: Insert = (Compressor, "Snare: smack", &[]);
const TOM_EQ: Insert = (Eq, "Toms: clear", &[]);
const CYMBAL_EQ: Insert = (Eq, "Cymbals: air", &[]);
const WET: &[(&str, f32)] = &[("mix", 100.0)];

const DRY: Layout = Layout {
    drums: &[
        (Part::Kick, &[KICK_EQ, KICK_COMPRESSOR, (Transient, "Tight and dry", &[("attack", 0.0)])]),
        (Part::Snare, &[SNARE_EQ, SNARE_COMPRESSOR, (Transient, "Tight and dry", &[("attack", 0.0)])]),
    ],
    groups: &[(Part::Toms, &[TOM_EQ, (Transient, "Tight and dry", &[])]), (Part::Cymbals, &[CYMBAL_EQ])],
    returns: &[],
    master: &[],
};

const ROOM: Layout = Layout {
    drums: &[
        (Part::Kick, &[KICK_EQ, KICK_COMPRESSOR]),
        (Part::Snare, &[SNARE_EQ, SNARE_COMPRESSOR]),
        (Part::Toms, &[TOM_EQ]),
    ],
    groups: &[],
    returns: &[Return {
        name: "Room",
        inserts: &[(Reverb, "Drum room", WET)],
        sends: &[
            (Part::Kick, -16.0),
            (Part::Snare, -7.0),
            (Part::Toms, -8.0),
            (Part::Cymbals, -13.0),
            (Part::Percussion, -10.0),
        ],
    }],
    master: &[],
};

const BIG: Layout = Layout {
    drums: &[
        (Part::Kick, &[KICK_EQ, KICK_COMPRESSOR, (Saturation, "Warm tape", &[])]),
        (Part::Snare, &[(Eq, "Snare: fat", &[]), SNARE_COMPRESSOR, (Saturation, "Warm tape", &[])]),
    ],
    groups: &[(Part::Toms, &[TOM_EQ, (Compressor, "Toms: even", &[])]), (Part::Cymbals, &[CYMBAL_EQ])],
    returns: &[
        Return {
            name: "Crush",
            inserts: &[(Compressor, "Crush", &[])],
            sends: &[(Part::Kick, -6.0), (Part::Snare, -3.0), (Part::Toms, -4.0), (Part::Cymbals, -14.0)],
        },
        Return {
            name: "Room",
            inserts: &[(Reverb, "Live room", WET)],
            sends: &[
                (Part::Kick, -12.0),
                (Part::Snare, -4.0),
                (Part::Toms, -4.0),
                (Part::Cymbals, -12.0),
                (Part::Percussion, -8.0),
            ],
        },
        Return {
            name: "Plate",
            inserts: &[(Reverb, "Snare plate", WET)],
            sends: &[(Part::Snare, -7.0), (Part::Toms, -11.0), (Part::Percussion, -14.0)],
        },
    ],
    master: &[(Compressor, "Kit: glue", &[]), (Limiter, "Streaming", &[])],
};

impl MixPreset {
    /// Replaces the buses, routing, sends and effects. The drums' faders and pans stay, and so does a plugin that
    /// plays them. Audio tracks keep their effects.
    pub(super) fn apply(self, song: &mut Song) -> Outcome {
        let mut buses = song.mixer.buses.clone();
        buses.retain(|bus| bus.kind == BusKind::Instrument);
        for strip in buses.iter_mut().map(|bus| &mut bus.strip) {
            strip.effects.truncate(1);
            strip.effects.iter_mut().for_each(|plugin| plugin.side_chain = None);
            (strip.bus_id, strip.sends) = Default::default();
        }
        song.mixer = Arc::new(Mix { buses, ..Mix::default() });
        for instrument in Arc::make_mut(&mut song.instruments) {
            let strip = &mut instrument.strip;
            (strip.bus_id, strip.effects, strip.sends) = Default::default();
        }
        for strip in Arc::make_mut(&mut song.audio_tracks).iter_mut().map(|track| &mut track.strip) {
            (strip.bus_id, strip.sends) = Default::default();
            for effect in &mut strip.effects {
                effect.side_chain.take_if(|source| matches!(source, StripId::Bus(_)));
            }
        }
        // Before new buses and effects take the old ones' ids.
        automation::prune(song);
        match self {
            Self::Plain => Ok(()),
            Self::Dry => DRY.lay_out(song),
            Self::Room => ROOM.lay_out(song),
            Self::Big => BIG.lay_out(song),
        }
    }
}

impl Layout {
    fn lay_out(&self, song: &mut Song) -> Outcome {
        // A plugin's whole kit is sent as sparingly as the cymbals in it.
        let plugins = song.mixer.buses.iter().map(|bus| (Part::Cymbals, StripId::Bus(bus.id.clone())));
        let mut senders: Vec<(Part, StripId)> = plugins.collect();
        let drums: Vec<(Part, StripId)> =
            song.instruments.iter().map(|it| (Part::of(it.role), StripId::Instrument(it.id))).collect();

        let treated = drums.iter().filter_map(|(part, drum)| Some((drum, of_part(self.drums, *part)?)));
        for (drum, inserts) in treated.take(MOST_DRUMS_WITH_INSERTS) {
            insert(song, drum, inserts)?;
        }
        // A group sends for its drums, so that its fader takes their reverb along.
        senders.extend(drums.iter().filter(|(part, _)| of_part(&GROUPS, *part).is_none()).cloned());
        for (part, name) in GROUPS.into_iter().filter(|(part, _)| drums.iter().any(|drum| drum.0 == *part)) {
            let group = add_bus(song, name, BusKind::Group, of_part(self.groups, part).unwrap_or_default())?;
            for (_, drum) in drums.iter().filter(|drum| drum.0 == part) {
                mixer::channel(song, drum)?.strip.bus_id = Some(group.clone());
            }
            senders.push((part, StripId::Bus(group)));
        }
        for Return { name, inserts, sends } in self.returns {
            let bus_id = add_bus(song, name, BusKind::Effect, inserts)?;
            for (sender, decibels) in
                senders.iter().filter_map(|(part, it)| Some((it, of_part(sends, *part)?)))
            {
                let send =
                    BusSend { bus_id: bus_id.clone(), gain: 10f32.powf(decibels / 20.0), pre_fader: false };
                mixer::channel(song, sender)?.strip.sends.push(send);
            }
        }
        insert(song, &StripId::Master, self.master)
    }
}

fn of_part<T: Copy>(table: &[(Part, T)], part: Part) -> Option<T> {
    table.iter().find(|row| row.0 == part).map(|row| row.1)
}

fn add_bus(song: &mut Song, name: &str, kind: BusKind, inserts: &[Insert]) -> Result<BusId, EditError> {
    let id: BusId = fresh_id("b", song.mixer.buses.iter().map(|bus| bus.id.as_str()));
    Arc::make_mut(&mut song.mixer).buses.push(Bus::new(id.clone(), name, kind));
    insert(song, &StripId::Bus(id.clone()), inserts)?;
    Ok(id)
}

fn insert(song: &mut Song, strip: &StripId, inserts: &[Insert]) -> Outcome {
    for (kind, name, changes) in inserts {
        let preset = kind.info().presets.iter().find(|preset| preset.name == *name);
        let mut parameters = preset.ok_or_else(|| EditError::not_found("preset", name))?.parameters.clone();
        parameters.extend(changes.iter().map(|(id, value)| ((*id).to_owned(), *value)));
        let effect =
            Effect { parameters, ..Effect::new(mixer::fresh_effect_id(song), EffectKind::BuiltIn(*kind)) };
        mixer::channel(song, strip)?.strip.effects.push(effect);
    }
    Ok(())
}

//! From samples laid out over keys and velocities, as SFZ and SoundFonts have them, to drums with layers.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use backbeat_model::{Envelope, Instrument, InstrumentId, Layer, Role, SampleSource, Take, limits};

use super::files::bounded;
use super::roles;

/// A zone over more keys than this is a pitched sound, which gives one drum and not a scale of them.
const MOST_KEYS: usize = 16;
/// More samples than this at one key and velocity could not be played.
const MOST_AT_ONCE: usize = 4096;

#[derive(Debug, Clone)]
pub(super) struct Zone {
    pub keys: RangeInclusive<u8>,
    pub velocities: RangeInclusive<u8>,
    /// `None` for one that is there only to choke others.
    pub source: Option<SampleSource>,
    pub sample_name: String,
    pub label: Option<String>,
    /// As it sounds on `root_key`.
    pub take: Take,
    pub root_key: u8,
    pub semitones_a_key: f32,
    pub pan: f32,
    pub envelope: Option<Envelope>,
    pub velocity_tracking: f32,
    pub reverse: bool,
    pub turn: Turn,
    /// It silences the zones whose `off_by` this is.
    pub group: Option<i32>,
    pub off_by: Option<i32>,
    pub chokes_itself: bool,
}

/// On which hits a zone plays.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Turn {
    pub position: u32,
    pub length: u32,
    /// Its share of a random number from 0 to 1.
    pub chance: Range<f32>,
}

impl Turn {
    pub const ALWAYS: Self = Self { position: 1, length: 1, chance: 0.0..1.0 };

    /// Ranges typed by hand overlap a little without being meant to.
    fn alternates_with(&self, other: &Self) -> bool {
        let (own, others) = (&self.chance, &other.chance);
        let shared = own.end.min(others.end) - own.start.max(others.start);
        let narrower = (own.end - own.start).min(others.end - others.start);
        self.length == other.length && (self.position != other.position || shared < narrower / 2.0)
    }
}

/// A drum for each key. `name_of` gives the name that the file has for a key.
pub(super) fn instruments(
    zones: &[Zone],
    name_of: impl Fn(u8) -> Option<String>,
) -> Result<Vec<Instrument>, String> {
    let keys_of = |zone: &Zone| match zone.root_key.clamp(*zone.keys.start(), *zone.keys.end()) {
        key if zone.keys.len() > MOST_KEYS => key..=key,
        _ => zone.keys.clone(),
    };
    let sounding = zones.iter().filter(|zone| zone.source.is_some() && !zone.keys.is_empty());
    let keys: BTreeSet<u8> = sounding.flat_map(keys_of).collect();
    let mut uses = 0;
    for key in &keys {
        let heard = || zones.iter().filter(|zone| zone.source.is_some() && zone.keys.contains(key));
        let edges = edges(heard());
        let bands = |zone: &Zone| edges.iter().filter(|edge| zone.velocities.contains(*edge)).count();
        super::count_uses(&mut uses, heard().map(bands).sum())?;
    }
    let on_key = |key: &u8| zones.iter().filter(|zone| zone.keys.contains(key)).collect::<Vec<_>>();
    let by_key: Vec<Vec<&Zone>> = keys.iter().map(on_key).collect();
    let off_by: Vec<BTreeSet<i32>> =
        by_key.iter().map(|it| it.iter().filter_map(|it| it.off_by).collect()).collect();

    let (mut instruments, mut hints) = (Vec::new(), Vec::new());
    for ((id, key), all) in (1..).zip(&keys).zip(&by_key) {
        let heard: Vec<&Zone> = all.iter().copied().filter(|zone| zone.source.is_some()).collect();
        let mut instrument = Instrument::new(InstrumentId(id), Role::Other);
        instrument.name = name_of(*key).or_else(|| name(&heard)).unwrap_or_else(|| format!("Note {key}"));
        instrument.layers = layers(&heard, *key)?;
        let tracking =
            heard.iter().map(|zone| f64::from(zone.velocity_tracking)).sum::<f64>() / heard.len() as f64;
        instrument.shape.velocity_tracking = bounded(tracking, &limits::AMOUNT);
        instrument.shape.reverse = heard.iter().all(|zone| zone.reverse);

        let groups: BTreeSet<i32> = all.iter().filter_map(|zone| zone.group).collect();
        let chokes_itself = heard.iter().all(|zone| zone.chokes_itself);
        let choked = (1..)
            .zip(&off_by)
            .filter(|(other, by)| !by.is_disjoint(&groups) || *other == id && chokes_itself);
        instrument.shape.chokes = choked.map(|(other, _)| InstrumentId(other)).collect();
        instrument.choke_group =
            heard.iter().find_map(|zone| zone.group.filter(|_| zone.group == zone.off_by));
        instruments.push(instrument);
        hints.push(heard.iter().take(MOST_KEYS).map(|zone| zone.sample_name.clone()).collect());
    }
    let notes: Vec<Option<u8>> = keys.iter().copied().map(Some).collect();
    super::give_roles(&mut instruments, &notes, &hints);
    let names: Vec<String> = instruments.iter().map(|it| it.name.clone()).collect();
    for (instrument, key) in instruments.iter_mut().zip(&keys) {
        if names.iter().filter(|name| **name == instrument.name).count() > 1 {
            instrument.name += &format!(" ({key})");
        }
    }
    super::put_general_midi_first(&mut instruments, &notes);
    Ok(instruments)
}

/// From its labels or from its samples' names, whichever says what drum it is.
fn name(zones: &[&Zone]) -> Option<String> {
    let labels = shared_words(zones.iter().filter_map(|zone| zone.label.as_deref()));
    let samples = shared_words(zones.iter().map(|zone| super::files::file_name(&zone.sample_name)));
    let names = [labels, samples].into_iter().flatten();
    names.clone().find(|name| roles::from_name(name).is_some()).or_else(|| names.into_iter().next())
}

/// The words of the first name that all have, without the numbers that count keys and takes.
fn shared_words<'a>(mut names: impl Iterator<Item = &'a str>) -> Option<String> {
    let words = |name: &'a str| roles::pieces(name).into_iter().map(move |piece| &name[piece]);
    let first = names.next()?;
    let mut shared: Vec<&str> = words(first).collect();
    for name in names {
        let differs = |at: &usize| !words(name).any(|word| word == shared[*at]);
        let differing: Vec<usize> = (0..shared.len()).filter(differs).collect();
        // "v" goes with the number that follows it.
        let counts = |at: usize| differing.contains(&(at + 1)) && super::folder::is_counter(shared[at]);
        shared = (0..shared.len())
            .filter(|at| !differing.contains(at) && !counts(*at))
            .map(|at| shared[at])
            .collect();
    }
    let start = shared.iter().position(|word| word.parse::<u32>().is_err());
    let name = start.map_or_else(|| first.into(), |start| shared[start..].join(" "));
    Some(super::folder::capitalised(&name)).filter(|name| !name.is_empty())
}

/// The velocities after which a zone starts or ends, in order.
fn edges<'a>(zones: impl Iterator<Item = &'a Zone>) -> Vec<u8> {
    let ends = zones.flat_map(|zone| [zone.velocities.start().saturating_sub(1), *zone.velocities.end()]);
    ends.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Cuts the velocities wherever a zone starts or ends, and joins the neighbours that come out alike.
fn layers(zones: &[&Zone], key: u8) -> Result<Vec<Layer>, String> {
    let edges = edges(zones.iter().copied());
    let mut layers: Vec<Layer> = Vec::new();
    let mut below: Vec<usize> = Vec::new();
    for pair in edges.windows(2) {
        let here: Vec<&Zone> =
            zones.iter().copied().filter(|zone| zone.velocities.contains(&pair[1])).collect();
        if here.len() > MOST_AT_ONCE {
            return Err(format!("more than {MOST_AT_ONCE} samples lie on key {key} at one velocity"));
        }
        let (min_velocity, max_velocity) = (edge(pair[0]), edge(pair[1]));
        let mut reaching = Vec::new();
        for lane in lanes(&here) {
            let new = layer(&lane, key);
            let is_alike = |old: &Layer| Layer { min_velocity: 0.0, max_velocity: 1.0, ..old.clone() } == new;
            let at = match below.iter().position(|at| is_alike(&layers[*at])) {
                Some(found) => below.remove(found),
                None => {
                    layers.push(Layer { min_velocity, ..new });
                    layers.len() - 1
                }
            };
            layers[at].max_velocity = max_velocity;
            reaching.push(at);
        }
        below = reaching;
    }
    Ok(layers)
}

/// Halfway to the next MIDI velocity, so that rounding never picks the wrong layer.
pub(super) fn edge(velocity: u8) -> f32 {
    if velocity == 0 { 0.0 } else { ((f32::from(velocity) + 0.5) / 127.0).min(1.0) }
}

/// Zones that take turns share a lane. Lanes sound together, as the microphones of one stroke do.
fn lanes<'a>(zones: &[&'a Zone]) -> Vec<Vec<&'a Zone>> {
    let mut lanes: Vec<Vec<&Zone>> = Vec::new();
    for zone in zones {
        match lanes.iter_mut().find(|lane| lane.iter().all(|other| other.turn.alternates_with(&zone.turn))) {
            Some(lane) => lane.push(zone),
            None => lanes.push(vec![zone]),
        }
    }
    for lane in &mut lanes {
        lane.sort_by(|a, b| {
            a.turn.position.cmp(&b.turn.position).then(a.turn.chance.start.total_cmp(&b.turn.chance.start))
        });
    }
    lanes
}

fn layer(lane: &[&Zone], key: u8) -> Layer {
    let sample = |zone: &&Zone| {
        let tune = zone.take.tune + (f32::from(key) - f32::from(zone.root_key)) * zone.semitones_a_key;
        Some((zone.source.clone()?, Take { tune: bounded(tune.into(), &limits::TUNE), ..zone.take }))
    };
    Layer {
        pan: lane[0].pan,
        envelope: lane[0].envelope,
        random: lane.len() > 1 && lane.iter().any(|zone| zone.turn.chance != Turn::ALWAYS.chance),
        ..super::layer_of(lane.iter().filter_map(sample).collect())
    }
}

/// From stages in seconds. `None` for one that changes nothing.
pub(super) fn envelope(attack: f64, hold: f64, decay: f64, sustain: f64) -> Option<Envelope> {
    let ms = |seconds: f64| bounded(seconds * 1000.0, &limits::SOUND_MS);
    let (sustain, falls) = (bounded(sustain, &limits::AMOUNT), sustain < 1.0);
    (attack > 0.0 || falls).then(|| Envelope {
        attack_ms: ms(attack),
        hold_ms: ms(hold),
        decay_ms: falls.then(|| ms(decay)),
        sustain,
    })
}

/// A take that is cut to the frames from `start` to `end`.
pub(super) fn trimmed(start: f64, end: Option<f64>, rate: f64) -> Take {
    let ms = |frames: f64| bounded(1000.0 * frames / rate, &limits::SOUND_MS);
    Take { start_ms: ms(start), end_ms: end.map(|end| ms(end.max(start))), ..Take::default() }
}

pub(super) fn from_decibels(decibels: f64) -> f64 {
    10f64.powf(decibels / 20.0)
}

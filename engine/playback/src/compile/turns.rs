//! Round robin. A hit's turn is the number of hits that its layer would have had, had the region's pattern
//! been looping in the same phase since tick 0. So it depends on no other region, and a split does not alter it.

use std::collections::BTreeMap;
use std::ops::RangeBounds;

use backbeat_model::{Instrument, InstrumentId, Note, Role, Run, Tick, VelocityRange};

use super::chance::{Chance, Purpose};

const LAYERS_TRACKED: usize = 4;

/// A random one of `samples` that is neither the last turn's nor the next's. Even turns draw freely, and odd
/// ones from what their neighbours leave. A drum's layers draw alike, so its microphones play the same stroke.
pub(crate) fn shuffled(turn: i64, samples: i64, drum: InstrumentId) -> i64 {
    let chance = Chance::seeded(drum.0).of(Purpose::Take);
    let draw = |turn: i64, among: i64| (chance.and(turn).unit() * among as f64) as i64;
    if samples < 3 {
        return turn.rem_euclid(samples.max(1));
    }
    if turn % 2 == 0 {
        return draw(turn, samples);
    }
    let neighbours = [draw(turn - 1, samples), draw(turn + 1, samples)];
    let left = samples - 1 - i64::from(neighbours[0] != neighbours[1]);
    (0..samples).filter(|it| !neighbours.contains(it)).nth(draw(turn, left) as usize).unwrap_or(0)
}

/// Which sample each sounding layer plays. Layers beyond the fourth take the fourth's turn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Takes([u16; LAYERS_TRACKED]);

impl Takes {
    /// For the further strokes of a flam or a roll.
    pub(super) fn later_by(self, turns: u16) -> Self {
        Self(self.0.map(|take| take.wrapping_add(turns)))
    }

    pub fn of_layer(self, nth_sounding: usize) -> usize {
        self.0[nth_sounding.min(LAYERS_TRACKED - 1)].into()
    }
}

#[derive(Debug, PartialEq)]
struct LayerShape {
    velocities: VelocityRange,
    samples: i64,
    is_random: bool,
}

/// What the compiler needs to know of one instrument.
#[derive(Debug, PartialEq)]
pub(super) struct Drum {
    pub role: Role,
    pub timing_ms: f32,
    layers: Vec<LayerShape>,
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Drums(BTreeMap<InstrumentId, Drum>);

impl Drums {
    pub fn of(instruments: &[Instrument]) -> Self {
        let drum = |instrument: &Instrument| {
            let layers = instrument.layers.iter().map(|layer| LayerShape {
                velocities: layer.velocities(),
                samples: layer.sample_paths.len().max(1) as i64,
                is_random: layer.random,
            });
            (
                instrument.id,
                Drum { role: instrument.role, timing_ms: instrument.timing_ms, layers: layers.collect() },
            )
        };
        Self(instruments.iter().map(drum).collect())
    }

    pub fn get(&self, id: InstrumentId) -> &Drum {
        static UNKNOWN: Drum = Drum { role: Role::Other, timing_ms: 0.0, layers: Vec::new() };
        self.0.get(&id).unwrap_or(&UNKNOWN)
    }

    fn sounding(&self, note: &Note) -> impl Iterator<Item = (usize, &LayerShape)> {
        let layers = self.get(note.instrument_id).layers.iter().enumerate();
        layers.filter(|(_, it)| !note.expression.choke && it.velocities.contains(&note.velocity))
    }
}

/// One layer's hits within one period.
struct Tally {
    hits: i64,
    /// Those that fall before tick 0, in the pass that holds tick 0.
    before_zero: i64,
    samples: i64,
    /// The drum, if the layer plays at random.
    shuffles: Option<InstrumentId>,
}

pub(super) struct Turns {
    tallies: Vec<Tally>,
    /// For each note and sounding layer with a choice of samples: its tally, and how many of that tally's hits come
    /// before it.
    ranks: Vec<[Option<(u32, u32)>; LAYERS_TRACKED]>,
    pass_at_zero: i64,
}

impl Turns {
    pub fn new(run: &Run, notes: &[(Tick, &Note)], drums: &Drums) -> Self {
        let (pass_at_zero, offset_at_zero) = (-run.origin_tick).div_rem(run.period_ticks);
        let (mut tallies, mut tally_of) = (Vec::new(), BTreeMap::new());
        let ranks = notes.iter().map(|(offset, note)| {
            let mut ranks = [None; LAYERS_TRACKED];
            for (rank, (layer, shape)) in
                ranks.iter_mut().zip(drums.sounding(note)).filter(|(_, it)| it.1.samples > 1)
            {
                let index = *tally_of.entry((note.instrument_id, layer)).or_insert_with(|| {
                    let shuffles = shape.is_random.then_some(note.instrument_id);
                    tallies.push(Tally { hits: 0, before_zero: 0, samples: shape.samples, shuffles });
                    tallies.len() - 1
                });
                let tally = &mut tallies[index];
                tally.before_zero += i64::from(*offset < offset_at_zero);
                *rank = Some((index as u32, tally.hits as u32));
                tally.hits += 1;
            }
            ranks
        });
        Self { ranks: ranks.collect(), tallies, pass_at_zero }
    }

    pub fn takes(&self, note: usize, pass: i64) -> Takes {
        let mut takes = Takes::default();
        for (take, rank) in takes.0.iter_mut().zip(self.ranks[note]) {
            let Some((tally, rank)) = rank else { continue };
            let tally = &self.tallies[tally as usize];
            let turn = (pass - self.pass_at_zero) * tally.hits + i64::from(rank) - tally.before_zero;
            let turn = tally.shuffles.map_or(turn, |drum| shuffled(turn, tally.samples, drum));
            *take = turn.rem_euclid(tally.samples) as u16;
        }
        takes
    }
}

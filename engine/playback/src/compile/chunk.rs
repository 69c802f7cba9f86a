//! Compiling one region.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{
    Instrument, InstrumentId, Note, Pattern, Region, RegionKind, Run, SampleSource, Song, Tick, Track,
    TrackId,
};

use super::player::{Place, Player, add_strokes};
use super::turns::{Drums, Takes, Turns};

const GRACE: u8 = u8::MAX;

pub(crate) fn track_number(id: &TrackId) -> u32 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(id) as u32
}

/// One stroke of one drum, with everything about it decided.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Hit {
    pub tick: Tick,
    pub instrument: InstrumentId,
    pub velocity: f32,
    /// In semitones.
    pub pitch: f32,
    pub pan: f32,
    /// Where it was before feel moved it.
    pub written: Tick,
    /// Which stroke of its note it is, and a number for its track.
    pub(super) stroke: (u8, u32),
    pub(crate) takes: Takes,
    /// It stops its drum, and makes no sound.
    pub is_choke: bool,
}

impl Hit {
    /// Whether both are one stroke of the song, perhaps in two revisions.
    pub(crate) fn is_same_stroke(&self, other: &Self) -> bool {
        let identity = |hit: &Self| (hit.written, hit.instrument, hit.stroke, hit.is_choke);
        identity(self) == identity(other)
    }

    /// Its track's [`track_number`].
    pub(crate) fn track(&self) -> u32 {
        self.stroke.1
    }

    /// Whether it is the soft stroke of a flam.
    pub(crate) fn is_grace(&self) -> bool {
        self.stroke.0 == GRACE
    }

    /// The samples that it plays, given the instrument that it was compiled for.
    pub fn sources<'a>(
        &self,
        instrument: &'a Instrument,
    ) -> impl Iterator<Item = &'a SampleSource> + use<'a> {
        let Self { velocity, takes, .. } = *self;
        let sounding = instrument.layers.iter().filter(move |layer| layer.sounds_at(velocity)).enumerate();
        sounding.filter_map(move |(nth, layer)| {
            layer.sample_paths.get(takes.of_layer(nth).checked_rem(layer.sample_paths.len())?)
        })
    }
}

/// A region's hits in time order.
#[derive(Debug, Clone)]
pub(super) struct Chunk {
    /// Moving them into the `Arc` itself would need room for two copies.
    pub hits: Arc<Vec<Hit>>,
    /// The furthest that any is from its written place.
    pub reach: Tick,
    /// Whether they depend on the tempo and meter maps.
    pub is_felt: bool,
}

impl Chunk {
    pub fn hits_from(&self, tick: Tick) -> &[Hit] {
        &self.hits[self.hits.partition_point(|hit| hit.tick < tick)..]
    }
}

/// All that a region's hits depend on. The same recipe gives the same chunk, which is what makes the cache sound.
pub(super) struct Recipe {
    runs: Vec<Run>,
    /// The spans of the fills that lie over it, in time order.
    silenced: Vec<Range<Tick>>,
    muted_instruments: Vec<InstrumentId>,
    pattern: Arc<Pattern>,
    drums: Arc<Drums>,
    player: Player,
    track: u32,
}

impl Recipe {
    pub fn new(
        song: &Song,
        track: &Track,
        region: &Region,
        pattern: &Arc<Pattern>,
        drums: &Arc<Drums>,
    ) -> Self {
        let fills = match region.kind {
            RegionKind::Groove => track.overlapping(RegionKind::Fill, &region.span()),
            RegionKind::Fill => &[],
        };
        Self {
            runs: region.runs(pattern, &song.meter_map),
            silenced: fills.iter().filter(|fill| !fill.muted).map(|fill| fill.span()).collect(),
            muted_instruments: region.muted_instruments.clone(),
            pattern: pattern.clone(),
            drums: drums.clone(),
            player: Player::new(song, track, region),
            track: track_number(&track.id),
        }
    }

    /// Whether `chunk`, which is this recipe's, is also `other`'s.
    pub fn is_same_as(&self, other: &Self, chunk: &Chunk) -> bool {
        Arc::ptr_eq(&self.pattern, &other.pattern)
            && Arc::ptr_eq(&self.drums, &other.drums)
            && self.player.plays_as(&other.player, chunk.is_felt)
            && (&self.runs, &self.silenced, &self.muted_instruments)
                == (&other.runs, &other.silenced, &other.muted_instruments)
    }

    /// For only the strokes that are written within `ticks`.
    pub fn within(mut self, ticks: &Range<Tick>) -> Self {
        self.runs.retain_mut(|run| {
            (run.start_tick, run.end_tick) = (run.start_tick.max(ticks.start), run.end_tick.min(ticks.end));
            run.start_tick < run.end_tick
        });
        self
    }

    pub fn compile(&self) -> Chunk {
        let notes: Vec<_> = self.runs.iter().map(|run| self.notes_of(run)).collect();
        // Room is made once, since a list that grows needs up to three times its size on the way.
        let room = self.runs.iter().zip(&notes).map(|(run, notes)| most_hits(run, notes)).sum();
        let (mut hits, mut is_felt) = (Vec::with_capacity(room), false);
        for (run, notes) in self.runs.iter().zip(&notes) {
            is_felt |= self.compile_run(run, notes, &mut hits);
        }
        // By written place too, so that a split changes no order.
        hits.sort_by_key(|hit| (hit.tick, hit.written));
        let reach = hits.iter().map(|hit| hit.tick.distance(hit.written)).max().unwrap_or_default();
        Chunk { hits: hits.into(), reach, is_felt }
    }

    fn notes_of(&self, run: &Run) -> Vec<(Tick, &Note)> {
        let mut notes = run.notes(&self.pattern);
        notes.retain(|(_, note)| !self.muted_instruments.contains(&note.instrument_id));
        notes
    }

    /// Returns whether feel can move any of its hits.
    fn compile_run(&self, run: &Run, notes: &[(Tick, &Note)], hits: &mut Vec<Hit>) -> bool {
        let (turns, all) = (Turns::new(run, notes, &self.drums), self.pattern.form(run.variant).1);
        let first_pass = (run.start_tick - run.origin_tick).div_rem(run.period_ticks).0;
        let passes = first_pass..(run.end_tick - run.origin_tick).div_ceil(run.period_ticks);
        let (mut is_felt, mut strokes) = (false, Vec::new());
        for (index, (offset, note)) in notes.iter().enumerate() {
            let drum = self.drums.get(note.instrument_id);
            strokes.clear();
            add_strokes(&mut strokes, note, run.period_ticks - *offset, |length| run.speed.length(length));
            is_felt |= self.player.may_move(note, drum);
            for pass in passes.clone() {
                let place_of = |after: Tick| {
                    let in_region = run.period_ticks * pass + *offset + after;
                    Place { tick: run.origin_tick + in_region, in_region }
                };
                if !self.player.plays(note, all, place_of(Tick::ZERO), pass) {
                    continue;
                }
                for (nth, stroke) in (0..).zip(&strokes) {
                    let place = place_of(stroke.after);
                    if (run.start_tick..run.end_tick).contains(&place.tick) && !self.is_silenced(place.tick) {
                        let (tick, velocity) = self.player.perform(note, *stroke, place, drum);
                        hits.push(Hit {
                            tick,
                            instrument: note.instrument_id,
                            velocity,
                            pitch: note.expression.pitch,
                            pan: note.expression.pan,
                            written: place.tick,
                            stroke: (if stroke.grace_ms > 0.0 { GRACE } else { nth }, self.track),
                            takes: turns.takes(index, pass).later_by(nth.into()),
                            is_choke: note.expression.choke,
                        });
                    }
                }
            }
        }
        is_felt
    }

    fn is_silenced(&self, tick: Tick) -> bool {
        let next = self.silenced.partition_point(|span| span.end <= tick);
        self.silenced.get(next).is_some_and(|span| span.contains(&tick))
    }
}

/// A roll can begin before the run and reach into it, so each counts for every pass.
fn most_hits(run: &Run, notes: &[(Tick, &Note)]) -> usize {
    let (passes, rest) = (run.end_tick - run.start_tick).div_rem(run.period_ticks);
    let hits = |(offset, note): &(Tick, &Note)| {
        let is_in_rest = (run.origin_tick + *offset - run.start_tick).div_rem(run.period_ticks).1 < rest;
        let times = passes as usize + usize::from(is_in_rest || note.expression.roll.is_some());
        note.expression.strokes() as usize * times
    };
    notes.iter().map(hits).sum()
}

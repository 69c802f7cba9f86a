//! Compiling one region.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{
    Instrument, InstrumentId, MeterMap, Pattern, Region, RegionKind, Run, SampleSource, Tick, Track,
};

use super::turns::{LayerShapes, Takes, Turns};

/// One stroke of one drum, with everything about it decided.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Hit {
    pub tick: Tick,
    pub instrument: InstrumentId,
    pub velocity: f32,
    pub(crate) takes: Takes,
}

impl Hit {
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
pub(super) type Chunk = Arc<[Hit]>;

/// All that a region's hits depend on. The same recipe gives the same chunk, which is what makes the cache sound.
pub(super) struct Recipe {
    runs: Vec<Run>,
    /// The spans of the fills that lie over it, in time order.
    silenced: Vec<Range<Tick>>,
    muted_instruments: Vec<InstrumentId>,
    pattern: Arc<Pattern>,
    shapes: Arc<LayerShapes>,
}

impl Recipe {
    pub fn new(
        region: &Region,
        track: &Track,
        pattern: &Arc<Pattern>,
        meters: &MeterMap,
        shapes: &Arc<LayerShapes>,
    ) -> Self {
        let fills = match region.kind {
            RegionKind::Groove => track.overlapping(RegionKind::Fill, &region.span()),
            RegionKind::Fill => &[],
        };
        Self {
            runs: region.runs(pattern, meters),
            silenced: fills.iter().filter(|fill| !fill.muted).map(|fill| fill.span()).collect(),
            muted_instruments: region.muted_instruments.clone(),
            pattern: pattern.clone(),
            shapes: shapes.clone(),
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.pattern, &other.pattern)
            && Arc::ptr_eq(&self.shapes, &other.shapes)
            && (&self.runs, &self.silenced, &self.muted_instruments)
                == (&other.runs, &other.silenced, &other.muted_instruments)
    }

    pub fn compile(&self) -> Chunk {
        let mut hits = Vec::new();
        for run in &self.runs {
            self.compile_run(run, &mut hits);
        }
        hits.into()
    }

    fn compile_run(&self, run: &Run, hits: &mut Vec<Hit>) {
        let mut notes = run.notes(&self.pattern);
        notes.retain(|(_, note)| !self.muted_instruments.contains(&note.instrument_id));
        if notes.is_empty() {
            return;
        }
        let turns = Turns::new(run, &notes, &self.shapes);
        let first_pass = (run.start_tick - run.origin_tick).div_rem(run.period_ticks).0;
        for pass in first_pass..(run.end_tick - run.origin_tick).div_ceil(run.period_ticks) {
            for (index, (offset, note)) in notes.iter().enumerate() {
                let tick = run.origin_tick + run.period_ticks * pass + *offset;
                if (run.start_tick..run.end_tick).contains(&tick) && !self.is_silenced(tick) {
                    let takes = turns.takes(index, pass);
                    hits.push(Hit { tick, instrument: note.instrument_id, velocity: note.velocity, takes });
                }
            }
        }
    }

    fn is_silenced(&self, tick: Tick) -> bool {
        let next = self.silenced.partition_point(|span| span.end <= tick);
        self.silenced.get(next).is_some_and(|span| span.contains(&tick))
    }
}

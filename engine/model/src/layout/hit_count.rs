//! What a region will cost the compiler, known before it is laid out.

use crate::{MeterMap, Note, Pattern, Region, RegionKind, StretchMode, Tick, limits};

/// The compiler goes through a whole pattern to play any part of it. So many notes passed over count as a hit.
const NOTES_PASSED_OVER: i64 = 8;

impl Region {
    /// No fewer than it compiles to, as far as just past a song's limit.
    pub(crate) fn most_hits(&self, pattern: &Pattern, meters: &MeterMap) -> u64 {
        let (played, end) = (self.played(pattern), self.end_tick());
        let notes = pattern.form(played.variant).1;
        let strokes = |note: &Note| i64::from(note.expression.strokes());
        let whole_pass = || notes.iter().map(strokes).sum::<i64>();
        let plays_once = self.stretch_mode == StretchMode::Truncate;

        let unfitted = |into_pattern: Tick, length: Tick| {
            let (passes, rest) = length.div_rem(played.length);
            let from = into_pattern.div_rem(played.length).1;
            // A roll can begin earlier and reach in.
            let is_in_rest = |note: &Note| {
                let after = self.speed.place(note.offset_tick) - from;
                note.expression.roll.is_some()
                    || rest > if after < Tick::ZERO { after + played.length } else { after }
            };
            let (whole_pass, in_rest) = notes.iter().fold((0, 0), |(all, in_rest), note| {
                (all + strokes(note), in_rest + strokes(note) * i64::from(is_in_rest(note)))
            });
            let hits = passes.saturating_mul(whole_pass).saturating_add(in_rest);
            if plays_once { hits.min(whole_pass) } else { hits }.max(whole_pass / NOTES_PASSED_OVER).max(1)
        };
        // Each pass that is begun counts whole, and so does each slice that is laid out.
        let fitted = |own_bar: Tick, bar: Tick, length: Tick| {
            let passes = if plays_once { 1 } else { length.div_ceil(played.fitted_length(bar)) };
            let hits = passes.saturating_mul(whole_pass()).max(played.length.div_ceil(own_bar));
            hits.saturating_mul(bar.div_ceil(own_bar))
        };

        let (mut hits, past_limit) = (0_i64, limits::SONG_HITS.cast_signed() + 1);
        match self.kind {
            RegionKind::Fill => hits = unfitted(-self.offset_ticks - self.length_ticks, self.length_ticks),
            RegionKind::Groove => {
                for block in meters.blocks_from(self.start_tick).iter().take_while(|it| it.start_tick < end) {
                    let start = block.start_tick.max(self.start_tick);
                    let length = block.end_tick.map_or(end, |next| next.min(end)) - start;
                    hits = hits.saturating_add(
                        match played.fitting_bar().filter(|own| *own != block.bar_ticks) {
                            Some(own_bar) => fitted(own_bar, block.bar_ticks, length),
                            None if start == self.start_tick => unfitted(self.offset_ticks, length),
                            None if plays_once => whole_pass().max(1),
                            None => unfitted(Tick::ZERO, length),
                        },
                    );
                    if hits >= past_limit {
                        break;
                    }
                }
            }
        }
        hits.max(pattern.variants.len() as i64).min(past_limit).cast_unsigned()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::{Tick, strategies};

    proptest! {
        #![proptest_config(strategies::config(200))]

        #[test]
        fn it_is_never_less_than_the_notes_that_are_played(song in strategies::song()) {
            for region in song.tracks.iter().flat_map(|track| track.regions()) {
                let pattern = song.pattern(&region.pattern_id).unwrap();
                let mut played = 0;
                for run in region.runs(pattern, &song.meter_map) {
                    for (place, _) in run.notes(pattern) {
                        let before = |tick: Tick| (tick - run.origin_tick - place).div_ceil(run.period_ticks);
                        played += before(run.end_tick) - before(run.start_tick);
                    }
                }
                prop_assert!(region.most_hits(pattern, &song.meter_map) >= played as u64, "{region:?}");
            }
        }
    }
}

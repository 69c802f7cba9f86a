//! Compiling a song a part at a time, so that an export's memory does not grow with the song's length.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{PatternFinder, RegionKind, Song, Tick};

use super::chunk::{Chunk, Hit, Recipe};
use super::lane::Lane;
use super::turns::Drums;
use crate::{CompiledSong, Timing};

/// Eight bars of 4/4.
const PART: Tick = Tick(30_720);
/// Further than all the kinds of feel together move a hit, at the fastest tempo.
const FURTHEST_FEEL: Tick = Tick(4800);

/// A song whose hits are worked out when they are asked for. They are those that a [`super::Compiler`] gives.
pub struct Score {
    song: Song,
    drums: Arc<Drums>,
}

impl Score {
    pub fn new(song: &Song) -> Self {
        Self { song: song.clone(), drums: Arc::new(Drums::of(&song.instruments)) }
    }

    /// As [`CompiledSong::for_each_hit`].
    pub fn for_each_hit(&self, mut emit: impl FnMut(&Hit)) {
        let (mut from, end) = (Tick::ZERO, self.song.end_tick() + FURTHEST_FEEL);
        while from < end {
            let (part, until) = self.part(from..from);
            part.for_each_hit(&mut emit);
            from = until;
        }
    }

    /// The hits that sound within `ticks` and for some bars after, and the tick up to which it has them all. An
    /// engine can change from one part to the next at any moment.
    pub(crate) fn part(&self, ticks: Range<Tick>) -> (CompiledSong, Tick) {
        let (mut hits, end) = (Vec::new(), ticks.end + PART);
        let around = self.written_in(ticks.start - FURTHEST_FEEL..end + FURTHEST_FEEL);
        around.schedule(ticks.start..end, |hit| hits.push(*hit));
        let chunk = Chunk { hits: hits.into(), reach: Tick::ZERO, is_felt: true };
        (CompiledSong::new(around.timing, [Lane::new([chunk].into_iter())].into_iter()), end)
    }

    /// It ends when the whole song does.
    pub(crate) fn ending(&self) -> CompiledSong {
        self.written_in(self.song.end_tick() - FURTHEST_FEEL..Tick::FAR)
    }

    pub(crate) fn written_in(&self, ticks: Range<Tick>) -> CompiledSong {
        let (song, patterns) = (&self.song, PatternFinder::new(&self.song));
        let lanes = song.audible_tracks().flat_map(|track| {
            RegionKind::ALL.map(|kind| {
                let sounding = track.overlapping(kind, &ticks).iter().filter(|region| !region.muted);
                Lane::new(sounding.filter_map(|region| {
                    let recipe =
                        Recipe::new(song, track, region, patterns.find(&region.pattern_id)?, &self.drums);
                    Some(recipe.within(&ticks).compile())
                }))
            })
        });
        CompiledSong::new(Timing { looped: None, ..Timing::of(song) }, lanes)
    }
}

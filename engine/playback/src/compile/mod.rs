//! The compiler: a revision of the song becomes sorted hits, in one shared chunk for each region.

mod chance;
mod chunk;
mod compiled;
mod lane;
mod player;
mod score;
mod track;
mod turns;

use std::collections::HashMap;
use std::sync::Arc;

use backbeat_model::{PatternDifference, PatternFinder, Song, TrackId};
pub use chunk::Hit;
use chunk::Recipe;
pub(crate) use chunk::track_number;
pub use compiled::CompiledSong;
pub use score::Score;
use track::CompiledTrack;
use turns::Drums;
pub(crate) use turns::{Takes, shuffled};

use crate::Timing;

/// Keeps the last song's chunks, so that an edit costs the regions that it touched.
#[derive(Default)]
pub struct Compiler {
    last: Song,
    drums: Arc<Drums>,
    tracks: HashMap<TrackId, CompiledTrack>,
}

impl Compiler {
    pub fn compile(&mut self, song: &Song) -> CompiledSong {
        let same_drums = Arc::ptr_eq(&song.instruments, &self.last.instruments) || !self.update_drums(song);
        let same_context = same_drums
            && song.meter_map.is_shared_with(&self.last.meter_map)
            && (song.feel, song.seed) == (self.last.feel, self.last.seed);
        let same_tempos = song.tempo_map.is_shared_with(&self.last.tempo_map);
        let (changed, patterns) = (PatternDifference::between(&self.last, song), PatternFinder::new(song));

        self.tracks.retain(|id, _| song.track(id).is_some());
        for track in &song.tracks {
            let compiled = self.tracks.entry(track.id.clone()).or_insert_with(|| CompiledTrack::empty(track));
            let changed = Some(&changed).filter(|_| same_context && (same_tempos || !compiled.is_felt()));
            compiled.update(track, changed, |region| {
                Some(Recipe::new(song, track, region, patterns.find(&region.pattern_id)?, &self.drums))
            });
        }
        self.last = song.without_sections();

        let lanes = song.audible_tracks().flat_map(|track| self.tracks[&track.id].lanes.clone());
        CompiledSong::new(Timing::of(song), lanes)
    }

    /// Returns whether any instrument changed in a way that matters to the hits.
    fn update_drums(&mut self, song: &Song) -> bool {
        let drums = Drums::of(&song.instruments);
        let changed = drums != *self.drums;
        if changed {
            self.drums = Arc::new(drums);
        }
        changed
    }
}

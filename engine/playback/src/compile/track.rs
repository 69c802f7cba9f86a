//! One track's chunks, kept from revision to revision.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use backbeat_model::{PatternDifference, Region, RegionDifference, RegionKind, Tick, Track};

use super::chunk::{Chunk, Recipe};
use super::lane::{Lane, Page};

/// Of the regions that start within sixty-four bars of 4/4.
const PAGE: Tick = Tick(245_760);

struct CompiledRegion {
    recipe: Box<Recipe>,
    chunk: Chunk,
}

pub(super) struct CompiledTrack {
    track: Arc<Track>,
    /// The grooves and the fills that sound, by where they start.
    regions: [BTreeMap<Tick, CompiledRegion>; 2],
    pages: [BTreeMap<i64, Page>; 2],
    /// How many of them depend on the tempo.
    felt: usize,
    pub lanes: [Lane; 2],
}

impl CompiledTrack {
    pub fn empty(track: &Track) -> Self {
        Self {
            track: Arc::new(Track::new(track.id.clone(), String::new())),
            regions: Default::default(),
            pages: Default::default(),
            felt: 0,
            lanes: [0, 1].map(|_| Lane::new(std::iter::empty())),
        }
    }

    pub fn is_felt(&self) -> bool {
        self.felt > 0
    }

    /// `patterns` is all else that has changed; with `None`, anything may have.
    pub fn update(
        &mut self,
        track: &Arc<Track>,
        patterns: Option<&PatternDifference>,
        recipe_of: impl Fn(&Region) -> Option<Recipe>,
    ) {
        let old = std::mem::replace(&mut self.track, track.clone());
        let (removed, added) = match patterns.filter(|_| old.feel == track.feel) {
            Some(patterns) => {
                with_grooves_under_fills(RegionDifference::between(&old, track, patterns), track)
            }
            None => (old.regions().iter().collect(), track.regions().iter().collect()),
        };
        let mut stale: [BTreeSet<i64>; 2] = Default::default();
        for region in removed.iter().chain(&added) {
            stale[lane_of(region)].insert(region.start_tick.div_rem(PAGE).0);
        }

        let mut spare = HashMap::new();
        for region in removed {
            if let Some(compiled) = self.regions[lane_of(region)].remove(&region.start_tick) {
                self.felt -= usize::from(compiled.chunk.is_felt);
                spare.insert(&region.id, compiled);
            }
        }
        for region in added.into_iter().filter(|region| !region.muted) {
            let Some(recipe) = recipe_of(region) else { continue };
            let chunk = match spare.remove(&region.id) {
                Some(old) if old.recipe.is_same_as(&recipe, &old.chunk) => old.chunk,
                _ => recipe.compile(),
            };
            self.felt += usize::from(chunk.is_felt);
            let compiled = CompiledRegion { recipe: Box::new(recipe), chunk };
            self.regions[lane_of(region)].insert(region.start_tick, compiled);
        }
        for (lane, stale) in stale.into_iter().enumerate().filter(|(_, stale)| !stale.is_empty()) {
            for page in stale {
                let regions = self.regions[lane].range(PAGE * page..PAGE * (page + 1));
                self.pages[lane].insert(page, Page::of_chunks(regions.map(|(_, it)| it.chunk.clone())));
            }
            self.lanes[lane] = Lane::of_pages(self.pages[lane].values().cloned());
        }
    }
}

fn lane_of(region: &Region) -> usize {
    usize::from(region.kind == RegionKind::Fill)
}

type Regions<'a> = Vec<&'a Arc<Region>>;

/// The regions to take out and to put in. A fill silences the grooves under it, so they change with it.
fn with_grooves_under_fills<'a>(
    difference: RegionDifference<'a>,
    track: &'a Track,
) -> (Regions<'a>, Regions<'a>) {
    let mut removed = difference.removed;
    let mut added: Regions = difference.added.into_iter().map(|(_, region)| region).collect();
    let fills = removed.iter().chain(&added).filter(|region| region.kind == RegionKind::Fill);
    let grooves: Regions =
        fills.flat_map(|fill| track.overlapping(RegionKind::Groove, &fill.span())).collect();
    removed.extend(&grooves);
    added.extend(grooves);
    added.sort_by_key(|region| (region.kind, region.start_tick));
    added.dedup_by_key(|region| Arc::as_ptr(region));
    (removed, added)
}

//! A track's regions, with what lets an edit find its own among thousands without visiting the others.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{MeterMap, Pattern, PatternId, Region, RegionId, RegionKind, Song, Tick};

pub(crate) const REGION_PREFIX: &str = "r";

type Patterns = Vec<Arc<Pattern>>;

/// Grooves, then fills, each in time order.
#[derive(Debug, Clone, Default)]
pub(crate) struct RegionList {
    regions: Vec<Arc<Region>>,
    /// One for each region. They lie side by side, where the regions lie all over memory.
    keys: Vec<Keys>,
    greatest_number: u64,
    hits: KnownHits,
}

#[derive(Debug, Clone, Copy)]
struct Keys {
    id: u32,
    pattern: u32,
    /// Of an id such as `r12`, or else 0.
    number: u64,
}

/// How many hits the regions were found to have, with which patterns and in which bars. A copy is about to
/// change, so it forgets.
#[derive(Debug, Default)]
struct KnownHits(Mutex<Option<(Weak<Patterns>, MeterMap, u64)>>);

impl Clone for KnownHits {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Keys {
    fn of(region: &Region) -> Self {
        let number = region.id.as_str().strip_prefix(REGION_PREFIX).and_then(|it| it.parse().ok());
        Self {
            id: hash(region.id.as_str()),
            pattern: pattern_key(&region.pattern_id),
            number: number.unwrap_or(0),
        }
    }
}

/// FNV-1a. Equal hashes only say where to look.
fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

pub(crate) fn pattern_key(id: &PatternId) -> u32 {
    hash(id.as_str())
}

pub(crate) fn order(region: &Region) -> (RegionKind, Tick) {
    (region.kind, region.start_tick)
}

impl RegionList {
    fn new(mut regions: Vec<Arc<Region>>) -> Self {
        regions.sort_by_key(|region| order(region));
        let keys: Vec<Keys> = regions.iter().map(|region| Keys::of(region)).collect();
        Self { greatest_number: greatest_number(&keys), regions, keys, hits: KnownHits::default() }
    }

    pub fn all(&self) -> &[Arc<Region>] {
        &self.regions
    }

    pub fn position(&self, id: &RegionId) -> Option<usize> {
        let key = hash(id.as_str());
        self.keys.iter().zip(&self.regions).position(|(keys, region)| keys.id == key && region.id == *id)
    }

    pub fn pattern_keys(&self) -> impl Iterator<Item = u32> {
        self.keys.iter().map(|keys| keys.pattern)
    }

    pub fn greatest_number(&self) -> u64 {
        self.greatest_number
    }

    pub fn insert(&mut self, region: Arc<Region>) {
        let index = self.regions.partition_point(|other| order(other) <= order(&region));
        let keys = Keys::of(&region);
        (self.greatest_number, self.hits) = (self.greatest_number.max(keys.number), KnownHits::default());
        self.keys.insert(index, keys);
        self.regions.insert(index, region);
    }

    pub fn remove(&mut self, indexes: Range<usize>) -> Vec<Arc<Region>> {
        if self.keys.drain(indexes.clone()).any(|keys| keys.number == self.greatest_number) {
            self.greatest_number = greatest_number(&self.keys);
        }
        self.hits = KnownHits::default();
        self.regions.drain(indexes).collect()
    }

    pub fn hits_in(&self, song: &Song) -> Option<u64> {
        let known = self.hits.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (patterns, meters, hits) = known.as_ref()?;
        (patterns.as_ptr() == Arc::as_ptr(&song.patterns) && meters.is_shared_with(&song.meter_map))
            .then_some(*hits)
    }

    pub fn remember_hits(&self, song: &Song, hits: u64) {
        let known = (Arc::downgrade(&song.patterns), song.meter_map.clone(), hits);
        *self.hits.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(known);
    }
}

fn greatest_number(keys: &[Keys]) -> u64 {
    keys.iter().map(|keys| keys.number).max().unwrap_or(0)
}

impl PartialEq for RegionList {
    fn eq(&self, other: &Self) -> bool {
        crate::difference::all_same(&self.regions, &other.regions)
    }
}

impl Serialize for RegionList {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.regions.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RegionList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::new)
    }
}

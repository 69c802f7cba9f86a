//! What one revision of a song does not share with another, found without visiting what it does.

use std::cell::{Cell, OnceCell};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::region_list::{order, pattern_key};
use crate::{Pattern, PatternId, Region, Song, Track};

/// Equality that looks inside only what is not shared.
pub(crate) fn same<T: PartialEq>(a: &Arc<T>, b: &Arc<T>) -> bool {
    Arc::ptr_eq(a, b) || a == b
}

pub(crate) fn all_same<T: PartialEq>(a: &[Arc<T>], b: &[Arc<T>]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
}

/// The patterns that two revisions do not share. One that was edited is among both.
#[derive(Default)]
pub struct PatternDifference<'a> {
    pub removed: Vec<&'a Arc<Pattern>>,
    pub added: Vec<&'a Arc<Pattern>>,
    /// Of them all, sorted.
    keys: Vec<u32>,
}

impl<'a> PatternDifference<'a> {
    pub fn between(old: &'a Song, new: &'a Song) -> Self {
        if Arc::ptr_eq(&old.patterns, &new.patterns) {
            return Self::default();
        }
        let (old, new) = (&old.patterns[..], &new.patterns[..]);
        let is_shared = |(a, b): &(&Arc<Pattern>, &Arc<Pattern>)| Arc::ptr_eq(a, b);
        let first = old.iter().zip(new).take_while(is_shared).count();
        let (old, new) = (&old[first..], &new[first..]);
        let last = old.iter().rev().zip(new.iter().rev()).take_while(is_shared).count();
        let (old, new) = (&old[..old.len() - last], &new[..new.len() - last]);
        let only_in = |these: &'a [Arc<Pattern>], others: &[Arc<Pattern>]| {
            let others: HashSet<_> = others.iter().map(Arc::as_ptr).collect();
            these.iter().filter(|it| !others.contains(&Arc::as_ptr(it))).collect::<Vec<_>>()
        };
        let (removed, added) = (only_in(old, new), only_in(new, old));
        let mut keys: Vec<u32> = removed.iter().chain(&added).map(|it| pattern_key(&it.id)).collect();
        keys.sort_unstable();
        keys.dedup();
        Self { removed, added, keys }
    }

    fn has(&self, key: u32) -> bool {
        self.keys.binary_search(&key).is_ok()
    }
}

/// The regions that two revisions of a track do not share, and those whose patterns they do not. One that was
/// edited is among both.
#[derive(Default)]
pub struct RegionDifference<'a> {
    pub removed: Vec<&'a Arc<Region>>,
    /// Each with its index among the track's regions.
    pub added: Vec<(usize, &'a Arc<Region>)>,
}

impl<'a> RegionDifference<'a> {
    /// As if the two shared nothing.
    pub fn whole(old: Option<&'a Track>, new: Option<&'a Track>) -> Self {
        let regions = |track: Option<&'a Track>| track.into_iter().flat_map(Track::regions);
        Self { removed: regions(old).collect(), added: regions(new).enumerate().collect() }
    }

    pub fn between(old: &'a Track, new: &'a Track, patterns: &PatternDifference) -> Self {
        let mut difference = Self::default();
        if std::ptr::eq(old, new) {
            if !patterns.keys.is_empty() {
                let regions = new.regions().iter().enumerate().zip(new.list().pattern_keys());
                difference.added.extend(regions.filter(|(_, key)| patterns.has(*key)).map(|(it, _)| it));
                difference.removed.extend(difference.added.iter().map(|(_, region)| *region));
            }
            return difference;
        }
        let mut before = old.regions();
        for (index, (region, pattern)) in new.regions().iter().zip(new.list().pattern_keys()).enumerate() {
            let is_shared = loop {
                let Some((first, rest)) = before.split_first() else { break false };
                let is_shared = Arc::ptr_eq(first, region);
                if !is_shared && order(first) > order(region) {
                    break false;
                }
                before = rest;
                if is_shared {
                    break true;
                }
                difference.removed.push(first);
            };
            if !is_shared || patterns.has(pattern) {
                difference.removed.extend(is_shared.then_some(region));
                difference.added.push((index, region));
            }
        }
        difference.removed.extend(before);
        difference
    }
}

/// Looks up a few patterns, or very many, each in the quickest way.
pub struct PatternFinder<'a> {
    song: &'a Song,
    searches: Cell<usize>,
    by_id: OnceCell<HashMap<&'a PatternId, &'a Arc<Pattern>>>,
}

impl<'a> PatternFinder<'a> {
    /// A table costs about as much as this many searches.
    const MOST_SEARCHES: usize = 16;

    pub fn new(song: &'a Song) -> Self {
        Self { song, searches: Cell::new(0), by_id: OnceCell::new() }
    }

    pub fn find(&self, id: &PatternId) -> Option<&'a Arc<Pattern>> {
        if self.searches.replace(self.searches.get() + 1) < Self::MOST_SEARCHES {
            return self.song.pattern(id);
        }
        self.by_id.get_or_init(|| self.song.patterns_by_id()).get(id).copied()
    }
}

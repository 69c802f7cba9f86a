//! The chunks of one track's grooves, or of its fills. Feel can move a chunk's hits in among its neighbours'.
//!
//! They are kept in pages, so that an edit builds one page again and shares the others.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::Tick;

use super::chunk::{Chunk, Hit};

#[derive(Debug)]
struct Entry<T> {
    part: T,
    /// The last hit of this part and all before it, and the first of this and all after it.
    latest: Tick,
    earliest: Tick,
}

/// Parts that are nearly in time order.
#[derive(Debug, Clone)]
pub(super) struct Sequence<T> {
    entries: Arc<[Entry<T>]>,
    /// The furthest that any hit is from its written place.
    pub reach: Tick,
}

pub(super) type Page = Sequence<Chunk>;
pub(super) type Lane = Sequence<Page>;

impl<T> Sequence<T> {
    /// `extent` gives a part's first and last hits and its reach, if it has any hit.
    fn gather(parts: impl Iterator<Item = T>, extent: impl Fn(&T) -> Option<[Tick; 3]>) -> Self {
        let (mut entries, mut latest, mut reach) = (Vec::new(), Tick::ZERO, Tick::ZERO);
        for part in parts {
            if let Some([earliest, last, own_reach]) = extent(&part) {
                (latest, reach) = (latest.max(last), reach.max(own_reach));
                entries.push(Entry { earliest, latest, part });
            }
        }
        for index in (1..entries.len()).rev() {
            entries[index - 1].earliest = entries[index - 1].earliest.min(entries[index].earliest);
        }
        Self { entries: entries.into(), reach }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn entries_from(&self, tick: Tick) -> &[Entry<T>] {
        &self.entries[self.entries.partition_point(|entry| entry.latest < tick)..]
    }

    fn parts_at(&self, tick: Tick) -> impl Iterator<Item = &T> {
        self.entries_from(tick)
            .iter()
            .take_while(move |entry| entry.earliest <= tick)
            .map(|entry| &entry.part)
    }

    /// `first_in` gives a part's first hit within some ticks, or else their end.
    fn first_in(&self, mut ticks: Range<Tick>, first_in: impl Fn(&T, Range<Tick>) -> Tick) -> Tick {
        for entry in self.entries_from(ticks.start) {
            if entry.earliest >= ticks.end {
                break;
            }
            ticks.end = first_in(&entry.part, ticks.clone());
        }
        ticks.end
    }
}

impl Page {
    pub fn of_chunks(chunks: impl Iterator<Item = Chunk>) -> Self {
        Self::gather(chunks, |chunk| Some([chunk.hits.first()?.tick, chunk.hits.last()?.tick, chunk.reach]))
    }
}

impl Lane {
    /// Of one page.
    pub fn new(chunks: impl Iterator<Item = Chunk>) -> Self {
        Self::of_pages([Page::of_chunks(chunks)].into_iter())
    }

    pub fn of_pages(pages: impl Iterator<Item = Page>) -> Self {
        Self::gather(pages, |page| {
            Some([page.entries.first()?.earliest, page.entries.last()?.latest, page.reach])
        })
    }

    pub fn chunks(&self) -> impl Iterator<Item = &Chunk> {
        self.entries.iter().flat_map(|page| page.part.entries.iter()).map(|entry| &entry.part)
    }

    /// The first tick from `from` on that has a hit, if it is before `end`; else `end`.
    pub fn next_tick(&self, from: Tick, end: Tick) -> Tick {
        let in_chunk = |chunk: &Chunk, ticks: Range<Tick>| {
            chunk.hits_from(ticks.start).first().map_or(ticks.end, |hit| hit.tick.min(ticks.end))
        };
        self.first_in(from..end, |page, ticks| page.first_in(ticks, in_chunk))
    }

    pub fn hits_at(&self, tick: Tick) -> impl Iterator<Item = &Hit> {
        let chunks = self.parts_at(tick).flat_map(move |page| page.parts_at(tick));
        chunks.flat_map(move |chunk| chunk.hits_from(tick).iter().take_while(move |hit| hit.tick == tick))
    }
}

//! The chunks of one track's grooves, or of its fills. Feel can move a chunk's hits in among its neighbours'.

use std::sync::Arc;

use backbeat_model::Tick;

use super::chunk::{Chunk, Hit};

#[derive(Debug)]
struct Entry {
    chunk: Chunk,
    /// The last hit of this chunk and all before it, and the first of this and all after it.
    latest: Tick,
    earliest: Tick,
}

#[derive(Debug, Clone)]
pub(super) struct Lane {
    entries: Arc<[Entry]>,
    /// The furthest that any hit is from its written place.
    pub reach: Tick,
}

impl Lane {
    pub fn new(chunks: impl Iterator<Item = Chunk>) -> Self {
        let (mut entries, mut latest, mut reach) = (Vec::new(), Tick::ZERO, Tick::ZERO);
        for chunk in chunks {
            if let (Some(first), Some(last)) = (chunk.hits.first(), chunk.hits.last()) {
                (latest, reach) = (latest.max(last.tick), reach.max(chunk.reach));
                entries.push(Entry { earliest: first.tick, latest, chunk });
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

    pub fn chunks(&self) -> impl Iterator<Item = &Chunk> {
        self.entries.iter().map(|entry| &entry.chunk)
    }

    /// The first tick from `from` on that has a hit, if it is before `end`; else `end`.
    pub fn next_tick(&self, from: Tick, mut end: Tick) -> Tick {
        for entry in self.entries_from(from) {
            if entry.earliest >= end {
                break;
            }
            end = entry.chunk.hits_from(from).first().map_or(end, |hit| hit.tick.min(end));
        }
        end
    }

    pub fn hits_at(&self, tick: Tick) -> impl Iterator<Item = &Hit> {
        let entries = self.entries_from(tick).iter().take_while(move |entry| entry.earliest <= tick);
        entries
            .flat_map(move |entry| entry.chunk.hits_from(tick).iter().take_while(move |hit| hit.tick == tick))
    }

    fn entries_from(&self, tick: Tick) -> &[Entry] {
        &self.entries[self.entries.partition_point(|entry| entry.latest < tick)..]
    }
}

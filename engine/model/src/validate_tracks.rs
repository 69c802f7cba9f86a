//! The rules for tracks and their regions, checked in time proportional to what an edit touched.

use std::sync::Arc;

use crate::validate::{at, check_color};
use crate::{
    Invalid, PatternDifference, PatternFinder, Region, RegionDifference, Song, Tick, limits, within,
};

impl Song {
    /// `before` is valid.
    pub(crate) fn check_tracks(&self, before: &Self, patterns: &PatternDifference) -> Result<(), Invalid> {
        let (old_patterns, new_patterns) = (PatternFinder::new(before), PatternFinder::new(self));
        let (same_bars, last_tick) =
            (self.meter_map.is_shared_with(&before.meter_map), self.meter_map.last_tick());
        let (mut counts, mut blamed) = (Vec::with_capacity(self.tracks.len()), None);
        for track in &self.tracks {
            let place = || format!("track {}", track.id);
            at(place, check_color(track.color.as_deref()).and_then(|()| track.feel.check()))?;
            let old = before.track(&track.id).filter(|_| same_bars);
            let (mut hits, difference) = match old.zip(old.and_then(|it| it.list().hits_in(before))) {
                Some((old, hits)) => (hits, RegionDifference::between(old, track, patterns)),
                None => (0, RegionDifference::whole(None, Some(track))),
            };
            for region in difference.removed {
                let pattern = old_patterns.find(&region.pattern_id);
                hits = hits.saturating_sub(pattern.map_or(0, |it| region.most_hits(it, &before.meter_map)));
            }
            for (index, _) in &difference.added {
                let neighbours = index.saturating_sub(1)..track.regions().len().min(index + 2);
                at(place, check_overlap(&track.regions()[neighbours]))?;
            }
            let mut total: u64 = counts.iter().sum::<u64>() + hits;
            for (_, region) in difference.added {
                let place = || format!("region {}", region.id);
                let Some(pattern) = new_patterns.find(&region.pattern_id) else {
                    return at(place, Err(format!("patternId {} names no pattern", region.pattern_id)));
                };
                at(place, check_region(region, last_tick))?;
                let more = region.most_hits(pattern, &self.meter_map);
                (hits, total, blamed) = (hits + more, total + more, Some(region));
                // Counting takes time too, so it stops at the limit.
                check_hits(total, region)?;
            }
            counts.push(hits);
        }
        blamed.map_or(Ok(()), |region| check_hits(counts.iter().sum(), region))?;
        self.tracks.iter().zip(counts).for_each(|(it, hits)| it.list().remember_hits(self, hits));
        Ok(())
    }
}

fn check_hits(hits: u64, blamed: &Region) -> Result<(), Invalid> {
    if hits <= limits::SONG_HITS {
        return Ok(());
    }
    let cause = format!("at its length the song passes the limit of {} hits", limits::SONG_HITS);
    at(|| format!("region {}", blamed.id), Err(cause))
}

fn check_overlap(regions: &[Arc<Region>]) -> Result<(), String> {
    let overlap =
        |pair: &&[Arc<Region>]| pair[0].kind == pair[1].kind && pair[0].end_tick() > pair[1].start_tick;
    match regions.windows(2).find(overlap) {
        Some([first, second]) => Err(format!(
            "regions {} and {} overlap at tick {}; shorten one's lengthTicks or give it a track of its own",
            first.id, second.id, second.start_tick
        )),
        _ => Ok(()),
    }
}

fn check_region(region: &Region, last_tick: Tick) -> Result<(), String> {
    if region.start_tick < Tick::ZERO {
        return Err(format!("startTick is {}; it must be 0 or more", region.start_tick));
    }
    if region.length_ticks < Tick::ONE {
        return Err(format!("lengthTicks is {}; it must be 1 or more", region.length_ticks));
    }
    if region.end_tick() > last_tick {
        let bars = limits::SONG_BARS;
        return Err(format!("startTick and lengthTicks end past bar {bars}, the greatest length of a song"));
    }
    region.feel.check()?;
    within("velocityScale", region.velocity_scale, &limits::VELOCITY_SCALE)?;
    within("offsetTicks", region.offset_ticks, &(-Tick::FAR..=Tick::FAR))
}

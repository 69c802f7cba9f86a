import type { PlacedRegion, RegionId } from '../engine/protocol';
import { endOf, lanesOf, regionsBetween, type SongView } from '../engine/song';

/** The old region of the same pattern that covered this one's place. */
function coveredBy(before: SongView, { region, trackId }: PlacedRegion): RegionId | undefined {
  const [old] = regionsBetween(lanesOf(before, trackId)[region.type], region.startTick, region.startTick);
  const covers = old?.region.patternId === region.patternId && endOf(old.region) >= endOf(region);
  return covers ? old.region.id : undefined;
}

/** The `count` regions that an edit has put in, earliest first, without what they split off others. */
export function addedRegions(before: SongView, after: SongView, count: number): RegionId[] {
  const isLeftOver = (placed: PlacedRegion) => Number(coveredBy(before, placed) !== undefined);
  // An id alone does not tell, since that of a region that was overwritten can be given out again.
  return [...after.regions.values()]
    .filter((placed) => before.regions.get(placed.region.id) !== placed)
    .filter((placed) => coveredBy(before, placed) !== placed.region.id)
    .sort((a, b) => isLeftOver(a) - isLeftOver(b) || a.region.startTick - b.region.startTick)
    .slice(0, count)
    .map(({ region }) => region.id);
}

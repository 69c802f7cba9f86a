import type { RegionKind } from '../engine/protocol';

export const TITLE_PX = 18;

/** From the top of its track. A fill leaves the title of the groove under it in reach. */
export const REGION_TOP_PX: Record<RegionKind, number> = { groove: 3, fill: 3 + TITLE_PX };

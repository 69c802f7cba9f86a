import type { Option } from '../commands/command';
import type { Grid, Snap } from '../engine/protocol';
import { remembered } from '../ui/remembered.svelte';
import { viewport } from './viewport.svelte';

const MAGNET_PX = 6;

export const GRIDS: readonly Option<Grid>[] = [
  ['bar', 'Bar'],
  ['beat', 'Beat'],
  ['eighth', '1/8'],
  ['sixteenth', '1/16'],
  ['quarterTriplet', '1/4 triplet'],
  ['eighthTriplet', '1/8 triplet'],
  ['sixteenthTriplet', '1/16 triplet'],
  ['off', 'Off', 'Or hold Alt while you drag'],
];

export const grid = remembered<Grid>('timeline.grid', 'bar');

export function snapping(free = false): Snap {
  return { grid: grid.value, free, magnetTicks: Math.round(viewport.ticksIn(MAGNET_PX)) };
}

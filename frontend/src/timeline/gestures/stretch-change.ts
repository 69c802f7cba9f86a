import type { Tick } from '../../engine/protocol';
import type { Change } from '../selection.svelte';
import { carried, dragWithPreview } from './previewed';

/** Drags the end of a meter or tempo block, which is now at `endTick`. */
export function stretchChange(
  down: PointerEvent,
  { kind, atTick }: Change,
  endTick: Tick,
  done?: () => void,
): void {
  const endAt = carried(down, endTick);
  const type = kind === 'meter' ? 'stretchMeter' : 'stretchTempo';
  dragWithPreview(down, {
    cursor: 'ew-resize',
    gestureAt: (pointer) => ({ type, atTick, tick: endAt(pointer) }),
    committed: done,
  });
}

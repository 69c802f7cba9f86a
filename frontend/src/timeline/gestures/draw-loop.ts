import { send } from '../../engine/client';
import type { LoopRange } from '../../engine/protocol';
import type { Pointer } from '../../ui/drag';
import { grid, snapping } from '../snap';
import { viewport } from '../viewport.svelte';
import { carried, dragWithPreview } from './previewed';

export function locateAt({ x, alt }: Pointer): void {
  // Bar lines are too far apart to aim at once a bar fills much of the view.
  const fine = grid.value === 'bar' && viewport.ticksIn(40) < 960;
  const snap = { ...snapping(alt), ...(fine && { grid: 'beat' as const }) };
  void send({ type: 'locate', tick: Math.max(0, viewport.tickAt(x)), snap });
}

/** On the ruler, a click locates and a drag draws the loop. */
export function drawLoop(down: PointerEvent): void {
  const fromTick = viewport.tickAt(down.clientX);
  dragWithPreview(down, {
    cursor: 'ew-resize',
    gestureAt: ({ x }) => ({ type: 'drawLoop', fromTick, tick: viewport.tickAt(x) }),
    click: locateAt,
  });
}

export function dragLoop(down: PointerEvent, range: LoopRange, part: 'start' | 'end' | 'whole'): void {
  const { startTick, endTick } = range;
  const tickAt = carried(down, part === 'end' ? endTick : startTick);
  dragWithPreview(down, {
    cursor: part === 'whole' ? 'grabbing' : 'ew-resize',
    gestureAt(pointer) {
      const tick = Math.max(0, tickAt(pointer));
      const fromTick = { start: endTick, end: startTick, whole: tick + endTick - startTick }[part];
      return { type: 'drawLoop', fromTick, tick };
    },
    click: () =>
      part === 'whole' && send({ type: 'edit', edit: { type: 'setLoop', enabled: !range.enabled } }),
  });
}

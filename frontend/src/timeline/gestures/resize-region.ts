import type { Edge, Region } from '../../engine/protocol';
import { endOf } from '../../engine/song';
import { carried, dragWithPreview } from './previewed';

export function resizeRegion(down: PointerEvent, region: Region, edge: Edge): void {
  const edgeAt = carried(down, edge === 'start' ? region.startTick : endOf(region));
  dragWithPreview(down, {
    cursor: 'ew-resize',
    gestureAt: (pointer) => ({ type: 'resizeRegion', regionId: region.id, edge, tick: edgeAt(pointer) }),
  });
}

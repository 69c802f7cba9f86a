import { engine } from '../../engine/mirror.svelte';
import type { PlacedRegion } from '../../engine/protocol';
import { carried, dragWithPreview } from './previewed';
import { trackAt } from './track-at';

export function moveRegion(down: PointerEvent, { region, trackId }: PlacedRegion): void {
  const startAt = carried(down, region.startTick);
  dragWithPreview(down, {
    gestureAt: (pointer) => ({
      type: 'moveRegion',
      regionId: region.id,
      trackId: trackAt(pointer) ?? engine.song.tracks.at(-1)?.id ?? trackId,
      tick: startAt(pointer),
    }),
  });
}

import { engine } from '../../engine/mirror.svelte';
import type { PlacedRegion } from '../../engine/protocol';
import { selection } from '../selection.svelte';
import { carried, dragWithPreview } from './previewed';
import { trackAt } from './track-at';

/** A click selects, with Shift or Ctrl as one of several. A drag moves the selection, and with Ctrl copies it. */
export function moveRegion(down: PointerEvent, { region: { id, startTick }, trackId }: PlacedRegion): void {
  const [before, others] = [engine.song, selection.regionIds];
  const [wasSelected, adds] = [others.includes(id), down.shiftKey || down.ctrlKey];
  const regionIds = wasSelected || down.shiftKey ? [...others.filter((other) => other !== id), id] : [id];
  // With Ctrl it is not yet known whether this is a click that adds, or a drag that copies this one alone.
  if (!down.ctrlKey) selection.setRegions(regionIds);

  const startAt = carried(down, startTick);
  dragWithPreview(down, {
    scrolls: () => ({ time: true, tracks: true }),
    gestureAt: (pointer) => ({
      type: 'moveRegions',
      regionId: id,
      regionIds,
      trackId: trackAt(pointer) ?? engine.song.tracks.at(-1)?.id ?? trackId,
      tick: startAt(pointer),
      copy: pointer.ctrl,
    }),
    click() {
      if (!adds) selection.setRegions([id]);
      else if (wasSelected) selection.exclude(id);
      else selection.include(id);
    },
    committed(edit) {
      selection.setRegions(regionIds);
      if (edit.type === 'moveRegions' && edit.copy) selection.setAddedSince(before, regionIds.length);
    },
  });
}

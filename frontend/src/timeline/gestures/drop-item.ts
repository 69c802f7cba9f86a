import { focusControl } from '../../app/layout.svelte';
import { engine } from '../../engine/mirror.svelte';
import type { Edit } from '../../engine/protocol';
import type { SongView } from '../../engine/song';
import { dropGesture, hand, type PaletteItem } from '../../library/hand.svelte';
import { selection } from '../selection.svelte';
import { viewport } from '../viewport.svelte';
import { dragWithPreview } from './previewed';
import { trackAt } from './track-at';

export function selectDropped(edit: Edit, before: SongView): void {
  if (edit.type === 'setMeter') selection.set({ kind: 'meter', atTick: edit.atTick });
  else if (edit.type === 'setTempo') selection.set({ kind: 'tempo', atTick: edit.atTick });
  else selection.setAddedSince(before);
}

/** Carries a groove, fill, meter or tempo from the palette to the timeline. */
export function dropItem(down: PointerEvent, item: PaletteItem): void {
  const before = engine.song;
  dragWithPreview(down, {
    gestureAt(pointer) {
      if (!viewport.contains(pointer)) return undefined;
      return dropGesture(
        item,
        Math.max(Math.round(viewport.start), viewport.tickAt(pointer.x)),
        trackAt(pointer),
      );
    },
    moved: (pointer) => (hand.holding = { item, pointer }),
    ended: () => (hand.holding = undefined),
    committed(edit) {
      selectDropped(edit, before);
      void focusControl('Timeline');
    },
  });
}

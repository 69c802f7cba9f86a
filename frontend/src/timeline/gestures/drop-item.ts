import { focusControl } from '../../app/layout.svelte';
import { engine } from '../../engine/mirror.svelte';
import type { Edit } from '../../engine/protocol';
import type { SongView } from '../../engine/song';
import { hand, type PaletteItem } from '../../library/hand.svelte';
import type { Pointer } from '../../ui/drag';
import { selectAddedSection } from '../sections';
import { selection } from '../selection.svelte';
import { viewport } from '../viewport.svelte';
import { dropTarget } from './drop-target';
import { dragWithPreview } from './previewed';

export function selectDropped(edit: Edit, before: SongView): void {
  const edits = edit.type === 'batch' ? edit.edits : [edit];
  const [first] = edits;
  if (first?.type === 'setMeter') selection.set({ kind: 'meter', atTick: first.atTick });
  else if (first?.type === 'setTempo') selection.set({ kind: 'tempo', atTick: first.atTick });
  else if (first?.type === 'replacePattern') selection.setRegions(first.regionIds);
  else if (edits.at(-1)?.type === 'addSection') selectAddedSection(before);
  else selection.setAddedSince(before, edits.length);
}

/** Carries a groove, fill, section, meter or tempo from the palette to the timeline. */
export function dropItem(down: PointerEvent, item: PaletteItem, click?: () => void): void {
  const before = engine.song;
  let hasArrived = false;

  function show(pointer: Pointer): void {
    const target = dropTarget(item, pointer);
    hand.holding = { item, pointer, says: target?.says, tip: target?.tip };
  }

  dragWithPreview(down, {
    click,
    scrolls(pointer) {
      // The way in from the library crosses the left edge, which must not scroll.
      const isInside = viewport.contains(pointer);
      hasArrived ||= isInside && viewport.tickAt(pointer.x) > viewport.start + viewport.ticksIn(40);
      return { time: hasArrived && isInside, tracks: hasArrived && isInside };
    },
    gestureAt: (pointer) => dropTarget(item, pointer)?.gesture(),
    moved: show,
    ended: () => (hand.holding = undefined),
    committed(edit) {
      selectDropped(edit, before);
      void focusControl('Timeline');
    },
  });
}

import { engine } from '../../engine/mirror.svelte';
import type { Edge, Section } from '../../engine/protocol';
import { endOf } from '../../engine/song';
import { barAt, nearestBar } from '../bars';
import { selectAddedSection, withBars } from '../sections';
import { viewport } from '../viewport.svelte';
import { carried, dragWithPreview } from './previewed';

export function moveSection(down: PointerEvent, { id }: Section): void {
  const before = engine.song;
  dragWithPreview(down, {
    gestureAt: ({ x, ctrl }) => ({
      type: 'moveSection',
      sectionId: id,
      tick: viewport.tickAt(x),
      copy: ctrl,
    }),
    committed: () => selectAddedSection(before),
  });
}

/** With Shift, the end takes the rest of the song along. */
export function resizeSection(down: PointerEvent, section: Section, edge: Edge): void {
  const edgeAt = carried(down, edge === 'start' ? section.startTick : endOf(section));
  dragWithPreview(down, {
    cursor: 'ew-resize',
    async gestureAt(pointer) {
      const [tick, { meters }] = [edgeAt(pointer), engine.song];
      if (edge === 'start' || !pointer.shift)
        return { type: 'resizeSection', sectionId: section.id, edge, tick };
      const bars = nearestBar(meters, tick).index - barAt(meters, section.startTick).index;
      return { type: 'edit', edit: await withBars(section, Math.max(1, bars)) };
    },
  });
}

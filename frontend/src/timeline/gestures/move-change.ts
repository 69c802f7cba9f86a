import { engine } from '../../engine/mirror.svelte';
import type { Tick } from '../../engine/protocol';
import { selection, type Change, type MapKind } from '../selection.svelte';
import { stretchChange } from './stretch-change';

function startsOf(kind: MapKind): Tick[] {
  const { meters, tempos } = engine.song;
  return kind === 'meter' ? meters.map((block) => block.startTick) : tempos.map((change) => change.atTick);
}

/** To move a change is to stretch the block before it. The song's first stays where it is. */
export function moveChange(down: PointerEvent, { kind, atTick }: Change): void {
  const index = startsOf(kind).indexOf(atTick);
  const before = startsOf(kind)[index - 1];
  if (before === undefined) return;
  const keepSelected = () => selection.set({ kind, atTick: startsOf(kind)[index] ?? before });
  stretchChange(down, { kind, atTick: before }, atTick, keepSelected);
}

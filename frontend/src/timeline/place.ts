/** Adds what is in the palette without a drag. */
import { edit, preview, settled } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Gesture } from '../engine/protocol';
import { endOf } from '../engine/song';
import { dropGesture, type PaletteItem } from '../library/hand.svelte';
import { messages } from '../messages/messages.svelte';
import { playheadTick } from '../transport/commands';
import { barAt } from './bars';
import { selectDropped } from './gestures/drop-item';
import { sectionGesture } from './gestures/drop-target';
import { selection } from './selection.svelte';
import { snapping } from './snap';

/** A section goes after the last. A pattern goes into the selected section, and all else in the playhead's bar. */
function gestureFor(item: PaletteItem): Gesture {
  const { meters, header } = engine.song;
  const last = header.sections.at(-1);
  if (item.kind === 'section') return dropGesture(item, last ? endOf(last) : 0, undefined);
  if (item.kind === 'pattern' && selection.section) return sectionGesture(item.pattern, selection.section);
  const bar = barAt(meters, playheadTick());
  // A fill is held by its middle, and leads into the end of the bar.
  const isFill = item.kind === 'pattern' && item.pattern.type === 'fill';
  const tick = isFill ? bar.end - Math.floor(item.pattern.lengthTicks / 2) : bar.start;
  return dropGesture(item, tick, selection.track?.id);
}

async function placeNow(item: PaletteItem): Promise<void> {
  await settled();
  const [before, gesture] = [engine.song, gestureFor(item)];
  const dropped = await preview(gesture, snapping());
  // The section stays selected, so that a fill can follow its groove.
  if ((await edit(dropped.edit)) && gesture.type !== 'dropOnSection') selectDropped(dropped.edit, before);
}

let last: Promise<void> = Promise.resolve();

/** One at a time, so that quick clicks each find the song as the one before left it. */
export const place = (item: PaletteItem): Promise<void> =>
  (last = last.then(() => placeNow(item)).catch(messages.showError));

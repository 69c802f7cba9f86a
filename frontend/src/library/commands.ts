import { focusControl, layout } from '../app/layout.svelte';
import { actingOn, type MenuEntry, type UiCommand } from '../commands/command';
import { edit, preview } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import { messages } from '../messages/messages.svelte';
import { barAt } from '../timeline/bars';
import { selectDropped } from '../timeline/gestures/drop-item';
import { selection } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { playheadTick } from '../transport/commands';
import { Plus } from '../ui/icons';
import { browser } from './browser.svelte';
import { dropGesture, type PaletteItem } from './hand.svelte';

/** Drops the item in the playhead's bar, on the current track. */
export async function place(item: PaletteItem): Promise<void> {
  const before = engine.song;
  const bar = barAt(before.meters, playheadTick());
  // A fill is held by its middle, and leads into the end of the bar.
  const isFill = item.kind === 'pattern' && item.pattern.type === 'fill';
  const tick = isFill ? bar.end - Math.floor(item.pattern.lengthTicks / 2) : bar.start;
  try {
    const dropped = await preview(dropGesture(item, tick, selection.track?.id), snapping());
    if (await edit(dropped.edit)) selectDropped(dropped.edit, before);
  } catch (error) {
    messages.show('error', String(error));
  }
}

export const addAtPlayhead = actingOn(
  () => browser.chosen,
  { label: 'Add the library’s pattern at the playhead', icon: Plus, keys: ['Insert'] },
  (pattern) => place({ kind: 'pattern', pattern }),
);

export const search: UiCommand = {
  label: 'Search the library',
  keys: ['Ctrl+F'],
  run() {
    layout.settingsOpen = false;
    layout.library.open.value = true;
    return focusControl('Search the library');
  },
};

export const libraryMenu = (): MenuEntry[] => [search];

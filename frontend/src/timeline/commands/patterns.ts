/** Which pattern a region plays. */
import { actingOn } from '../../commands/command';
import { edit, send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Edit, RegionKind, Tick, TrackId } from '../../engine/protocol';
import { browser } from '../../library/browser.svelte';
import { editPattern } from '../../pattern/commands/panel';
import { Link, Unlink } from '../../ui/icons';
import { draft } from '../draft.svelte';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';

function linked() {
  const regions = selection.regions
    .map(({ region }) => region)
    .filter((it) => draft.usesOf(it.patternId) > 1);
  return regions.length > 0 ? regions : undefined;
}

export const makeUnique = actingOn(
  linked,
  {
    label: 'Make unique',
    hint: 'Copy the pattern, so that editing it changes no other region',
    icon: Unlink,
    keys: ['U'],
  },
  (regions) => edit({ type: 'makeUnique', regionIds: regions.map(({ id }) => id) }),
);

export const selectLinked = actingOn(linked, { label: 'Select linked regions', icon: Link }, (regions) => {
  const patternIds = new Set(regions.map(({ patternId }) => patternId));
  const all = [...engine.song.regions.values()].filter(({ region }) => patternIds.has(region.patternId));
  selection.setRegions(all.map(({ region }) => region.id));
});

function replacement(): Edit | undefined {
  const { chosen } = browser;
  const regionIds = selection.regions
    .filter(({ region }) => region.type === chosen?.type)
    .map(({ region }) => region.id);
  return chosen && regionIds.length > 0
    ? { type: 'replacePattern', regionIds, libraryId: chosen.id }
    : undefined;
}

export const replace = actingOn(
  replacement,
  {
    label: 'Replace with the library’s pattern',
    hint: 'Or drop a pattern on the region’s title',
    keys: ['Shift+Insert'],
  },
  edit,
);

export async function addEmpty(trackId: TrackId, kind: RegionKind, tick: Tick): Promise<void> {
  const before = engine.song;
  if (
    !(await send({ type: 'gesture', gesture: { type: 'newPattern', trackId, kind, tick }, snap: snapping() }))
  )
    return;
  selection.setAddedSince(before);
  await editPattern.run();
}

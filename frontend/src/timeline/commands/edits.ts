import { actingOn, choices, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit, send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Edit, Region, StretchMode, Tick } from '../../engine/protocol';
import { endOf } from '../../engine/song';
import { playheadTick } from '../../transport/commands';
import { CopyPlus, Repeat, Scissors, Trash, TrendingUp, VolumeX } from '../../ui/icons';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';

const region = (): Region | undefined => selection.region?.region;

async function editAndSelect(change: Edit): Promise<void> {
  const before = engine.song;
  if (!(await edit(change))) return;
  selection.setAddedSince(before);
  viewport.reveal(region()?.startTick ?? viewport.start);
}

function removal(): Edit | undefined {
  const { regions, tempo, meter } = selection;
  if (regions.length > 0)
    return { type: 'removeRegions', regionIds: regions.map((placed) => placed.region.id) };
  if (tempo?.atTick) return { type: 'removeTempo', atTick: tempo.atTick };
  if (meter?.startTick) return { type: 'removeMeter', atTick: meter.startTick };
  return undefined;
}

export const remove = actingOn(
  removal,
  { label: 'Delete', icon: Trash, keys: ['Delete', 'Backspace'], inTimeline: true },
  edit,
);

export const change = actingOn(
  () => selection.tempo ?? selection.meter,
  { label: 'Type the meter or tempo', keys: ['Enter'], inTimeline: true },
  () => {
    viewport.reveal(selection.tempo?.atTick ?? selection.meter?.startTick ?? 0);
    selection.typing = 'change';
  },
);

export const ramp = actingOn(
  () => (selection.tempo === engine.song.tempos.at(-1) ? undefined : selection.tempo),
  { label: 'Ramp to the next tempo', hint: 'Needs a later tempo to lead to', icon: TrendingUp, keys: ['R'] },
  ({ atTick, bpm, ramp }) => edit({ type: 'setTempo', atTick, bpm, ramp: !ramp }),
  (tempo) => tempo.ramp,
);

export const duplicate = actingOn(
  region,
  { label: 'Duplicate', icon: CopyPlus, keys: ['Ctrl+D'] },
  ({ id }) => editAndSelect({ type: 'duplicateRegion', regionId: id }),
);

function regionUnderPlayhead(): Region | undefined {
  const [selected, tick] = [region(), playheadTick()];
  return selected && selected.startTick < tick && tick < endOf(selected) ? selected : undefined;
}

export const split = actingOn(
  regionUnderPlayhead,
  { label: 'Split at the playhead', icon: Scissors, keys: ['S'] },
  ({ id }) => editAndSelect({ type: 'splitRegion', regionId: id, atTick: playheadTick() }),
);

export const mute = actingOn(
  region,
  { label: 'Mute region', icon: VolumeX, keys: ['M'] },
  ({ id, muted }) => edit({ type: 'updateRegion', regionId: id, muted: !muted }),
  ({ muted }) => muted,
);

export const loopRegion = actingOn(region, { label: 'Loop region', icon: Repeat, keys: ['Ctrl+L'] }, (it) =>
  edit({ type: 'setLoop', enabled: true, startTick: it.startTick, endTick: endOf(it) }),
);

export const keepToBars = actingOn(
  region,
  { label: 'Keep to bar lines', hint: 'Whatever the snap setting' },
  ({ id, snapToBars }) => edit({ type: 'updateRegion', regionId: id, snapToBars: !snapToBars }),
  ({ snapToBars }) => snapToBars,
);

export const stretchModes = choices<StretchMode>(
  [
    ['repeat', 'Repeat', 'Loop the pattern for the length of the region'],
    ['truncate', 'Once', 'Play the pattern once'],
    ['variantSelect', 'Best fit', 'Play the version of the pattern that fits the length best'],
  ],
  () => region()?.stretchMode,
  (stretchMode) => {
    const edits = selection.regions.map((placed): Edit => ({
      type: 'updateRegion',
      regionId: placed.region.id,
      stretchMode,
    }));
    return edit({ type: 'batch', edits });
  },
  () => region() !== undefined,
);

/** For a right click at `tick`. */
export function regionMenu(tick: Tick): MenuEntry[] {
  const splitHere: UiCommand = actingOn(region, { label: 'Split here', icon: Scissors }, ({ id }) =>
    send({ type: 'gesture', gesture: { type: 'splitRegion', regionId: id, tick }, snap: snapping() }),
  );
  const stretching = [{ heading: 'When stretched' }, ...stretchModes];
  return [duplicate, splitHere, split, mute, loopRegion, keepToBars, ...stretching, SEPARATOR, remove];
}

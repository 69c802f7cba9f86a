import { pointsEdit } from '../../automation/points';
import { actingOn, choices, inGroup, type UiCommand } from '../../commands/command';
import { edit, preview } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Edit, Region, RegionId, StretchMode, Tick } from '../../engine/protocol';
import { endOf } from '../../engine/song';
import { messages } from '../../messages/messages.svelte';
import { playheadTick } from '../../transport/commands';
import { Columns3, CopyPlus, Repeat, Scissors, Trash, TrendingUp, VolumeX } from '../../ui/icons';
import { batch } from '../maps';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';

const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
const regions = (): Region[] | undefined => unlessEmpty(selection.regions.map(({ region }) => region));
export const selectedIds = (): RegionId[] | undefined => unlessEmpty(selection.regionIds);

async function editAndSelect(change: Edit, count: number): Promise<void> {
  const before = engine.song;
  if (!(await edit(change))) return;
  selection.setAddedSince(before, count);
  viewport.reveal(selection.region?.region.startTick ?? viewport.start);
}

type RegionChange = Omit<Extract<Edit, { type: 'updateRegion' }>, 'type' | 'regionId'>;

const updateAll = (change: RegionChange) =>
  edit(batch(selection.regionIds.map((regionId) => ({ type: 'updateRegion', regionId, ...change }))));

/** Turns a flag on for the whole selection, or off if it is on for all. */
function flag(name: 'muted' | 'snapToBars', about: Parameters<typeof actingOn>[1]): UiCommand {
  const isOn = (all: Region[]) => all.every((region) => region[name]);
  return actingOn(regions, about, (all) => updateAll({ [name]: !isOn(all) }), isOn);
}

function removal(): Edit | undefined {
  const { regionIds, tempo, meter, point, clip } = selection;
  if (clip) return { type: 'audio', change: { type: 'removeClip', clipId: clip.clip.id } };
  if (regionIds.length > 0) return { type: 'removeRegions', regionIds };
  if (tempo?.atTick) return { type: 'removeTempo', atTick: tempo.atTick };
  if (meter?.startTick) return { type: 'removeMeter', atTick: meter.startTick };
  return point && pointsEdit(point.lane.control, point.lane.points.toSpliced(point.index, 1));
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
  selectedIds,
  { label: 'Duplicate', icon: CopyPlus, keys: ['Ctrl+D'] },
  (regionIds) => editAndSelect({ type: 'duplicateRegions', regionIds }, regionIds.length),
);

const across = (tick: Tick): Region[] | undefined =>
  unlessEmpty(regions()?.filter((region) => region.startTick < tick && tick < endOf(region)) ?? []);

const splitAll = (all: Region[], atTick: Tick) =>
  editAndSelect(batch(all.map(({ id }) => ({ type: 'splitRegion', regionId: id, atTick }))), all.length);

export const split = actingOn(
  () => across(playheadTick()),
  { label: 'Split at the playhead', icon: Scissors, keys: ['S'] },
  (all) => splitAll(all, playheadTick()),
);

export const splitHere = (tick: Tick): UiCommand =>
  actingOn(
    () => selection.region?.region,
    { label: 'Split here', icon: Scissors },
    async (region) => {
      const gesture = { type: 'splitRegion', regionId: region.id, tick } as const;
      const snapped = (await preview(gesture, snapping()).catch(messages.showError))?.edit;
      if (snapped?.type === 'splitRegion') await splitAll(across(snapped.atTick) ?? [region], snapped.atTick);
    },
  );

export const mute = flag('muted', { label: 'Mute region', icon: VolumeX, keys: ['M'] });

export const keepToBars = flag('snapToBars', {
  label: 'Keep to bar lines',
  hint: 'Whatever the snap setting',
  icon: Columns3,
});

export const loopRegion = actingOn(regions, { label: 'Loop region', icon: Repeat, keys: ['Ctrl+L'] }, (all) =>
  edit({
    type: 'setLoop',
    enabled: true,
    startTick: all.reduce((first, { startTick }) => Math.min(first, startTick), Infinity),
    endTick: all.reduce((last, region) => Math.max(last, endOf(region)), 0),
  }),
);

function sharedStretchMode(): StretchMode | undefined {
  const mode = selection.region?.region.stretchMode;
  return selection.regions.every(({ region }) => region.stretchMode === mode) ? mode : undefined;
}

export const stretchModes = inGroup(
  'stretch',
  choices<StretchMode>(
    [
      ['repeat', 'Repeat', 'Loop the pattern for the length of the region'],
      ['truncate', 'Once', 'Play the pattern once'],
      ['variantSelect', 'Best fit', 'Play the version of the pattern that fits the length best'],
    ],
    sharedStretchMode,
    (stretchMode) => updateAll({ stretchMode }),
    () => selection.region !== undefined,
  ),
);

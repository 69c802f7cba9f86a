/** Commands on the edited pattern as a whole. */
import { focusControl } from '../../app/layout.svelte';
import { actingOn, choices, toggle, type UiCommand } from '../../commands/command';
import { edit, send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Edit, RegionKind, Tick } from '../../engine/protocol';
import { endOf, lanesOf, regionsBetween } from '../../engine/song';
import { selection } from '../../timeline/selection.svelte';
import { snapping } from '../../timeline/snap';
import { playheadTick } from '../../transport/commands';
import { BookmarkPlus, Plus, Repeat, Rows3, Trash, Unlink } from '../../ui/icons';
import { editor } from '../editor.svelte';
import { LANE_IDS, LANES } from '../lanes';
import { showTab } from '../panel.svelte';
import { barTicks, beatTicks, GRIDS, lengthName } from '../steps';
import { editPattern } from './panel';

const pattern = () => editor.pattern;

/** Makes an empty region in the playhead's bar, and selects it. */
export async function addEmpty(kind: RegionKind): Promise<boolean> {
  if (!selection.track) await edit({ type: 'addTrack' });
  const [before, trackId] = [engine.song, selection.track?.id];
  if (trackId === undefined) return false;
  const gesture = { type: 'newPattern', trackId, kind, tick: playheadTick() } as const;
  if (!(await send({ type: 'gesture', gesture, snap: snapping() }))) return false;
  selection.setAddedSince(before);
  return true;
}

const making = (kind: RegionKind, keys?: string[]): UiCommand => ({
  label: `New empty ${kind}`,
  hint: 'In the playhead’s bar, on the current track',
  icon: Plus,
  keys,
  run: async () => (await addEmpty(kind)) && editPattern.run(),
});

export const newGroove = making('groove', ['Ctrl+Shift+N']);
export const newFill = making('fill');

export const makeUnique = actingOn(
  () => (editor.sharers > 1 ? editor.regionId : undefined),
  { label: 'Make this region unique', hint: 'Gives it a copy of the pattern to itself', icon: Unlink },
  (id) => edit({ type: 'makeUnique', regionIds: [id] }),
);

export const saveToLibrary = actingOn(
  pattern,
  { label: 'Save the pattern to the library…', icon: BookmarkPlus },
  () => (editor.saving = true),
);

/** A groove that is one pass long grows with its pattern into free bars, or the new steps would not be heard. */
function growingRegion(lengthTicks: Tick): Edit | undefined {
  const { placed, form, variant } = editor;
  if (placed?.region.type !== 'groove' || variant !== null || lengthTicks <= form.lengthTicks)
    return undefined;
  const { region, trackId } = placed;
  const tick = region.startTick + lengthTicks;
  const inTheWay = regionsBetween(lanesOf(engine.song, trackId).groove, endOf(region), tick - 1);
  if (region.lengthTicks !== form.lengthTicks || inTheWay.length > 0) return undefined;
  return { type: 'resizeRegion', regionId: region.id, edge: 'end', tick };
}

export function resize(lengthTicks: Tick): Promise<boolean> {
  // At another length the region may play another variant, and this one must stay in view.
  editor.showVariant(editor.variant);
  const resizing: Edit = {
    type: 'resizePattern',
    ...editor.target,
    lengthTicks,
    repeat: editor.repeats.value,
  };
  const growing = growingRegion(lengthTicks);
  return edit(growing ? { type: 'batch', edits: [resizing, growing] } : resizing);
}

export const double = actingOn(pattern, { label: 'Double the pattern’s length' }, () =>
  resize(editor.form.lengthTicks * 2),
);

export const halve = actingOn(pattern, { label: 'Halve the pattern’s length' }, () =>
  resize(Math.ceil(editor.form.lengthTicks / 2)),
);

export const repeatNotes = toggle(
  { label: 'Repeat the notes when lengthening', icon: Repeat },
  () => editor.repeats.value,
  (on) => (editor.repeats.value = on),
);

export const allDrums = toggle(
  { label: 'Show a row for every drum', icon: Rows3 },
  () => editor.allDrums.value,
  (on) => (editor.allDrums.value = on),
);

/** The pattern's own notes and its variants, the longest first. */
export function forms(): { variant: number | null; lengthTicks: Tick }[] {
  const own = editor.pattern ? [{ variant: null, lengthTicks: editor.pattern.lengthTicks }] : [];
  const variants = (editor.pattern?.variants ?? []).map(({ lengthTicks }, variant) => ({
    variant,
    lengthTicks,
  }));
  return [...own, ...variants].sort((a, b) => b.lengthTicks - a.lengthTicks);
}

/** One command for each usual length that the pattern lacks. */
export function variantsToAdd(): UiCommand[] {
  const { pattern, meter } = editor;
  if (!pattern) return [];
  const [beat, bar] = [beatTicks(meter), barTicks(meter)];
  return [...new Set([beat, 2 * beat, 3 * beat, bar, 2 * bar, 4 * bar])]
    .filter((length) => forms().every((form) => form.lengthTicks !== length))
    .map((lengthTicks) => ({
      label: `Add a variant of ${lengthName(lengthTicks, meter)}`,
      async run() {
        if (await edit({ type: 'addVariant', patternId: pattern.id, lengthTicks }))
          editor.showVariant(pattern.variants?.length ?? 0);
      },
    }));
}

export const removeVariant = actingOn(
  () => editor.variant ?? undefined,
  { label: 'Remove this variant', icon: Trash },
  async (variant) => {
    if (await edit({ type: 'removeVariant', ...editor.target, variant })) editor.showVariant(null);
  },
);

export const nextVariant = actingOn(
  () => (forms().length > 1 ? forms() : undefined),
  { label: 'Show the next variant', hint: 'V in the step editor' },
  (all) => {
    const next = all[(all.findIndex(({ variant }) => variant === editor.variant) + 1) % all.length];
    editor.showVariant(next?.variant ?? null);
  },
);

export const nextLane = actingOn(
  pattern,
  { label: 'Show the next lane', hint: 'L in the step editor' },
  () => {
    editor.lane.value = LANE_IDS[LANE_IDS.indexOf(editor.lane.value) + 1] ?? 'velocity';
  },
);

export const lanes = choices(
  LANE_IDS.map((id) => [id, LANES[id].name] as const),
  () => editor.lane.value,
  (id) => (editor.lane.value = id),
);

export const grids: UiCommand[] = [
  ...choices(
    GRIDS,
    () => editor.division,
    (division) => editor.chooseGrid(division),
  ),
  actingOn(pattern, { label: 'Another grid…', hint: 'Type how many steps make a whole note' }, () => {
    showTab('pattern');
    editor.typingGrid = true;
  }),
];

export const chooseGrid = actingOn(pattern, { label: 'Choose the step grid…' }, async () => {
  showTab('pattern');
  await focusControl('Step grid');
  document.querySelector<HTMLElement>('[aria-label="Step grid"]')?.click();
});

import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import Eraser from '@lucide/svelte/icons/eraser';
import { focusControl } from '../app/layout.svelte';
import { actingOn, choices, type MenuEntry, type Option, type UiCommand } from '../commands/command';
import { edit } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import { ROLE_NAMES, type Role } from '../engine/protocol';
import { restoreSound as restoreFromKit } from '../kits/actions';
import { Drum, FileMusic, FolderOpen, Plus, RotateCcw, Search, Trash } from '../ui/icons';
import { menus } from '../ui/menu.svelte';
import { ask } from '../ui/question.svelte';
import { drumName, rolesByFamily } from './drums';
import { cancelTask, collect, loadSamples, locate, pick, search } from './files';
import { kitPanel } from './panel.svelte';
import { commitSound, strike } from './sound';

export { forChosenLayer } from './layer-commands';
export { loadSamples, strike };

const chosen = () => kitPanel.chosen;

export const roleMenu = (current: Role | undefined, choose: (role: Role) => unknown): MenuEntry[] =>
  rolesByFamily().flatMap(([heading, roles]) => [
    { heading },
    ...choices(
      roles.map((role): Option<Role> => [role, ROLE_NAMES[role]]),
      () => current,
      choose,
    ),
  ]);

async function addDrum(role: Role): Promise<void> {
  const isAdded = await edit({ type: 'addInstrument', role });
  const added = engine.song.instruments.at(-1);
  if (!isAdded || !added) return;
  await kitPanel.reveal('Sound');
  await kitPanel.focusDrum(added.id);
}

export const newDrum: UiCommand = {
  label: 'New drum…',
  hint: 'Choose its role, then give it samples',
  icon: Plus,
  async run() {
    await kitPanel.reveal();
    const button = document.querySelector<HTMLElement>(`aside [aria-label="${newDrum.label}"]`);
    if (button)
      menus.toggleUnder(button, { label: 'Role of the new drum', entries: roleMenu(undefined, addDrum) });
  },
};

export const findDrum: UiCommand = {
  label: 'Find a drum',
  icon: Search,
  async run() {
    kitPanel.search ??= '';
    await kitPanel.reveal();
    await focusControl('Name or role of a drum');
  },
};

export const hear = actingOn(chosen, { label: 'Hear the drum', icon: Drum, keys: ['H'] }, ({ id }) =>
  strike(id),
);

export const chooseSamples = actingOn(
  chosen,
  { label: 'Choose samples…', hint: 'Several play in turn. Or drop them on any drum', icon: FileMusic },
  async (drum) => loadSamples(drum.id, await pick(`Choose samples for ${drumName(drum)}`, 'samples')),
);

export const chooseFolder = actingOn(
  chosen,
  { label: 'Choose a folder of samples…', icon: FolderOpen },
  async (drum) =>
    loadSamples(drum.id, await pick(`Choose a folder of samples for ${drumName(drum)}`, 'folders')),
);

export const restoreSound = actingOn(
  chosen,
  { label: 'Restore the kit’s sound', icon: RotateCcw },
  ({ id }) => restoreFromKit(id),
);

export const reverse = actingOn(
  chosen,
  { label: 'Reverse the sound', icon: ArrowLeftRight },
  (drum) => commitSound(drum, { shape: { ...drum.shape, reverse: !drum.shape?.reverse } }),
  (drum) => drum.shape?.reverse,
);

export const resetShape = actingOn(
  () => (Object.keys(chosen()?.shape ?? {}).some((key) => key !== 'chokes') ? chosen() : undefined),
  { label: 'Reset tuning, trim and envelope', icon: Eraser },
  (drum) => commitSound(drum, { shape: { chokes: drum.shape?.chokes } }),
);

export const removeDrum = actingOn(chosen, { label: 'Remove the drum', icon: Trash }, async (drum) => {
  const detail = 'The song plays it, and its notes will be removed too.';
  if (kitPanel.used.has(drum.id) && !(await ask(`Remove “${drumName(drum)}”?`, detail, ['Remove']))) return;
  const index = kitPanel.listed.findIndex(({ id }) => id === drum.id);
  const next = kitPanel.listed[index + 1] ?? kitPanel.listed[index - 1];
  if ((await edit({ type: 'removeInstrument', instrumentId: drum.id })) && next)
    await kitPanel.focusDrum(next.id);
});

const tabs = (
  [
    ['Sound', 'Edit its tuning, trim and envelope'],
    ['Layers', 'Edit its layers'],
    ['Drum', 'Edit its role and chokes'],
  ] as const
).map(([tab, label]) =>
  actingOn(chosen, { label }, async () => {
    await kitPanel.reveal(tab);
    document.querySelector<HTMLElement>('[aria-label="Drum pages"] [aria-pressed="true"]')?.focus();
  }),
);

export const forChosenDrum: UiCommand[] = [
  hear,
  ...tabs,
  chooseSamples,
  chooseFolder,
  restoreSound,
  reverse,
  resetShape,
  removeDrum,
];

export const forWholeKit: UiCommand[] = [newDrum, findDrum, collect, locate, search, cancelTask];

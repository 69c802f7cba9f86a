import FileInput from '@lucide/svelte/icons/file-input';
import FolderCog from '@lucide/svelte/icons/folder-cog';
import LibraryBig from '@lucide/svelte/icons/library-big';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import Save from '@lucide/svelte/icons/save';
import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { KitReport } from '../engine/protocol';
import { FolderOpen, Info } from '../ui/icons';
import { act, choosePath, loadKit, useKit } from './actions';
import { closeKitDialog, kitDialogs } from './dialogs.svelte';
import { offeredKits, ORIGINS, type OfferedKit } from './offered';

export { loadKit } from './actions';
export { kitName } from './offered';

/** Of each origin. More are for the browser, which can be searched. */
const MOST_IN_MENU = 6;

/** Of the song's kit, if it was read in this run. */
export function currentReport(): KitReport | undefined {
  const report = engine.kits?.report;
  return report?.id === engine.song.header.kit ? report : undefined;
}

export const browseKits: UiCommand = {
  label: 'Browse kits…',
  hint: 'Built-in, saved and installed kits',
  icon: LibraryBig,
  keys: ['Ctrl+B'],
  run: () => (kitDialogs.open = 'browser'),
};

async function openKit(title: string, directory: boolean): Promise<void> {
  const path = await choosePath(title, directory);
  if (path === null) return;
  closeKitDialog();
  await loadKit(path);
}

export const openKitFile: UiCommand = {
  label: 'Open a kit’s file…',
  hint: 'Hydrogen, SFZ, SoundFont or DrumGizmo',
  icon: FileInput,
  run: () => openKit('Open a kit', false),
};

export const openKitFolder: UiCommand = {
  label: 'Open a folder as a kit…',
  hint: 'A kit’s folder, or one of plain samples',
  icon: FolderOpen,
  run: () => openKit('Open a folder as a kit', true),
};

export const saveKit: UiCommand = {
  label: 'Save kit…',
  hint: 'Keep these drums and their samples for other songs',
  icon: Save,
  run: () => (kitDialogs.open = 'save'),
};

export const showKitFolders: UiCommand = {
  label: 'Kit folders…',
  hint: 'Where installed kits are looked for',
  icon: FolderCog,
  run: () => (kitDialogs.open = 'folders'),
};

export const rescanKits: UiCommand = {
  label: 'Look for kits again',
  icon: RefreshCw,
  run: () => act({ type: 'rescan' }),
};

export const showKitReport = actingOn(
  currentReport,
  { label: 'About this kit…', hint: 'Its size, and what in its file was ignored', icon: Info },
  () => (kitDialogs.open = 'report'),
);

export const cancelKitWork = actingOn(
  () => engine.kits?.work ?? undefined,
  { label: 'Stop reading or saving the kit' },
  () => act({ type: 'cancel' }),
);

const choice = (kit: OfferedKit): UiCommand => ({
  label: kit.name,
  hint: kit.detail,
  passing: kit.origin !== 'builtIn',
  get checked() {
    return engine.song.header.kit === kit.id;
  },
  run: () => useKit(kit),
});

export const builtInKits = (): UiCommand[] =>
  offeredKits()
    .filter(({ origin }) => origin === 'builtIn')
    .map(choice);

function presets(): MenuEntry[] {
  const all = currentReport()?.presets ?? [];
  const preset = ([id, name]: [string, string]) =>
    choice({ id, name, origin: 'installed', format: 'SoundFont', detail: id });
  return all.length > 1 ? [{ heading: 'Presets of this SoundFont' }, ...all.map(preset)] : [];
}

export function kitChoices(): MenuEntry[] {
  const groups = ORIGINS.flatMap(([origin, heading]): MenuEntry[] => {
    const all = offeredKits().filter((kit) => kit.origin === origin);
    const shown = all.filter(({ id }, index) => index < MOST_IN_MENU || id === engine.song.header.kit);
    const count = shown.length < all.length ? ` · ${shown.length} of ${all.length}` : '';
    return shown.length > 0 ? [{ heading: heading + count }, ...shown.map(choice)] : [];
  });
  return [...groups, ...presets(), SEPARATOR, browseKits];
}

export const managingKits: UiCommand[] = [
  browseKits,
  openKitFile,
  openKitFolder,
  saveKit,
  showKitReport,
  showKitFolders,
];

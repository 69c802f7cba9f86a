/** The folders of MIDI files and Hydrogen patterns that belong to the library. */
import FolderPlus from '@lucide/svelte/icons/folder-plus';
import Folders from '@lucide/svelte/icons/folders';
import { open } from '@tauri-apps/plugin-dialog';
import { actingOn, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import { act, chosenMap } from '../imports/actions';
import { dialogs } from '../imports/dialogs.svelte';

export const showFolders: UiCommand = {
  label: 'Folders of grooves…',
  hint: 'Your MIDI files and Hydrogen patterns in the library',
  icon: Folders,
  run: () => (dialogs.open = { name: 'folders' }),
};

/** Then shows the folders, with their progress and their note maps. */
export async function addFolderAt(...paths: string[]): Promise<void> {
  const added = await Promise.all(paths.map((path) => act({ type: 'addFolder', path, map: chosenMap() })));
  // A refusal is shown in the window, which the dialog would cover.
  if (added.every(Boolean)) showFolders.run();
  else dialogs.close();
}

export const addFolder: UiCommand = {
  label: 'Add a folder of grooves…',
  hint: 'MIDI files or Hydrogen patterns',
  icon: FolderPlus,
  async run() {
    const defaultPath = `${engine.catalog.homeFolder}/`;
    const path = await open({ title: 'Add a folder of grooves', directory: true, defaultPath });
    if (path !== null) await addFolderAt(path);
  },
};

export const stopReading = actingOn(
  () => engine.importing?.busy || undefined,
  { label: 'Stop reading folders' },
  () => act({ type: 'cancel' }),
);

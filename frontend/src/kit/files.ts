/** Sample files: choosing, locating and collecting them. */
import FileSearch from '@lucide/svelte/icons/file-search';
import FolderInput from '@lucide/svelte/icons/folder-input';
import FolderSearch from '@lucide/svelte/icons/folder-search';
import { open } from '@tauri-apps/plugin-dialog';
import { actingOn, type UiCommand } from '../commands/command';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Instrument, InstrumentId, SampleAction } from '../engine/protocol';
import { saveSongAs } from '../project/files';
import { folderOf } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';
import { filesOf } from './drums';
import { kitPanel } from './panel.svelte';
import { filesIn, nameOfFile } from './sources';

const lastFolder = remembered<string>('kit.samplesFolder', '');

const act = (action: SampleAction) => send({ type: 'samples', action });

/** Gives none for Cancel. */
export async function pick(
  title: string,
  wanted: 'samples' | 'folders' | 'file' | 'folder',
): Promise<string[]> {
  // The dialog's filters mind letter case.
  const extensions = engine.catalog.audioExtensions.flatMap((it) => [it, it.toUpperCase()]);
  const picked = await open({
    title,
    defaultPath: lastFolder.value || engine.catalog.homeFolder,
    filters: wanted === 'samples' ? [{ name: 'Audio files', extensions }] : undefined,
    multiple: wanted === 'samples' || wanted === 'folders',
    directory: wanted === 'folder' || wanted === 'folders',
  });
  const paths = [picked ?? []].flat();
  if (paths[0]) lastFolder.value = folderOf(paths[0]);
  return paths;
}

/** They replace the drum's sound, unless they are for one of its layers. */
export async function loadSamples(
  drum: InstrumentId,
  paths: string[],
  layer?: number | 'new',
): Promise<void> {
  if (paths.length === 0) return;
  kitPanel.chosenId = drum;
  const isDone = await (layer === undefined
    ? send({ type: 'loadSamples', instrumentId: drum, paths })
    : act({ type: 'addToLayer', instrumentId: drum, layer: layer === 'new' ? null : layer, paths }));
  if (!isDone) return;
  kitPanel.choose(drum);
  kitPanel.layer = typeof layer === 'number' ? layer : Infinity;
}

export const missingIn = (sources: readonly string[]): string | undefined =>
  sources.flatMap(filesIn).find((file) => kitPanel.missingFiles.has(file));

export const missingOf = (drum: Instrument | undefined): string | undefined =>
  drum && missingIn(filesOf(drum));

export async function locateFile(missing: string): Promise<void> {
  const [found] = await pick(`Locate ${nameOfFile(missing)}`, 'file');
  if (found !== undefined) await act({ type: 'locate', missing, found });
}

const isIdle = () => !engine.samples?.task;

const nextMissing = () => (isIdle() ? (missingOf(kitPanel.chosen) ?? engine.samples?.missing[0]) : undefined);

export const locate = actingOn(
  nextMissing,
  { label: 'Locate a missing sample…', hint: 'Its neighbours are relinked with it', icon: FileSearch },
  locateFile,
);

export const search = actingOn(
  nextMissing,
  { label: 'Search a folder for missing samples…', icon: FolderSearch },
  async () => {
    const [folder] = await pick('Search for the missing samples in', 'folder');
    if (folder !== undefined) await act({ type: 'search', folder });
  },
);

export const collect: UiCommand = {
  label: 'Collect samples',
  hint: 'Copies them into the song’s folder and saves it, so that it plays on any computer',
  icon: FolderInput,
  get enabled() {
    return isIdle();
  },
  async run() {
    if (engine.project.path !== null || (await saveSongAs())) await act({ type: 'collect' });
  },
};

export const cancelTask = actingOn(
  () => engine.samples?.task ?? undefined,
  { label: 'Cancel collecting or searching' },
  () => act({ type: 'cancel' }),
);

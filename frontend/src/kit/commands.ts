import { open } from '@tauri-apps/plugin-dialog';
import { actingOn, choices, type Option, type UiCommand } from '../commands/command';
import { edit, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Instrument, InstrumentId } from '../engine/protocol';
import { folderOf } from '../ui/format';
import { Drum, FileMusic, FolderOpen, RotateCcw } from '../ui/icons';
import { remembered } from '../ui/remembered.svelte';
import { drumName, filesOf } from './drums';
import { kitPanel } from './panel.svelte';

const PREVIEW_VELOCITY = 0.85;

const lastFolder = remembered<string>('kit.samplesFolder', '');

const chosen = () => kitPanel.chosen;

export const strike = (instrumentId: InstrumentId, velocity = PREVIEW_VELOCITY): Promise<boolean> =>
  send({ type: 'previewHit', instrumentId, velocity });

export function loadSamples(instrumentId: InstrumentId, paths: string[]): Promise<boolean> {
  kitPanel.chosenId = instrumentId;
  return send({ type: 'loadSamples', instrumentId, paths });
}

async function choose(drum: Instrument, directory: boolean): Promise<void> {
  // The dialog's filters mind letter case.
  const extensions = engine.catalog.audioExtensions.flatMap((it) => [it, it.toUpperCase()]);
  const paths = await open({
    title: `Choose ${directory ? 'a folder of samples' : 'samples'} for ${drumName(drum)}`,
    defaultPath: lastFolder.value || engine.catalog.homeFolder,
    filters: directory ? undefined : [{ name: 'Audio files', extensions }],
    multiple: true,
    directory,
  });
  if (!paths?.[0]) return;
  lastFolder.value = folderOf(paths[0]);
  await loadSamples(drum.id, paths);
}

export const kits = (): UiCommand[] =>
  choices(
    engine.catalog.kits.map(({ id, name, description }): Option<string> => [id, name, description]),
    () => engine.song.header.kit ?? undefined,
    (kit) => edit({ type: 'useKit', kit }),
  );

export const hear = actingOn(chosen, { label: 'Hear the drum', icon: Drum, keys: ['H'] }, ({ id }) =>
  strike(id),
);

export const chooseSamples = actingOn(
  chosen,
  { label: 'Choose samples…', hint: 'Several play in turn', icon: FileMusic },
  (drum) => choose(drum, false),
);

export const chooseFolder = actingOn(
  chosen,
  { label: 'Choose a folder of samples…', icon: FolderOpen },
  (drum) => choose(drum, true),
);

export const restoreSound = actingOn(
  () => {
    const drum = chosen();
    return drum && (filesOf(drum).length > 0 || drum.layers.length === 0) ? drum : undefined;
  },
  { label: 'Restore the kit’s sound', icon: RotateCcw },
  ({ id }) => edit({ type: 'restoreSound', instrumentId: id }),
);

export const forChosenDrum: UiCommand[] = [hear, chooseSamples, chooseFolder, restoreSound];

/** What the window asks of the engine about kits. */
import { open } from '@tauri-apps/plugin-dialog';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { InstrumentId, KitAction } from '../engine/protocol';
import { folderOf } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';
import type { OfferedKit } from './offered';

const KIT_EXTENSIONS = ['h2drumkit', 'sfz', 'sf2', 'xml', 'json'];

const lastFolder = remembered<string>('kits.folder', '');

export const act = (action: KitAction): Promise<boolean> => send({ type: 'kit', action });

/** Resolves once reading has begun; the song changes when it has ended. */
export const loadKit = (path: string): Promise<boolean> => act({ type: 'load', path });

export const restoreSound = (instrumentId: InstrumentId): Promise<boolean> =>
  act({ type: 'restore', instrumentId });

export const useKit = ({ id, origin }: OfferedKit): Promise<boolean> =>
  origin === 'builtIn' ? act({ type: 'use', kit: id }) : loadKit(id);

export const isReading = (): boolean => engine.kits?.work?.changesSong ?? false;

export async function choosePath(title: string, directory: boolean): Promise<string | null> {
  // The dialog's filters mind letter case.
  const extensions = KIT_EXTENSIONS.flatMap((it) => [it, it.toUpperCase()]);
  const path = await open({
    title,
    directory,
    defaultPath: lastFolder.value || engine.catalog.homeFolder,
    filters: directory ? undefined : [{ name: 'Hydrogen, SFZ, SoundFont and DrumGizmo kits', extensions }],
  });
  if (path) lastFolder.value = folderOf(path);
  return path;
}

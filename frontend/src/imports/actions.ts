import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Examined, ImportAction, MapChoice, RegionKind } from '../engine/protocol';

export const act = (action: ImportAction): Promise<boolean> => send({ type: 'import', action });

export const chosenMap = (): MapChoice =>
  engine.importing?.map ?? { noteMap: 'generalMidi', ownNotes: false };

/** The engine holds a groove that it finds until it is told to release it. */
export async function examine(
  path: string,
  channels: number[] = [],
  kind: RegionKind | null = null,
): Promise<Examined | undefined> {
  return ((await act({ type: 'examine', path, channels, kind })) && engine.importing?.examined) || undefined;
}

export const release = (): Promise<boolean> => act({ type: 'release' });

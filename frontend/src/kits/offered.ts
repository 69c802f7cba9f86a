/** The kits that can be chosen. */
import { engine } from '../engine/mirror.svelte';
import type { KitQuestion } from '../engine/protocol';
import { fileName } from '../ui/format';

export type Origin = 'builtIn' | 'own' | 'installed';

export interface OfferedKit {
  id: string;
  name: string;
  origin: Origin;
  format: string;
  /** A description, or a path. */
  detail: string;
  bytes?: number;
}

export const ORIGINS: readonly [Origin, string][] = [
  ['builtIn', 'Built in'],
  ['own', 'Your kits'],
  ['installed', 'Installed'],
];

/** In the order of their origins. */
export function offeredKits(): OfferedKit[] {
  const builtIn = engine.catalog.kits.map(({ id, name, description }): OfferedKit => ({
    id,
    name,
    origin: 'builtIn',
    format: 'Built-in',
    detail: description,
  }));
  const found = (engine.kits?.installed ?? []).map(({ isOwn, ...kit }): OfferedKit => ({
    ...kit,
    origin: isOwn ? 'own' : 'installed',
    detail: kit.id,
  }));
  return ORIGINS.flatMap(([origin]) => [...builtIn, ...found].filter((kit) => kit.origin === origin));
}

export function kitName(): string {
  const { kit, kitName } = engine.song.header;
  return engine.catalog.kits.find(({ id }) => id === kit)?.name ?? kitName ?? fileName(kit ?? 'Song’s own');
}

export function formatBytes(bytes: number): string {
  if (bytes >= 999.5e6) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 999.5e3 ? `${Math.round(bytes / 1e6)} MB` : `${Math.ceil(bytes / 1e3)} kB`;
}

export function memoryNeeded({ bytes, freeBytes }: KitQuestion): string {
  const needs = `It needs about ${formatBytes(bytes)} of memory`;
  if (freeBytes === null) return `${needs}.`;
  const risk =
    bytes > freeBytes ? ' Loading it may stall the computer or close Backbeat, so save first.' : '';
  return `${needs}, and ${formatBytes(freeBytes)} is free.${risk}`;
}

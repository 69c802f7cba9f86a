import type { Gesture, LibraryPattern, Meter, Tick, TrackId } from '../engine/protocol';
import type { Pointer } from '../ui/drag';
import { formatBpm, formatMeter } from '../ui/format';

export type PaletteItem =
  | { kind: 'pattern'; pattern: LibraryPattern }
  | { kind: 'meter'; meter: Meter }
  | { kind: 'tempo'; bpm: number };

/** What is being dragged out of the palette. */
export const hand = $state<{ holding?: { item: PaletteItem; pointer: Pointer } }>({});

export function nameOf(item: PaletteItem): string {
  if (item.kind === 'pattern') return item.pattern.name;
  return item.kind === 'meter' ? formatMeter(item.meter) : formatBpm(item.bpm);
}

/** With no track, a pattern gets a new one. */
export function dropGesture(item: PaletteItem, tick: Tick, trackId: TrackId | undefined): Gesture {
  if (item.kind === 'meter') return { type: 'dropMeter', meter: item.meter, tick };
  if (item.kind === 'tempo') return { type: 'dropTempo', bpm: item.bpm, tick };
  return { type: 'dropPattern', libraryId: item.pattern.id, trackId: trackId ?? null, tick };
}

import type { Gesture, LibraryPattern, Meter, Tick, TrackId } from '../engine/protocol';
import type { Pointer } from '../ui/drag';
import { formatBpm, formatMeter } from '../ui/format';

export type PaletteItem =
  | { kind: 'pattern'; pattern: LibraryPattern }
  | { kind: 'section'; name: string; bars: number }
  | { kind: 'meter'; meter: Meter }
  | { kind: 'tempo'; bpm: number };

interface Held {
  item: PaletteItem;
  pointer: Pointer;
  /** What a drop would do, and what else could be done. */
  says?: string;
  tip?: string;
}

/** What is being dragged out of the palette. */
export const hand = $state<{ holding?: Held }>({});

export function nameOf(item: PaletteItem): string {
  if (item.kind === 'pattern') return item.pattern.name;
  if (item.kind === 'section') return item.name;
  return item.kind === 'meter' ? formatMeter(item.meter) : formatBpm(item.bpm);
}

/** With no track, a pattern gets a new one. */
export function dropGesture(item: PaletteItem, tick: Tick, trackId: TrackId | undefined): Gesture {
  if (item.kind === 'meter') return { type: 'dropMeter', meter: item.meter, tick };
  if (item.kind === 'section') return { type: 'dropSection', name: item.name, bars: item.bars, tick };
  if (item.kind === 'tempo') return { type: 'dropTempo', bpm: item.bpm, tick };
  return { type: 'dropPattern', libraryId: item.pattern.id, trackId: trackId ?? null, tick };
}

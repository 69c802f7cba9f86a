import { edit, preview } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Edit, Meter, MeterBlock, Tick } from '../engine/protocol';
import { parseMeter } from '../ui/format';
import { barAt, barNumbered, blockAt } from './bars';
import { snapping } from './snap';

export const setTempo = (atTick: Tick, bpm: number) => edit({ type: 'setTempo', atTick, bpm });

export const setMeter = (atTick: Tick, text: string) =>
  edit({ type: 'setMeter', atTick, ...parseMeter(text) });

export const batch = (edits: Edit[]): Edit => ({ type: 'batch', edits });

/** The bars as the engine would lay them out after an edit, for a second edit in the same undo step. */
export async function metersAfter(edit: Edit): Promise<readonly MeterBlock[]> {
  const { changes } = await preview({ type: 'edit', edit }, snapping());
  return changes.meters ?? engine.song.meters;
}

/** Gives `bars` bars from `atTick` a meter, and leaves the later ones theirs. `first` is done before. */
export async function meterForBars(atTick: Tick, meter: Meter, bars = 1, first: Edit[] = []): Promise<Edit> {
  const before = await metersAfter(batch(first));
  const next = barAt(before, atTick).index + bars;
  const edits: Edit[] = [...first, { type: 'setMeter', atTick, ...meter }];
  const restored = blockAt(before, barNumbered(before, next).start).meter;
  const restoreAt = barNumbered(await metersAfter(batch(edits)), next).start;
  return batch([...edits, { type: 'setMeter', atTick: restoreAt, ...restored }]);
}

/** Where steps are drawn, and how lengths are named and typed. */
import type { Option } from '../commands/command';
import type { Meter, Note, Run, Speed, Tick } from '../engine/protocol';
import { parseNumber, plural } from '../ui/format';

const WHOLE: Tick = 3840;

/** By steps in a whole note. */
export const GRIDS: readonly Option<number>[] = [
  [4, '1/4'],
  [8, '1/8'],
  [16, '1/16'],
  [32, '1/32'],
  [64, '1/64'],
  [6, '1/4 triplets'],
  [12, '1/8 triplets'],
  [24, '1/16 triplets'],
  [48, '1/32 triplets'],
  [10, '1/8 quintuplets'],
  [20, '1/16 quintuplets'],
  [14, '1/8 septuplets'],
  [28, '1/16 septuplets'],
];

export const gridName = (division: number): string =>
  GRIDS.find(([it]) => it === division)?.[1] ?? `1/${division}`;

export const stepTicks = (division: number): number => WHOLE / division;

export const stepTick = (step: number, division: number): Tick => Math.round((step * WHOLE) / division);

/** The step whose cell holds the tick. */
export const stepAt = (tick: number, division: number): number =>
  Math.floor(((tick + 0.5) * division) / WHOLE);

export const nearestLine = (tick: number, division: number): Tick =>
  stepTick(Math.round((tick * division) / WHOLE), division);

export const isOnGrid = (tick: Tick, division: number): boolean => nearestLine(tick, division) === tick;

export const stepCount = (length: Tick, division: number): number => stepAt(length - 1, division) + 1;

/** The user's grid if it shows every note, or else a usual one that does. */
export function fittingGrid(notes: readonly Note[], preferred: number): number {
  const fits = (division: number) => notes.every((note) => isOnGrid(note.offsetTick, division));
  return [preferred, 16, 12, 24, 32, 20, 28].find(fits) ?? preferred;
}

export const beatTicks = (meter: Meter): Tick => WHOLE / meter.denominator;

export const barTicks = (meter: Meter): Tick => meter.numerator * beatTicks(meter);

/** What is shaded as one: three eighths in 6/8 or 12/8, and otherwise a quarter note or more. */
export function pulseTicks(meter: Meter): Tick {
  const isCompound = meter.denominator >= 8 && meter.numerator % 3 === 0;
  return isCompound ? 3 * beatTicks(meter) : Math.max(WHOLE / 4, beatTicks(meter));
}

export function lengthName(length: Tick, meter: Meter): string {
  if (length % barTicks(meter) === 0) return plural(length / barTicks(meter), 'bar');
  return plural(Number((length / beatTicks(meter)).toFixed(3)), 'beat');
}

/** Reads `2 bars`, `3 beats` or `14 steps`. A bare number counts bars. */
export function parseLength(text: string, meter: Meter, division: number): Tick {
  const [, count = '', unit = ''] = /^\s*([\d.,]+)\s*(bar|beat|step|)s?\s*$/i.exec(text) ?? [];
  if (!count) throw new Error(`“${text}” is not a length. Type one such as 2 bars, 3 beats or 14 steps.`);
  const ticks = { beat: beatTicks(meter), step: stepTicks(division) }[unit.toLowerCase()] ?? barTicks(meter);
  return Math.round(parseNumber(count) * ticks);
}

/** Such as `bar 1, beat 2.5`. */
export function placeName(tick: Tick, meter: Meter): string {
  const beat = 1 + (tick % barTicks(meter)) / beatTicks(meter);
  return `bar ${Math.floor(tick / barTicks(meter)) + 1}, beat ${Number(beat.toFixed(3))}`;
}

const WRITTEN_PER_PLAYED: Record<Speed, number> = { half: 0.5, normal: 1, double: 2 };

/** The place in this form of the pattern that sounds at a tick of the song, if any does. */
export function placePlayed(runs: readonly Run[], variant: number | null, tick: number): number | undefined {
  const run = runs.find((it) => it.startTick <= tick && tick < it.endTick);
  if (run?.variant !== variant) return undefined;
  let into = (((tick - run.originTick) % run.periodTicks) + run.periodTicks) % run.periodTicks;
  for (const { fromTick, lengthTicks } of run.slices) {
    if (into < lengthTicks) return (fromTick + into) * WRITTEN_PER_PLAYED[run.speed];
    into -= lengthTicks;
  }
  return undefined;
}

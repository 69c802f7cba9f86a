/** Reads bars off the meter blocks that the engine has laid out. */
import type { MeterBlock, Tick } from '../engine/protocol';
import { partitionPoint } from '../engine/song';

export interface Bar {
  /** From 0. */
  index: number;
  start: Tick;
  end: Tick;
  beatTicks: Tick;
}

function found(block: MeterBlock | undefined): MeterBlock {
  if (!block) throw new Error('The engine sent a song with no meter.');
  return block;
}

export function blockAt(meters: readonly MeterBlock[], tick: Tick): MeterBlock {
  return found(meters[Math.max(0, partitionPoint(meters, (block) => block.startTick <= tick) - 1)]);
}

export function barNumbered(meters: readonly MeterBlock[], index: number): Bar {
  const block = found(meters[Math.max(0, partitionPoint(meters, (it) => it.firstBar <= index) - 1)]);
  const start = block.startTick + (index - block.firstBar) * block.barTicks;
  const end = Math.min(start + block.barTicks, block.endTick ?? Infinity);
  return { index, start, end, beatTicks: block.beatTicks };
}

export function barAt(meters: readonly MeterBlock[], tick: Tick): Bar {
  const block = blockAt(meters, tick);
  const barsIn = Math.floor((Math.max(0, tick) - block.startTick) / block.barTicks);
  return barNumbered(meters, block.firstBar + barsIn);
}

/** The bars in view: all, or every second, fourth and so on, so that they start `apart` ticks apart. */
export function spacedBars(meters: readonly MeterBlock[], from: Tick, to: Tick, apart: Tick): Bar[] {
  const [first, last] = [barAt(meters, from), barAt(meters, to)];
  const usualLength = (last.end - first.start) / (last.index - first.index + 1);
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(apart / usualLength)));
  const bars = [];
  for (let index = first.index - (first.index % step); index <= last.index; index += step) {
    bars.push(barNumbered(meters, index));
  }
  return bars;
}

/** Where the bar is divided into steps, not counting its start. */
export function divisions(bar: Bar, step: Tick): Tick[] {
  const count = Math.ceil((bar.end - bar.start) / step) - 1;
  return Array.from({ length: count }, (_, index) => bar.start + (index + 1) * step);
}

/** Such as `bar 9` or `bar 8, beat 3`. */
export function placeName(meters: readonly MeterBlock[], tick: Tick): string {
  const bar = barAt(meters, tick);
  const beat = Number((1 + (tick - bar.start) / bar.beatTicks).toFixed(2));
  return tick === bar.start ? `bar ${bar.index + 1}` : `bar ${bar.index + 1}, beat ${beat}`;
}

/** In bars where the span is a whole number of them, and otherwise in beats. */
export function lengthName(meters: readonly MeterBlock[], start: Tick, end: Tick): string {
  const [first, after] = [barAt(meters, start), barAt(meters, end)];
  const inBars = start - first.start === end - after.start;
  const count = inBars ? after.index - first.index : Number(((end - start) / first.beatTicks).toFixed(2));
  return `${count} ${inBars ? 'bar' : 'beat'}${count === 1 ? '' : 's'}`;
}

/** The number of bars that a span touches. */
export function barCount(meters: readonly MeterBlock[], start: Tick, end: Tick): number {
  return barAt(meters, end - 1).index - barAt(meters, start).index + 1;
}

export function nearestBar(meters: readonly MeterBlock[], tick: Tick): Bar {
  const bar = barAt(meters, tick);
  return tick - bar.start <= bar.end - tick ? bar : barNumbered(meters, bar.index + 1);
}

const SIXTEENTH = 240;

const beatsAndSixteenths = (ticks: Tick, { beatTicks }: Bar): number[] => [
  Math.floor(ticks / beatTicks),
  Math.floor((ticks % beatTicks) / SIXTEENTH),
];

/** As it is typed: bar, beat and sixteenth, each from 1. */
export function typedPlace(meters: readonly MeterBlock[], tick: Tick): string {
  const bar = barAt(meters, tick);
  return [bar.index, ...beatsAndSixteenths(tick - bar.start, bar)].map((count) => count + 1).join('.');
}

/** As it is typed: bars, beats and sixteenths. */
export function typedLength(meters: readonly MeterBlock[], start: Tick, end: Tick): string {
  const first = barAt(meters, start);
  const lateBy = start - first.start;
  const last = barAt(meters, end - lateBy);
  return [last.index - first.index, ...beatsAndSixteenths(end - lateBy - last.start, last)].join('.');
}

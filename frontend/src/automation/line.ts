/** The part of a lane's line that is in view, in pixels. */
import type { Point, Tick } from '../engine/protocol';
import { partitionPoint } from '../engine/song';
import { clamp } from '../ui/format';

/** As in the engine: the exponent of a segment whose curve is 1. */
const STEEPEST = 8;
const SAMPLE_PX = 4;
/** Closer handles would hide the line. */
const HANDLES_APART_PX = 5;
const SHORTEST_BENDABLE_PX = 28;

export interface Plot {
  width: number;
  xOf(tick: Tick): number;
  yOf(value: number): number;
  /** It holds each value until the next point. */
  jumps: boolean;
}

export interface Handle {
  /** Of the point, or of the point that the segment starts at. */
  index: number;
  x: number;
  y: number;
}

/** How much of the way a segment has gone after `fraction` of its time. */
export function bent(fraction: number, curve = 0): number {
  return Math.abs(curve) < 1e-9
    ? fraction
    : Math.expm1(STEEPEST * curve * fraction) / Math.expm1(STEEPEST * curve);
}

/** The curve with which a segment has gone `part` of the way in half of its time. Near straight, it is straight. */
export function curveThrough(part: number): number {
  const curve = clamp((2 * Math.log(1 / clamp(part, 1e-6, 1 - 1e-6) - 1)) / STEEPEST, -1, 1);
  return Math.abs(curve) < 0.03 ? 0 : Number(curve.toFixed(3));
}

/** The points in view, with one more on each side. */
function placed(points: readonly Point[], { width, xOf, yOf }: Plot): (Handle & { curve?: number })[] {
  const first = Math.max(0, partitionPoint(points, ({ tick }) => xOf(tick) < 0) - 1);
  const end = partitionPoint(points, ({ tick }) => xOf(tick) <= width) + 1;
  return points
    .slice(first, end)
    .map(({ tick, value, curve }, at) => ({ index: first + at, x: xOf(tick), y: yOf(value), curve }));
}

/** Of the corners in one column of pixels, only the first, the last and the extremes can be seen. */
function thinned(corners: readonly [x: number, y: number][]): [x: number, y: number][] {
  const columns = new Map<number, number[]>();
  for (const [x, y] of corners) {
    const [first = y, top = y, bottom = y] = columns.get(x) ?? [];
    columns.set(x, [first, Math.min(top, y), Math.max(bottom, y), y]);
  }
  return [...columns].flatMap(([x, ys]) =>
    ys.filter((y, at) => y !== ys[at - 1]).map((y): [number, number] => [x, y]),
  );
}

/** From the left edge to the right, and never beyond them. Empty without points. */
export function corners(points: readonly Point[], plot: Plot): [x: number, y: number][] {
  const [near, { width, jumps }] = [placed(points, plot), plot];
  const all: [number, number][] = [];
  for (const [at, from] of near.entries()) {
    const to = near[at + 1];
    if (at === 0 && from.x >= 0) all.push([0, from.y]);
    if (from.x >= 0 && from.x <= width) all.push([from.x, from.y]);
    if (!to && from.x <= width) all.push([Math.max(0, from.x), from.y], [width, from.y]);
    if (!to && near.length === 1) all.push([width, from.y]);
    if (!to || to.x === from.x) continue;
    const yAt = (x: number) =>
      from.y + (jumps ? 0 : (to.y - from.y) * bent((x - from.x) / (to.x - from.x), from.curve));
    const [left, right] = [clamp(from.x, 0, width), clamp(to.x, 0, width)];
    for (let x = left; x < right; x += from.curve ? SAMPLE_PX : Infinity) all.push([x, yAt(x)]);
    if (from.x <= width) all.push([right, yAt(right)]);
  }
  return thinned(all);
}

/** The points to offer for dragging. The selected one is among them, however crowded they are. */
export function pointHandles(points: readonly Point[], plot: Plot, selected?: number): Handle[] {
  const inView = placed(points, plot).filter(({ x }) => x >= 0 && x <= plot.width);
  const isCrowded = inView.length > plot.width / HANDLES_APART_PX;
  let last = -Infinity;
  return inView.filter(({ x, index }) => {
    const isShown = !isCrowded || index === selected || x - last >= 2 * HANDLES_APART_PX;
    if (isShown) last = x;
    return isShown;
  });
}

/** The middle of each segment that slopes and is long enough to be bent. */
export function bendHandles(points: readonly Point[], plot: Plot): Handle[] {
  const near = plot.jumps ? [] : placed(points, plot);
  return near.flatMap((from, at) => {
    const to = near[at + 1];
    if (!to || to.x - from.x < SHORTEST_BENDABLE_PX || Math.abs(to.y - from.y) < 2) return [];
    const [x, y] = [(from.x + to.x) / 2, from.y + (to.y - from.y) * bent(0.5, from.curve)];
    return x >= 0 && x <= plot.width ? [{ index: from.index, x, y }] : [];
  });
}

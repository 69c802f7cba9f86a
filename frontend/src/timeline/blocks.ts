/** Many small spans, drawn as one SVG path. */
import type { Tick } from '../engine/protocol';

export interface Span {
  readonly startTick: Tick;
  readonly lengthTicks: Tick;
}

/** `spans` are in time order. Each leaves a gap after it, and those too narrow for one run together. */
export function blocksPath(
  spans: readonly Span[],
  xOf: (tick: Tick) => number,
  top: number,
  height: number,
): string {
  let [path, left, right] = ['', -Infinity, -Infinity];
  const close = () => (right > left ? `M${left} ${top}H${right}v${height}H${left}z` : '');
  for (const { startTick, lengthTicks } of spans) {
    const start = xOf(startTick);
    if (start > right) [path, left] = [path + close(), start];
    right = Math.max(right, start + 1, xOf(startTick + lengthTicks) - 1);
  }
  return path + close();
}

const STEP = 1.25;

/** A drawing that is made for these steps of scale, and stretched between them, is seldom made again. */
export const stepAbove = (scale: number): number => STEP ** Math.ceil(Math.log(scale) / Math.log(STEP));

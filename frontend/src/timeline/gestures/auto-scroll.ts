import type { Pointer } from '../../ui/drag';
import { clamp } from '../../ui/format';
import { viewport } from '../viewport.svelte';

export interface ScrollAxes {
  time?: boolean;
  tracks?: boolean;
}

const EDGE_PX = 12;
/** For each pixel that the pointer is into the edge, or past it. */
const PX_PER_SECOND = 14;
const FASTEST_AT_PX = 90;

/** How far `at` is beyond the calm middle of `low` to `high`, with its sign. */
const overshoot = (at: number, low: number, high: number): number =>
  clamp(at - clamp(at, low + EDGE_PX, high - EDGE_PX), -FASTEST_AT_PX, FASTEST_AT_PX);

/** Scrolls while a drag rests at an edge. `scrolled` is told, since another place is then under the pointer. */
export function autoScroll(scrolled: (pointer: Pointer) => void) {
  let held: { pointer: Pointer; axes: ScrollAxes } | undefined;
  let [frame, last] = [0, 0];

  function step(): void {
    const { element, tracks, start } = viewport;
    if (!held || !element || !tracks) return;
    const { pointer, axes } = held;
    const now = performance.now();
    const pace = (PX_PER_SECOND * Math.min(now - last, 100)) / 1000;
    const [lanes, rows, top] = [
      element.getBoundingClientRect(),
      tracks.getBoundingClientRect(),
      tracks.scrollTop,
    ];
    if (axes.time)
      viewport.scrollTo(start + viewport.ticksIn(overshoot(pointer.x, lanes.left, lanes.right) * pace));
    if (axes.tracks) tracks.scrollTop += Math.round(overshoot(pointer.y, rows.top, rows.bottom) * pace);
    if (viewport.start !== start || tracks.scrollTop !== top) scrolled(pointer);
    [frame, last] = [requestAnimationFrame(step), now];
  }

  return {
    follow(pointer: Pointer, axes: ScrollAxes): void {
      if (!held) [frame, last] = [requestAnimationFrame(step), performance.now()];
      held = { pointer, axes };
    },
    stop(): void {
      held = undefined;
      cancelAnimationFrame(frame);
    },
  };
}

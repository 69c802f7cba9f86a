import type { Tick } from '../engine/protocol';
import { clamp } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';

const [LEAST_ZOOM, MOST_ZOOM] = [1 / 4000, 1 / 2];
/** What reaches out of view is cut this far outside it, so that no element is ever huge. */
const OVERHANG_PX = 12;

/** The stretch of the song that is in view. An `x` is in pixels from the left edge of the lanes. */
class Viewport {
  start = $state<Tick>(0);
  pxPerTick = $state(1 / 64);
  width = $state(800);
  readonly follows = remembered<boolean>('timeline.follow', true);
  /** Covers the lanes, from the ruler down. */
  element: HTMLElement | undefined;
  /** Holds the tracks, and scrolls them. */
  tracks: HTMLElement | undefined;

  readonly end: Tick = $derived(this.start + this.ticksIn(this.width));

  ticksIn(px: number): number {
    return px / this.pxPerTick;
  }

  xOf(tick: Tick): number {
    return Math.round(tick * this.pxPerTick) - Math.round(this.start * this.pxPerTick);
  }

  /** The part of a span to draw. */
  box(start: Tick, end: Tick): { left: number; width: number } {
    const cut = (tick: Tick) => clamp(this.xOf(tick), -OVERHANG_PX, this.width + OVERHANG_PX);
    return { left: cut(start), width: Math.max(1, cut(end) - cut(start)) };
  }

  tickAt(clientX: number): Tick {
    return Math.round(this.start + this.ticksIn(clientX - (this.element?.getBoundingClientRect().left ?? 0)));
  }

  contains({ x, y }: { x: number; y: number }): boolean {
    const box = this.element?.parentElement?.getBoundingClientRect();
    return box !== undefined && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
  }

  scrollTo(tick: Tick): void {
    this.start = Math.max(0, tick);
  }

  /** `fixed` stays where it is on the screen. */
  zoom(factor: number, fixed: Tick): void {
    const x = (fixed - this.start) * this.pxPerTick;
    this.pxPerTick = clamp(this.pxPerTick * factor, LEAST_ZOOM, MOST_ZOOM);
    this.scrollTo(fixed - this.ticksIn(x));
  }

  showFirst(ticks: Tick): void {
    this.pxPerTick = clamp(this.width / ticks, LEAST_ZOOM, MOST_ZOOM);
    this.start = 0;
  }

  shows(tick: Tick): boolean {
    return tick >= this.start && tick < this.end;
  }

  reveal(tick: Tick): void {
    if (!this.shows(tick)) this.scrollTo(tick - this.ticksIn(24));
  }
}

export const viewport = new Viewport();

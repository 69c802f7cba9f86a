/** Moves the strips' meters. They are set by hand, on one timer, and only when they change by a step. */
import { SvelteMap } from 'svelte/reactivity';
import type { Meters } from '../engine/protocol';
import { heightOf, toDecibels } from './gain';
import { stripKey } from './strips';

const FRAME_MS = 33;
/** About 24 dB a second. */
const FALL_PER_FRAME = 0.913;
const SILENCE = 1e-4;
const STEPS = 200;

type Sides = [left: number, right: number];

/** Each strip's greatest peak since it was last reset. */
export const heldPeaks = new SvelteMap<string, number>();

/* eslint-disable svelte/prefer-svelte-reactivity -- nothing reacts to these */
const levels = new Map<string, Sides>();
const meters = new Map<string, HTMLElement>();
/* eslint-enable svelte/prefer-svelte-reactivity */
let timer: number | undefined;

function draw(meter: HTMLElement, sides: Sides): void {
  sides.forEach((level, side) => {
    const cover = meter.children[side]?.firstElementChild;
    const transform = `scaleY(${Math.round((1 - heightOf(level)) * STEPS) / STEPS})`;
    if (cover instanceof HTMLElement && cover.style.transform !== transform)
      cover.style.transform = transform;
  });
  meter.setAttribute('aria-valuenow', String(Math.round(toDecibels(Math.max(...sides, SILENCE)))));
}

function frame(): void {
  for (const [key, sides] of levels) {
    const [meter, isOver] = [meters.get(key), Math.max(...sides) < SILENCE];
    if (meter) draw(meter, isOver ? [0, 0] : sides);
    if (isOver) levels.delete(key);
    else levels.set(key, [sides[0] * FALL_PER_FRAME, sides[1] * FALL_PER_FRAME]);
  }
  timer = levels.size > 0 ? window.setTimeout(frame, FRAME_MS) : undefined;
}

export function takePeaks(peaks: Meters['peaks']): void {
  for (const [strip, [left, right]] of peaks) {
    const [key, peak] = [stripKey(strip), Math.max(left, right)];
    const [oldLeft, oldRight] = levels.get(key) ?? [0, 0];
    levels.set(key, [Math.max(left, oldLeft), Math.max(right, oldRight)]);
    if (peak > (heldPeaks.get(key) ?? SILENCE)) heldPeaks.set(key, peak);
  }
  if (timer === undefined) frame();
}

/** An attachment for a meter with a bar for each side. It is drawn only while it is scrolled into view. */
export const metering = (key: string) => (meter: HTMLElement) => {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.at(-1)?.isIntersecting) return void meters.delete(key);
    meters.set(key, meter);
    draw(meter, levels.get(key) ?? [0, 0]);
  });
  observer.observe(meter);
  return () => {
    observer.disconnect();
    if (meters.get(key) === meter) meters.delete(key);
  };
};

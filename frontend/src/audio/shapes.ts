/** The paths that a clip is drawn with, in pixels from the top left of its body. */

/** Where a clip starts, has faded in, begins to fade out, and ends. */
export type Marks = readonly [start: number, fadedIn: number, fadingOut: number, end: number];

const CURVE_STEPS = 16;

const curve = (fraction: number): number => Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, fraction)));

export function fadeAt([start, fadedIn, fadingOut, end]: Marks, x: number): number {
  const coming = x >= fadedIn ? 1 : curve((x - start) / (fadedIn - start));
  return coming * (x <= fadingOut ? 1 : curve((end - x) / (end - fadingOut)));
}

/** The left channel goes up from the middle, and the right one down. `peakAt` is asked for each column. */
export function waveform(
  width: number,
  height: number,
  peakAt: (channel: 0 | 1, x: number) => number,
): string {
  const middle = Math.floor(height / 2);
  const reach = (channel: 0 | 1, x: number) => Math.round(Math.min(1, peakAt(channel, x)) * (middle - 1));
  const columns = Array.from({ length: Math.max(0, Math.ceil(width)) }, (_, x) => x);
  const upper = columns.map((x) => `V${middle - reach(0, x)}h1`);
  const lower = columns.reverse().map((x) => `V${middle + 1 + reach(1, x)}h-1`);
  return `M0 ${middle}${upper.join('')}${lower.join('')}z`;
}

/** From silence at `edge` to the full level at `inner`. */
export function fadeCurve(edge: number, inner: number, height: number): string {
  const point = (_: unknown, step: number) => {
    const fraction = step / CURVE_STEPS;
    return `${(edge + (inner - edge) * fraction).toFixed(1)} ${(height * (1 - curve(fraction))).toFixed(1)}`;
  };
  return `M${Array.from({ length: CURVE_STEPS + 1 }, point).join('L')}`;
}

/** Sketches of what the built-in effects do at their settings. */
import type { Values } from './settings.svelte';

/** Both run from 0 to 1, and up is positive. */
export type Point = readonly [x: number, y: number];
export type Tick = readonly [place: number, label: string];

export interface Line {
  points: readonly Point[];
  /** `faint` is for comparison, and `area` is filled. */
  style: 'faint' | 'line' | 'area';
}

export interface Picture {
  label: string;
  lines: readonly Line[];
  across?: readonly Tick[];
  up?: readonly Tick[];
}

const STEPS = 120;

const gainOf = (decibels: number) => 10 ** (decibels / 20);

function trace(style: Line['style'], at: (x: number) => number): Line {
  return { style, points: Array.from({ length: STEPS + 1 }, (_, step) => [step / STEPS, at(step / STEPS)]) };
}

const UNCHANGED = trace('faint', (x) => x);

/** The output against the input, in dB from `-range` to 0. */
function levels(range: number, output: (input: number) => number): Picture {
  const ticks = [1, 2, 3].map((part): Tick => [1 - part / 4, `−${(range * part) / 4}`]);
  const curve = trace('area', (x) => 1 + output((x - 1) * range) / range);
  return { label: 'Output level against input level', lines: [UNCHANGED, curve], across: ticks, up: ticks };
}

/** `band` is empty for the plain compressor. */
export function compression(values: Values, band: string): Picture {
  const { knee = 0, mix = 100, output = 0 } = values;
  const ids = band ? ['Threshold', 'Ratio', 'Gain'].map((it) => band + it) : ['threshold', 'ratio', 'makeup'];
  const [threshold = 0, ratio = 1, makeup = 0] = ids.map((id) => values[id]);
  return levels(60, (input) => {
    const intoKnee = Math.max(0, input - threshold + knee / 2);
    const over = intoKnee < knee ? intoKnee ** 2 / (2 * knee) : intoKnee - knee / 2;
    const wet = gainOf(makeup + output - over * (1 - 1 / ratio));
    return input + 20 * Math.log10(1 + ((wet - 1) * mix) / 100);
  });
}

export const limiting = ({ gain = 0, ceiling = 0 }: Values): Picture =>
  levels(32, (input) => Math.min(input + gain, ceiling));

export function shapedHit({ attack = 0, sustain = 0, length = 1, output = 0 }: Values): Picture {
  const [span, start] = [300, 0.05];
  const hit = (style: Line['style'], gain: (ms: number) => number) =>
    trace(style, (x) => {
      const ms = (x - start) * span;
      return ms < 0 ? 0 : 0.72 + (gain(ms) - ms * 0.17) / 72;
    });
  const shaping = (ms: number) =>
    attack * Math.exp(-ms / length) + sustain * (1 - Math.exp(-Math.max(0, ms - 14) / 60)) + output;
  return {
    label: 'A hit before and after',
    lines: [hit('faint', () => 0), hit('area', shaping)],
    across: [100, 200].map((ms) => [start + ms / span, `${ms} ms`]),
  };
}

export function saturation({ character = 0, drive = 0, mix = 100, output = 0 }: Values): Picture {
  const soft = (x: number) => x / Math.hypot(1, x);
  const curves = [
    soft,
    (x: number) => soft(x + 0.35) - soft(0.35),
    (x: number) => Math.max(-1, Math.min(1, x)),
  ];
  const driven = (x: number) => (curves[character] ?? soft)(x * gainOf(drive));
  const makeup = 0.5 / (driven(0.25) - driven(-0.25));
  const shaped = (x: number) => (x + ((driven(x) * makeup - x) * mix) / 100) * gainOf(output);
  return {
    label: 'Output against input',
    lines: [UNCHANGED, trace('line', (x) => (1 + shaped(2 * x - 1)) / 2)],
    across: [[0.5, '']],
    up: [[0.5, '']],
  };
}

export function decay({ decay = 1, preDelay = 0, bassDecay = 100, damping = 1 }: Values): Picture {
  const start = preDelay / 1000;
  const span = [0.5, 1, 2, 4, 8].find((it) => it > start + decay * Math.max(1, bassDecay / 100)) ?? 16;
  const tail = (style: Line['style'], seconds: number): Line => ({
    style,
    points: [
      [start / span, 0],
      [start / span, 0.9],
      [(start + seconds) / span, 0],
    ],
  });
  const highs = decay / (1 + (8000 / damping) ** 2);
  return {
    label: 'The decay of the middle, and faintly of the bass and the highs',
    lines: [tail('faint', (decay * bassDecay) / 100), tail('faint', highs), tail('area', decay)],
    across: [1, 2, 3].map((part) => [part / 4, part === 2 ? `${span / 2} s` : '']),
  };
}

/** Of each choice of time, in 24ths of a quarter note. */
const NOTE_LENGTHS = [3, 4, 6, 8, 9, 12, 16, 18, 24, 32, 36, 48, 96];

export function echoes({ time = 0, feedback = 0, pingPong = 0 }: Values): Picture {
  const length = (NOTE_LENGTHS[time] ?? 24) / 24;
  const beats = length > 1 ? 8 : 4;
  const place = (beat: number) => 0.05 + (0.9 * beat) / beats;
  const stem = (count: number): Line => {
    const height = 0.42 * Math.sqrt((feedback / 100) ** Math.max(0, count - 1));
    const sides = pingPong && count > 0 ? [count % 2, (count % 2) - 1] : [1, -1];
    const points = sides.map((side): Point => [place(count * length), 0.5 + side * height]);
    return { style: count === 0 ? 'faint' : 'line', points };
  };
  return {
    label: 'The echoes along the beats, left above and right below',
    lines: Array.from({ length: Math.floor(beats / length) + 1 }, (_, count) => stem(count)),
    across: Array.from({ length: beats }, (_, beat) => [place(beat), String(beat + 1)]),
    up: [[0.5, '']],
  };
}

export function image({ width = 100, monoBass = 0, monoBelow = 1 }: Values): Picture {
  const at = (x: number) => (monoBass ? 1 / Math.hypot(1, (monoBelow / (20 * 1000 ** x)) ** 2) : 1);
  return {
    label: 'Width against frequency',
    lines: [trace('faint', () => 0.45), trace('area', (x) => (0.45 * at(x) * width) / 100)],
    across: frequencyTicks([100, 1000, 10_000]),
    up: [[0.45, '100%']],
  };
}

/** From 0 at 20 Hz to 1 at 20 kHz. */
export const placeOfFrequency = (hertz: number): number => Math.log10(hertz / 20) / 3;

export function frequencyTicks(frequencies: readonly number[]): Tick[] {
  return frequencies.map((hertz) => [
    placeOfFrequency(hertz),
    hertz < 1000 ? `${hertz}` : `${hertz / 1000}k`,
  ]);
}

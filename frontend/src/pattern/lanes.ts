/** The values of a note that can be drawn in a lane. */
import type { Note } from '../engine/protocol';
import { formatPan } from '../kit/levels';
import { clamp } from '../ui/format';
import { percent, signed } from './format';

export interface Lane {
  name: string;
  min: number;
  max: number;
  /** The finest step. */
  step: number;
  /** The value of a plain note. */
  rest: number;
  of(note: Note): number;
  set(note: Note, value: number): Note;
  format(value: number): string;
}

export const USUAL_VELOCITY = 0.75;

export const LANES = {
  velocity: {
    name: 'Velocity',
    ...{ min: 0.01, max: 1, step: 0.01, rest: USUAL_VELOCITY },
    of: (note) => note.velocity,
    set: (note, velocity) => ({ ...note, velocity }),
    format: percent,
  },
  probability: {
    name: 'Probability',
    ...{ min: 0, max: 1, step: 0.01, rest: 1 },
    of: (note) => note.probability ?? 1,
    set: (note, value) => ({ ...note, probability: value === 1 ? undefined : value }),
    format: percent,
  },
  timing: {
    name: 'Timing',
    ...{ min: -120, max: 120, step: 1, rest: 0 },
    of: (note) => note.timingTicks ?? 0,
    set: (note, value) => ({ ...note, timingTicks: value || undefined }),
    format: (ticks) => (ticks === 0 ? 'on time' : `${signed(ticks)} ticks`),
  },
  pan: {
    name: 'Pan',
    ...{ min: -1, max: 1, step: 0.01, rest: 0 },
    of: (note) => note.pan ?? 0,
    set: (note, value) => ({ ...note, pan: value || undefined }),
    format: formatPan,
  },
} satisfies Record<string, Lane>;

export type LaneId = keyof typeof LANES;

export const LANE_IDS = Object.keys(LANES) as LaneId[];

export const withValue = (lane: Lane, note: Note, raw: number): Note =>
  lane.set(note, Number(clamp(Math.round(raw / lane.step) * lane.step, lane.min, lane.max).toFixed(4)));

/** From 0 at the lane's foot to 1 at its top. */
export const heightIn = (lane: Lane, value: number): number =>
  clamp((value - lane.min) / (lane.max - lane.min), 0, 1);

export const groupName = (group: number): string =>
  group < 26 ? String.fromCharCode(65 + group) : String(group + 1);

/** All that sets a note apart, for its tooltip and accessible name. */
export function describeNote(note: Note): string {
  const { probability, timingTicks, pan, flamMs, roll, variationGroup, pitch, humanize } = note;
  return [
    `velocity ${percent(note.velocity)}`,
    probability !== undefined && `probability ${percent(probability)}`,
    timingTicks && `timing ${signed(timingTicks)}`,
    pan && `pan ${formatPan(pan)}`,
    note.choke && 'choke',
    flamMs && 'flam',
    roll && `roll of ${roll.strokes}`,
    variationGroup !== undefined && `group ${groupName(variationGroup)}`,
    pitch && `pitch ${signed(pitch)}`,
    humanize && 'own humanize',
  ]
    .filter(Boolean)
    .join(', ');
}

/** The values of a note that have a slider but no lane. */
import type { Humanize } from '../engine/protocol';
import { percent, signed } from './format';
import type { Lane } from './lanes';

export const USUAL_FLAM_MS = 25;

export const PITCH: Lane = {
  name: 'Pitch',
  ...{ min: -24, max: 24, step: 0.1, rest: 0 },
  of: (note) => note.pitch ?? 0,
  set: (note, value) => ({ ...note, pitch: value || undefined }),
  format: (semitones) => (semitones === 0 ? 'as tuned' : `${signed(semitones)} st`),
};

export const FLAM_GAP: Lane = {
  name: 'Flam gap',
  ...{ min: 5, max: 100, step: 0.5, rest: USUAL_FLAM_MS },
  of: (note) => note.flamMs ?? USUAL_FLAM_MS,
  set: (note, flamMs) => ({ ...note, flamMs }),
  format: (ms) => `${ms} ms`,
};

export const ROLL_END: Lane = {
  name: 'Last stroke',
  ...{ min: 0, max: 1, step: 0.01, rest: 0 },
  of: (note) => note.roll?.endVelocity ?? 0,
  set: (note, value) => ({ ...note, roll: note.roll && { ...note.roll, endVelocity: value || undefined } }),
  format: (velocity) => (velocity === 0 ? 'as the first' : percent(velocity)),
};

export const STEADY: Humanize = { time: 0, velocity: 0 };

const looseness = (name: string, part: keyof Humanize): Lane => ({
  name,
  ...{ min: 0, max: 1, step: 0.01, rest: 0 },
  of: (note) => note.humanize?.[part] ?? 0,
  set: (note, value) => ({ ...note, humanize: { ...(note.humanize ?? STEADY), [part]: value } }),
  format: percent,
});

export const HUMANIZE = [looseness('Loose time', 'time'), looseness('Loose force', 'velocity')];

/** Notes drawn small, as SVG paths. */
import type { Note, Role, Run, Speed, Tick } from '../engine/protocol';

export interface Mark {
  tick: Tick;
  role: Role;
  velocity: number;
}

/** From the top, as on a drum stave. Percussion has the row that no expression matches. */
const ROWS = [
  /^(crash|china|splash)/,
  /^(hat|ride)/,
  /^$/,
  /^tom-(high|mid)/,
  /^(snare|side|clap)/,
  /^tom/,
  /^kick/,
];
const PERCUSSION_ROW = 2;
const SOFT = 0.62;
/** Played ticks for each written one. */
const STRETCH: Record<Speed, number> = { half: 2, normal: 1, double: 0.5 };

const rows = new Map<Role, number>();

export function rowOf(role: Role): number {
  const row = rows.get(role) ?? ROWS.findIndex((names) => names.test(role));
  rows.set(role, row);
  return row < 0 ? PERCUSSION_ROW : row;
}

/** The notes that a run plays from `from` up to `to`, each at its place in the song. */
export function notesOfRun(run: Run, notes: readonly Note[], from: Tick, to: Tick): [Tick, Note][] {
  const period: [Tick, Note][] = [];
  let at = 0;
  for (const { fromTick, lengthTicks } of run.slices) {
    for (const note of notes) {
      const offset = Math.floor(note.offsetTick * STRETCH[run.speed]) - fromTick;
      if (offset >= 0 && offset < lengthTicks) period.push([at + offset, note]);
    }
    at += lengthTicks;
  }

  const [start, end] = [Math.max(from, run.startTick), Math.min(to, run.endTick)];
  const placed: [Tick, Note][] = [];
  const firstPass = run.originTick + Math.floor((start - run.originTick) / run.periodTicks) * run.periodTicks;
  for (let pass = firstPass; pass < end; pass += run.periodTicks) {
    for (const [offset, note] of period) {
      if (pass + offset >= start && pass + offset < end) placed.push([pass + offset, note]);
    }
  }
  return placed;
}

/** Each note is an upright bar, the taller the harder it is struck. Soft ones are drawn fainter. */
export function notePaths(
  marks: readonly Mark[],
  xOf: (tick: Tick) => number,
  height: number,
  thickness: number,
) {
  const rowHeight = height / ROWS.length;
  const paths = { loud: new Set<string>(), soft: new Set<string>() };
  for (const { tick, role, velocity } of marks) {
    const tall = Math.max(2, Math.round(Math.min(rowHeight - 1, 12) * (0.3 + 0.7 * velocity)));
    const top = Math.round((rowOf(role) + 0.5) * rowHeight - tall / 2);
    // Filled, as WebKit zooms a stroke's width twice over.
    paths[velocity < SOFT ? 'soft' : 'loud'].add(`M${xOf(tick)} ${top}h${thickness}v${tall}h-${thickness}z`);
  }
  return { loud: [...paths.loud].join(''), soft: [...paths.soft].join('') };
}

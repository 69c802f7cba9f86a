/** The notes of a region, drawn small. Regions that play alike share one drawing. */
import type { Instrument, Pattern, PlacedRegion, Run, Tick } from '../engine/protocol';
import { notePaths, notesOfRun, type Mark } from './miniature';

type Paths = ReturnType<typeof notePaths>;

/** Part of a region, in ticks from its start. */
export interface Frame {
  from: Tick;
  to: Tick;
  pxPerTick: number;
  height: number;
}

/** Only passes wide enough to make out are drawn. */
const NARROWEST_PASS_PX = 3;
const MOST_DRAWINGS = 256;

const drawn = new WeakMap<Pattern, { instruments: readonly Instrument[]; paths: Map<string, Paths> }>();

/** The same for regions whose notes lie alike, wherever they are. */
export function likeness({ region, runs }: PlacedRegion): string {
  const moved = (run: Run): Run => ({
    ...run,
    startTick: run.startTick - region.startTick,
    endTick: run.endTick - region.startTick,
    originTick: run.originTick - region.startTick,
  });
  return JSON.stringify([runs.map(moved), region.mutedInstruments]);
}

function draw(
  placed: PlacedRegion,
  pattern: Pattern,
  instruments: readonly Instrument[],
  frame: Frame,
): Paths {
  const { startTick, mutedInstruments } = placed.region;
  const { from, to, pxPerTick, height } = frame;
  const heard = instruments.filter(({ id }) => !mutedInstruments?.includes(id));
  const roles = new Map(heard.map(({ id, role }) => [id, role]));
  const marks: Mark[] = [];
  for (const run of placed.runs.filter((it) => it.periodTicks * pxPerTick >= NARROWEST_PASS_PX)) {
    const notes = (run.variant === null ? pattern : pattern.variants?.[run.variant])?.notes ?? [];
    for (const [tick, { instrumentId, velocity }] of notesOfRun(
      run,
      notes,
      startTick + from,
      startTick + to,
    )) {
      const role = roles.get(instrumentId);
      if (role) marks.push({ tick, role, velocity });
    }
  }
  const thickness = Math.max(1, Math.min(5, Math.round(pxPerTick * 130)));
  return notePaths(marks, (tick) => Math.round((tick - startTick - from) * pxPerTick) + 1, height, thickness);
}

/** `alike` is the region's `likeness`. */
export function regionPaths(
  placed: PlacedRegion,
  alike: string,
  pattern: Pattern,
  instruments: readonly Instrument[],
  frame: Frame,
): Paths {
  let held = drawn.get(pattern);
  if (held?.instruments !== instruments || held.paths.size > MOST_DRAWINGS) {
    held = { instruments, paths: new Map() };
    drawn.set(pattern, held);
  }
  const key = `${frame.from} ${frame.to} ${frame.pxPerTick} ${frame.height} ${alike}`;
  const paths = held.paths.get(key) ?? draw(placed, pattern, instruments, frame);
  held.paths.set(key, paths);
  return paths;
}

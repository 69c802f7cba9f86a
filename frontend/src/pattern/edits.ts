/** The step editor's edits of notes, and their previews. */
import { preview, send } from '../engine/client';
import { latestOnly } from '../engine/latest';
import { engine } from '../engine/mirror.svelte';
import type { Edit, InstrumentId, Note, Snap, Tick } from '../engine/protocol';
import { strike } from '../kit/commands';
import { draft } from '../timeline/draft.svelte';
import { editor, isAt, type Spot } from './editor.svelte';

const NO_SNAP: Snap = { grid: 'off', free: true, magnetTicks: 0 };

export type Change = (note: Note) => Note;

export function changing(change: Change, spots: readonly Spot[] = editor.picked): Edit {
  const changes = editor.form.notes.flatMap((note, index) =>
    spots.some((spot) => isAt(spot, note)) ? [{ index, note: change(note) }] : [],
  );
  return { type: 'changeNotes', ...editor.target, changes };
}

export function removing(spots: readonly Spot[]): Edit {
  const indices = editor.form.notes.flatMap((note, index) =>
    spots.some((it) => isAt(it, note)) ? index : [],
  );
  return { type: 'removeNotes', ...editor.target, indices };
}

export function painting(
  instrumentId: InstrumentId,
  steps: readonly number[],
  velocity: number | null,
): Edit {
  const cells = steps.map((step) => ({ instrumentId, step }));
  return { type: 'paintSteps', ...editor.target, division: editor.division, steps: cells, velocity };
}

/** The edit is made when its turn comes, as notes are named by index and a held key can outrun the engine. */
export const commit = (edit: () => Edit): Promise<boolean> => send(() => ({ type: 'edit', edit: edit() }));

export function changePicked(change: Change): Promise<boolean> {
  const spots = editor.picked;
  return commit(() => changing(change, spots));
}

/** Whether each selected note would stay in the pattern, and have a tick to itself. */
export function canMovePicked(to: (tick: Tick) => Tick): boolean {
  const moved = editor.picked.map((note) => ({ ...note, offsetTick: to(note.offsetTick) }));
  const all = [...editor.form.notes.filter((note) => !editor.isPicked(note)), ...moved];
  const isFree = (note: Note) => all.every((other) => other === note || !isAt(other, note));
  return moved.every(
    (note) => note.offsetTick >= 0 && note.offsetTick < editor.form.lengthTicks && isFree(note),
  );
}

export async function movePicked(to: (tick: Tick) => Tick): Promise<void> {
  if (!canMovePicked(to)) return;
  const [spots, { cursor }] = [editor.picked, editor];
  const move = <T extends Spot>(spot: T): T => ({ ...spot, offsetTick: to(spot.offsetTick) });
  if (!(await changePicked(move))) return;
  if (spots.some((spot) => isAt(spot, cursor))) editor.point(move(cursor));
  editor.pick(spots.map(move));
}

/** While the song plays, the pattern itself is heard, and a stroke more would be recorded or confuse. */
export function hearIfStopped(drum: InstrumentId, velocity: number): void {
  if (!engine.runtime.playing && engine.runtime.recording === null) void strike(drum, velocity);
}

let previewsEnded = 0;

const previews = latestOnly(async (edit: Edit) => {
  const asked = previewsEnded;
  // One that is refused shows nothing; the commit says why.
  const previewed = await preview({ type: 'edit', edit }, NO_SNAP).catch(() => undefined);
  if (previewed && asked === previewsEnded) draft.show(previewed);
});

export const showPreview = (edit: Edit): void => previews.push(edit);

export function endPreview(): void {
  previewsEnded += 1;
  previews.clear();
  draft.clear();
}

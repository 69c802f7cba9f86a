/** The keys of the step editor, while its steps have the focus. */
import { isEnabled, type UiCommand } from '../commands/command';
import { keyName } from '../commands/keys';
import { settled } from '../engine/client';
import type { Tick } from '../engine/protocol';
import { isDragging } from '../ui/drag';
import { clamp } from '../ui/format';
import * as notes from './commands/notes';
import { nextLane, nextVariant } from './commands/pattern';
import { editor } from './editor.svelte';
import { changePicked } from './edits';
import { isOnGrid, pulseTicks, stepAt, stepCount, stepTick } from './steps';

const COMMANDS: Partial<Record<string, UiCommand>> = {
  Enter: notes.toggleNote,
  Delete: notes.erase,
  Backspace: notes.erase,
  F: notes.flam,
  R: notes.roll,
  C: notes.choke,
  G: notes.group,
  N: notes.plain,
  Q: notes.quantize,
  H: notes.hear,
  M: notes.mute,
  L: nextLane,
  V: nextVariant,
  'Ctrl+A': notes.selectRow,
  'Shift+Up': notes.raise,
  'Shift+Down': notes.lower,
  'Ctrl+Left': notes.stepEarlier,
  'Ctrl+Right': notes.stepLater,
  'Alt+Left': notes.nudgeEarlier,
  'Alt+Right': notes.nudgeLater,
};

function goTo(step: number): void {
  const { division, form, cursor } = editor;
  const offsetTick = stepTick(clamp(step, 0, stepCount(form.lengthTicks, division) - 1), division);
  editor.point({ ...cursor, offsetTick });
}

/** To the next line of the grid, or to a note that comes before it. */
function sideways(direction: 1 | -1, adding = false): void {
  const { division, form, cursor } = editor;
  const [from, step] = [cursor.offsetTick, stepAt(cursor.offsetTick, division)];
  const line = stepTick(direction < 0 && !isOnGrid(from, division) ? step : step + direction, division);
  const inRow = form.notes.filter((note) => note.instrumentId === cursor.instrumentId);
  const isAhead = (tick: Tick) => (tick - from) * direction > 0 && tick >= 0 && tick < form.lengthTicks;
  const stops = [line, ...inRow.map((note) => note.offsetTick)].filter(isAhead);
  const [offsetTick = from] = stops.sort((a, b) => (a - b) * direction);
  editor.point({ ...cursor, offsetTick }, adding);
}

function upright(direction: 1 | -1, adding = false): void {
  const { rows, cursor } = editor;
  const drum = rows[rows.findIndex(({ id }) => id === cursor.instrumentId) + direction];
  editor.point({ ...cursor, instrumentId: drum?.id ?? cursor.instrumentId }, adding);
}

const byBeat = (direction: 1 | -1) =>
  goTo(stepAt(editor.cursor.offsetTick + direction * pulseTicks(editor.meter), editor.division));

const MOVES: Partial<Record<string, () => void>> = {
  Left: () => sideways(-1),
  Right: () => sideways(1),
  'Shift+Left': () => sideways(-1, true),
  'Shift+Right': () => sideways(1, true),
  Up: () => upright(-1),
  Down: () => upright(1),
  'Ctrl+Up': () => upright(-1, true),
  'Ctrl+Down': () => upright(1, true),
  PageUp: () => byBeat(-1),
  PageDown: () => byBeat(1),
  Home: () => goTo(0),
  End: () => goTo(Infinity),
  Escape: () => editor.pick([]),
};

function actionOf(name: string): (() => unknown) | undefined {
  const command = COMMANDS[name];
  if (command) return () => isEnabled(command) && command.run();
  if (!/^\d$/.test(name)) return MOVES[name];
  const velocity = (Number(name) || 10) / 10;
  return () => editor.picked.length > 0 && changePicked((note) => ({ ...note, velocity }));
}

let lastKey: Promise<unknown> = Promise.resolve();

export function stepKey(event: KeyboardEvent): void {
  const name = keyName(event);
  const action = actionOf(name);
  if (!action || isDragging()) return;
  event.preventDefault();
  if (event.repeat && !/Left|Right|Up|Down/.test(name)) return;
  // Each key waits for the one before, so that F straight after Enter finds the new note.
  lastKey = lastKey.then(settled).then(action).catch(reportError);
}

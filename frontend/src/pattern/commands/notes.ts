/** What can be done to the selected notes, and at the cursor. Their keys work while the steps have the focus. */
import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit } from '../../engine/client';
import type { InstrumentId, Note, Tick } from '../../engine/protocol';
import { strike } from '../../kit/commands';
import { Trash, VolumeX } from '../../ui/icons';
import { editor, isAt } from '../editor.svelte';
import { changePicked, commit, hearIfStopped, movePicked, painting, removing } from '../edits';
import { LANES, USUAL_VELOCITY, withValue } from '../lanes';
import { isOnGrid, nearestLine, stepAt, stepTick, stepTicks } from '../steps';
import { USUAL_FLAM_MS } from '../traits';

const NUDGE: Tick = 10;

const picked = () => (editor.picked.length > 0 ? editor.picked : undefined);
const cursor = () => editor.pattern && editor.cursor;
const about = (label: string, key: string) => ({ label, hint: `${key} in the step editor` });

export const usualRoll = (strokes: number) => ({
  strokes,
  lengthTicks: Math.round(stepTicks(editor.division)),
});

export const toggleNote = actingOn(cursor, about('Add or erase a note', 'Enter'), (spot) =>
  commit(() => {
    if (editor.form.notes.some((note) => isAt(note, spot))) return removing([spot]);
    const { instrumentId, offsetTick } = spot;
    hearIfStopped(instrumentId, USUAL_VELOCITY);
    return isOnGrid(offsetTick, editor.division)
      ? painting(instrumentId, [stepAt(offsetTick, editor.division)], USUAL_VELOCITY)
      : {
          type: 'addNotes',
          ...editor.target,
          notes: [{ instrumentId, offsetTick, velocity: USUAL_VELOCITY }],
        };
  }),
);

export const erase = actingOn(picked, { ...about('Erase the notes', 'Delete'), icon: Trash }, (notes) =>
  commit(() => removing(notes)),
);

function trait(
  label: string,
  key: string,
  has: (note: Note) => boolean,
  given: (on: boolean) => Partial<Note>,
) {
  function run(notes: Note[]): Promise<boolean> {
    const fields = given(!notes.every(has));
    return changePicked((note) => ({ ...note, ...fields }));
  }
  return actingOn(picked, about(label, key), run, (notes) => notes.every(has));
}

export function freeGroup(): number {
  let group = 0;
  while (editor.form.notes.some((note) => note.variationGroup === group)) group += 1;
  return group;
}

export const flam = trait(
  'Flam',
  'F',
  (note) => note.flamMs !== undefined,
  (on) => ({ flamMs: on ? USUAL_FLAM_MS : undefined }),
);

export const roll = trait(
  'Roll',
  'R',
  (note) => note.roll !== undefined,
  (on) => ({ roll: on ? usualRoll(3) : undefined }),
);

export const choke = trait(
  'Choke',
  'C',
  (note) => note.choke === true,
  (on) => ({ choke: on || undefined }),
);

export const group = trait(
  'Play one of these in each pass',
  'G',
  (note) => note.variationGroup !== undefined,
  (on) => ({ variationGroup: on ? freeGroup() : undefined }),
);

export const plain = actingOn(picked, about('Make the notes plain', 'N'), () =>
  changePicked(({ instrumentId, offsetTick, velocity }) => ({ instrumentId, offsetTick, velocity })),
);

const moving = (label: string, key: string, to: (tick: Tick) => Tick): UiCommand =>
  actingOn(picked, about(label, key), () => movePicked(to));

function stepped(tick: Tick, by: number): Tick {
  const step = stepAt(tick, editor.division);
  return tick - stepTick(step, editor.division) + stepTick(step + by, editor.division);
}

export const stepEarlier = moving('Move the notes a step earlier', 'Ctrl+←', (tick) => stepped(tick, -1));
export const stepLater = moving('Move the notes a step later', 'Ctrl+→', (tick) => stepped(tick, 1));
export const nudgeEarlier = moving('Nudge the notes earlier', 'Alt+←', (tick) => tick - NUDGE);
export const nudgeLater = moving('Nudge the notes later', 'Alt+→', (tick) => tick + NUDGE);
export const quantize = moving('Move the notes to the grid', 'Q', (tick) => {
  const line = nearestLine(tick, editor.division);
  return line < editor.form.lengthTicks ? line : 0;
});

function shifting(label: string, key: string, direction: 1 | -1): UiCommand {
  return actingOn(picked, about(label, key), () => {
    const lane = LANES[editor.lane.value];
    return changePicked((note) => withValue(lane, note, lane.of(note) + direction * 5 * lane.step));
  });
}

export const raise = shifting('Raise the lane’s value', 'Shift+↑', 1);
export const lower = shifting('Lower the lane’s value', 'Shift+↓', -1);

export const selectRow = actingOn(cursor, about('Select the drum’s notes', 'Ctrl+A'), ({ instrumentId }) =>
  editor.pick(editor.form.notes.filter((note) => note.instrumentId === instrumentId)),
);

export const hear = actingOn(cursor, about('Hear the row’s drum', 'H'), (it) => strike(it.instrumentId));

export const isMuted = (drum: InstrumentId): boolean =>
  editor.placed?.region.mutedInstruments?.includes(drum) ?? false;

export function toggleMute(drum: InstrumentId): void {
  const region = editor.placed?.region;
  if (!region) return;
  const others = (region.mutedInstruments ?? []).filter((id) => id !== drum);
  const mutedInstruments = isMuted(drum) ? others : [...others, drum];
  void edit({ type: 'updateRegion', regionId: region.id, mutedInstruments });
}

export const mute = actingOn(
  cursor,
  { ...about('Mute the drum in this region', 'M'), icon: VolumeX },
  (it) => toggleMute(it.instrumentId),
  (it) => isMuted(it.instrumentId),
);

export const noteMenu = (): MenuEntry[] => [
  ...[toggleNote, flam, roll, choke, group, plain, raise, lower, erase],
  SEPARATOR,
  ...[quantize, stepEarlier, stepLater, nudgeEarlier, nudgeLater],
  SEPARATOR,
  ...[selectRow, hear, mute],
];

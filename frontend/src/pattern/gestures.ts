/** What the pointer does in the steps and in the lane. Each drag previews, and commits once. */
import type { Edit, Note, Tick } from '../engine/protocol';
import { startDrag, type Pointer } from '../ui/drag';
import { clamp } from '../ui/format';
import { editor, isAt, type Spot } from './editor.svelte';
import * as edits from './edits';
import { ROW_PX, type Geometry } from './geometry';
import { LANES, USUAL_VELOCITY, withValue, type Lane } from './lanes';
import { stepAt, stepCount, stepTick } from './steps';

const VELOCITY_TRAVEL_PX = 120;

type Place = Pick<Pointer, 'x' | 'y'>;

/** An element that is as wide as the pattern, and how the pattern lies on it. */
export interface Surface {
  element: Element;
  geometry: Geometry;
}

const xIn = ({ element }: Surface, { x }: Place): number => x - element.getBoundingClientRect().left;

function stepUnder(surface: Surface, place: Place): number {
  const { length, division } = surface.geometry;
  const step = stepAt(surface.geometry.tickAt(xIn(surface, place)), division);
  return clamp(step, 0, stepCount(length, division) - 1);
}

const notesOf = (drum: number): Note[] => editor.form.notes.filter((note) => note.instrumentId === drum);

/** The note under the pointer, or else the cell. */
export function spotUnder(surface: Surface, place: Place): Spot | undefined {
  const drum = editor.rows[Math.floor((place.y - surface.element.getBoundingClientRect().top) / ROW_PX)];
  if (!drum) return undefined;
  const cell = { instrumentId: drum.id, offsetTick: stepTick(stepUnder(surface, place), editor.division) };
  return surface.geometry.noteAt(notesOf(drum.id), xIn(surface, place)) ?? cell;
}

const between = (a: number, b: number): number[] =>
  Array.from({ length: Math.abs(b - a) + 1 }, (_, index) => Math.min(a, b) + index);

function dragEdit(down: PointerEvent, editAt: (pointer: Pointer) => Edit, click: () => unknown): void {
  startDrag(down, {
    cursor: 'default',
    click,
    move: (pointer) => edits.showPreview(editAt(pointer)),
    drop: (pointer) => edits.commit(() => editAt(pointer)).finally(edits.endPreview),
    cancel: edits.endPreview,
  });
}

function paint(down: PointerEvent, surface: Surface, { instrumentId }: Spot): void {
  const first = stepUnder(surface, down);
  const editAt = (place: Place) =>
    edits.painting(instrumentId, between(first, stepUnder(surface, place)), USUAL_VELOCITY);
  edits.hearIfStopped(instrumentId, USUAL_VELOCITY);
  dragEdit(down, editAt, () => edits.commit(() => edits.painting(instrumentId, [first], USUAL_VELOCITY)));
}

/** The first movement decides: up or down sets the velocity, and sideways erases. */
function dragNote(down: PointerEvent, surface: Surface, note: Note): void {
  const first = stepUnder(surface, down);
  let isUpright: boolean | undefined;
  function editAt(pointer: Pointer): Edit {
    isUpright ??= Math.abs(pointer.y - down.y) >= Math.abs(pointer.x - down.x);
    const rise = (down.y - pointer.y) / VELOCITY_TRAVEL_PX;
    if (isUpright) return edits.changing((it) => withValue(LANES.velocity, it, it.velocity + rise));
    const steps = between(first, stepUnder(surface, pointer));
    const isSwept = (it: Note) => isAt(it, note) || steps.includes(stepAt(it.offsetTick, editor.division));
    return edits.removing(notesOf(note.instrumentId).filter(isSwept));
  }
  dragEdit(down, editAt, () => edits.commit(() => edits.removing([note])));
}

/** Moves the selected notes to any tick, stopping short of where they cannot go. */
function slide(down: PointerEvent, { geometry }: Surface): void {
  let by = 0;
  const moved = (tick: Tick) => tick + by;
  startDrag(down, {
    cursor: 'ew-resize',
    move({ x }) {
      const wanted = Math.round(geometry.tickAt(x - down.x));
      if (edits.canMovePicked((tick) => tick + wanted)) by = wanted;
      edits.showPreview(edits.changing((note) => ({ ...note, offsetTick: moved(note.offsetTick) })));
    },
    drop: () => edits.movePicked(moved).finally(edits.endPreview),
    cancel: edits.endPreview,
  });
}

export function pressSteps(down: PointerEvent, surface: Surface): void {
  const spot = spotUnder(surface, down);
  if (!spot || down.button !== 0) return;
  const note = editor.form.notes.find((it) => isAt(it, spot));
  const wasPicked = note !== undefined && editor.isPicked(note);
  const others = editor.picked.filter((it) => it !== note);
  editor.point(spot, wasPicked || down.ctrlKey);
  if (down.ctrlKey && wasPicked) editor.pick(others);
  else if (down.shiftKey) editor.pick([spot]);
  if (down.ctrlKey || down.shiftKey) return;
  if (!note) paint(down, surface, spot);
  else if (down.altKey) slide(down, surface);
  else dragNote(down, surface, note);
}

/** Gives each note of the cursor's drum the value at which the pointer crosses it. */
export function drawInLane(down: PointerEvent, surface: Surface, lane: Lane): void {
  const { geometry, element } = surface;
  const { instrumentId } = editor.cursor;
  const values = new Map<Tick, number>();
  let last: Place = down;

  function valueAt(y: number): number {
    const { bottom, height } = element.getBoundingClientRect();
    const value = lane.min + ((bottom - y) / height) * (lane.max - lane.min);
    // The middle of a lane that goes both ways attracts, or it could hardly be hit.
    return lane.min < 0 && Math.abs(value) < lane.max / 20 ? 0 : value;
  }

  function cross(place: Place): void {
    const [from, to] = [xIn(surface, last), xIn(surface, place)];
    for (const { offsetTick: tick } of notesOf(instrumentId)) {
      const [left, width] = [geometry.xOf(tick), geometry.widthAt(tick)];
      if (left + width <= Math.min(from, to) || left > Math.max(from, to)) continue;
      const isUnder = left <= to && to < left + width;
      const along = isUnder ? 1 : clamp((left + width / 2 - from) / (to - from), 0, 1);
      values.set(tick, valueAt(last.y + (place.y - last.y) * along));
    }
    last = place;
  }

  const crossed = () => [...values.keys()].map((offsetTick) => ({ instrumentId, offsetTick }));
  const edit = () =>
    edits.changing((note) => withValue(lane, note, values.get(note.offsetTick) ?? lane.rest), crossed());

  async function finish(place: Place): Promise<void> {
    cross(place);
    if (values.size > 0 && (await edits.commit(edit))) editor.pick(crossed());
    edits.endPreview();
  }

  startDrag(down, {
    cursor: 'crosshair',
    move(pointer) {
      cross(pointer);
      edits.showPreview(edit());
    },
    click: finish,
    drop: finish,
    cancel: edits.endPreview,
  });
}

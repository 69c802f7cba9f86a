/** Adds and changes points, and keeps the right one selected. */
import { edit, preview, settled } from '../engine/client';
import type { AutomationLane, Control, Edit, Gesture, Point, PointPlace, Tick } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { controlKey } from '../mixer/strips';
import { selection, type LanePoint } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { viewport } from '../timeline/viewport.svelte';
import { lanes } from './lanes.svelte';
import { subjectOf } from './subject';

export const selectLane = (control: Control, index?: number): void =>
  selection.set({ kind: 'lane', id: controlKey(control), index });

export const pointsEdit = (control: Control, points: Point[]): Edit => ({
  type: 'automate',
  control,
  change: { type: 'setPoints', points },
});

const pointsIn = (edit: Edit | undefined): Point[] =>
  edit?.type === 'automate' && edit.change.type === 'setPoints' ? edit.change.points : [];

/** Which point an `addPoint` gesture's edit brings. */
export function addedIndex(before: readonly Point[], edit: Edit | undefined): number | undefined {
  const index = pointsIn(edit).findIndex(
    ({ tick, value }, at) => tick !== before[at]?.tick || value !== before[at].value,
  );
  return index < 0 ? undefined : index;
}

let last: Promise<unknown> = Promise.resolve();

/** One at a time, so that quick keys each find the lane as the one before left it. */
function inTurn(task: () => Promise<unknown>): Promise<unknown> {
  return (last = last.then(settled).then(task).catch(messages.showError));
}

/** Without a value it goes on the line; in an empty lane that is the control's own value. */
export function addPoint(control: Control, tick: Tick, value?: number, free = false): Promise<unknown> {
  return inTurn(async () => {
    const before = lanes.of(control)?.points ?? [];
    const onLine = before.length > 0 ? null : subjectOf(control).own;
    const added = await preview({ type: 'addPoint', control, tick, value: value ?? onLine }, snapping(free));
    if (await edit(added.edit)) selectLane(control, addedIndex(before, added.edit));
  });
}

function onSelected(task: (selected: LanePoint) => Promise<unknown>): Promise<unknown> {
  const { point } = selection;
  return inTurn(async () => {
    const now = selection.point;
    const isSame = point && now && controlKey(point.lane.control) === controlKey(now.lane.control);
    const held = isSame ? now : point;
    if (held) await task(held);
  });
}

export const moveGesture = (
  lane: AutomationLane,
  index: number,
  to: PointPlace,
  value: number | null,
): Gesture => ({
  type: 'movePoint',
  control: lane.control,
  index,
  to,
  value,
});

export const moveSelected = (to: PointPlace): Promise<unknown> =>
  onSelected(async ({ lane, index }) => {
    const moved = await preview(moveGesture(lane, index, to, null), snapping());
    const points = pointsIn(moved.edit);
    const tick = points[index]?.tick ?? 0;
    if (!(await edit(moved.edit))) return;
    const earlier = points.filter((other, at) => other.tick < tick || (other.tick === tick && at < index));
    selectLane(lane.control, earlier.length);
    viewport.reveal(tick);
  });

/** Puts none, one or more points in the selected one's place, and selects the last of them, or else the one before. */
export const replaceSelected = (replace: (selected: LanePoint) => Point[]): Promise<unknown> =>
  onSelected(async (selected) => {
    const [{ lane, index }, points] = [selected, replace(selected)];
    const wasSelected = selection.point?.point === selected.point;
    const done = await edit(pointsEdit(lane.control, lane.points.toSpliced(index, 1, ...points)));
    if (done && wasSelected && points.length !== 1)
      selectLane(lane.control, Math.max(0, index + points.length - 1));
  });

export const setValue = (value: number) => replaceSelected(({ point }) => [{ ...point, value }]);

export const setCurve = (curve: number) => replaceSelected(({ point }) => [{ ...point, curve }]);

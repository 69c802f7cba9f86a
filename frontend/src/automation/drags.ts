/** What the pointer does in a lane. */
import type { AutomationLane, Gesture } from '../engine/protocol';
import { carried, dragWithPreview } from '../timeline/gestures/previewed';
import { viewport } from '../timeline/viewport.svelte';
import type { Pointer } from '../ui/drag';
import { clamp } from '../ui/format';
import { bent, curveThrough } from './line';
import { addedIndex, addPoint, moveGesture, pointsEdit, selectLane } from './points';
import type { Subject } from './subject';

export const LANE_PX = 72;
/** Leaves room for a point at the very top or foot. */
const MARGIN_PX = 7;
const SPAN_PX = LANE_PX - 2 * MARGIN_PX;
/** A drag that strays less than this along one axis changes only the other. */
const STEADY_PX = 4;
const DETENT_PX = 1;
const FINE = 8;

export const yAt = (fraction: number): number => MARGIN_PX + (1 - fraction) * SPAN_PX;

/** Near the guide line it is the guide's value. */
function valueNear(subject: Subject, fraction: number): number {
  const isAtRest = Math.abs(fraction - subject.fractionOf(subject.rest)) * SPAN_PX <= DETENT_PX;
  return isAtRest ? subject.rest : subject.valueAt(clamp(fraction, 0, 1));
}

/** Follows the pointer's height from `fraction` on, more finely while Shift is held. */
function heightFrom(down: PointerEvent, subject: Subject, fraction: number): (pointer: Pointer) => number {
  let last = down.clientY;
  return ({ y, shift }) => {
    fraction += (last - y) / SPAN_PX / (shift ? FINE : 1);
    last = y;
    return shift ? subject.valueAt(clamp(fraction, 0, 1)) : valueNear(subject, fraction);
  };
}

/** A click adds a point, on the line if that is what was hit. A drag goes on to place it. */
export function pressLane(
  down: PointerEvent,
  { control, points }: AutomationLane,
  subject: Subject,
  top: number,
  onLine: boolean,
): void {
  const fraction = 1 - (down.clientY - top - MARGIN_PX) / SPAN_PX;
  const valueAt = heightFrom(down, subject, fraction);
  selectLane(control);
  dragWithPreview(down, {
    cursor: 'crosshair',
    gestureAt: (pointer) => ({
      type: 'addPoint',
      control,
      tick: viewport.tickAt(pointer.x),
      value: valueAt(pointer),
    }),
    committed: (edit) => selectLane(control, addedIndex(points, edit)),
    click: ({ x, alt }) =>
      addPoint(control, viewport.tickAt(x), onLine ? undefined : valueNear(subject, fraction), alt),
  });
}

export function pressPoint(down: PointerEvent, lane: AutomationLane, subject: Subject, index: number): void {
  const point = lane.points[index];
  if (!point) return;
  selectLane(lane.control, index);
  const [tickAt, valueAt] = [
    carried(down, point.tick),
    heightFrom(down, subject, subject.fractionOf(point.value)),
  ];
  const scrolledFrom = viewport.start;
  let hasRisen = false;

  function gestureAt(pointer: Pointer): Gesture {
    const stays = Math.abs(pointer.x - down.clientX) < STEADY_PX && viewport.start === scrolledFrom;
    hasRisen ||= Math.abs(pointer.y - down.clientY) >= STEADY_PX;
    const value = valueAt(pointer);
    return moveGesture(
      lane,
      index,
      stays ? { type: 'same' } : { type: 'near', tick: tickAt(pointer) },
      hasRisen ? value : null,
    );
  }
  dragWithPreview(down, { cursor: 'move', gestureAt });
}

/** Bends the segment that starts at `index`, so that its middle follows the pointer. */
export function pressBend(
  down: PointerEvent,
  { control, points }: AutomationLane,
  subject: Subject,
  index: number,
): void {
  const [from, to] = [points[index], points[index + 1]];
  if (!from || !to) return;
  selectLane(control, index);
  const drop = yAt(subject.fractionOf(to.value)) - yAt(subject.fractionOf(from.value));
  dragWithPreview(down, {
    cursor: 'ns-resize',
    scrolls: () => ({}),
    gestureAt({ y }) {
      const curve = curveThrough(bent(0.5, from.curve) + (y - down.clientY) / drop);
      return { type: 'edit', edit: pointsEdit(control, points.with(index, { ...from, curve })) };
    },
  });
}

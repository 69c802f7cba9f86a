import Eye from '@lucide/svelte/icons/eye';
import Power from '@lucide/svelte/icons/power';
import Spline from '@lucide/svelte/icons/spline';
import { focusControl, layout } from '../app/layout.svelte';
import { actingOn, SEPARATOR, toggle, type MenuEntry, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { AutomationLane } from '../engine/protocol';
import { selection } from '../timeline/selection.svelte';
import { viewport } from '../timeline/viewport.svelte';
import { playheadTick } from '../transport/commands';
import { clamp } from '../ui/format';
import { Plus, Trash } from '../ui/icons';
import { changeLane, lanes } from './lanes.svelte';
import { addPoint, moveSelected, replaceSelected, selectLane, setCurve } from './points';
import { subjectOf } from './subject';

type Direction = 1 | -1;

const BEND_STEP = 0.1;

const lane = () => selection.lane;
const point = () => selection.point;
const keyed = (label: string, ...keys: string[]) => ({ label, keys, within: '[data-lane]', repeats: true });

export const addLane: UiCommand = {
  label: 'Add automation lane…',
  hint: 'For a fader, a pan, a send or an effect’s parameter',
  icon: Spline,
  keys: ['A'],
  run() {
    layout.settingsOpen = false;
    layout.dialog = 'lanes';
  },
};

export const showLanes = toggle(
  { label: 'Show automation', hint: 'Hidden lanes still play', icon: Eye, keys: ['Shift+A'] },
  () => lanes.shown.value,
  (shown) => {
    lanes.shown.value = shown;
    if (selection.lane) selection.set();
  },
  () => engine.song.automation.length > 0,
);

export const toggleBypass = ({ control, bypassed }: AutomationLane): Promise<boolean> =>
  changeLane(control, { type: 'setBypassed', bypassed: !bypassed });

export const bypass = actingOn(
  lane,
  { ...keyed('Bypass lane', 'B'), hint: 'Gives the control back its own value', icon: Power, repeats: false },
  toggleBypass,
  ({ bypassed }) => bypassed,
);

const addAtPlayhead = actingOn(
  lane,
  { ...keyed('Add a point at the playhead', 'Insert'), icon: Plus, repeats: false },
  ({ control }) => addPoint(control, playheadTick(), undefined, true),
);

const clear = actingOn(
  () => (lane()?.points.length ? lane() : undefined),
  { label: 'Clear lane' },
  ({ control }) => changeLane(control, { type: 'setPoints', points: [] }),
);

const remove = actingOn(lane, { label: 'Remove lane', icon: Trash }, ({ control }) =>
  changeLane(control, { type: 'remove' }),
);

function along(label: string, key: string, direction: Direction): UiCommand {
  return actingOn(lane, keyed(label, key), ({ control, points }) => {
    const from = point()?.index ?? (direction > 0 ? -1 : points.length);
    const index = clamp(from + direction, 0, points.length - 1);
    selectLane(control, index);
    viewport.reveal(points[index]?.tick ?? viewport.start);
  });
}

export const stepValue = (direction: Direction): Promise<unknown> =>
  replaceSelected(({ lane, point }) => [
    { ...point, value: subjectOf(lane.control).stepped(point.value, direction) },
  ]);

/** The selected point, if a slope leads on from it. */
export function bendable() {
  const held = point();
  const next = held?.lane.points[held.index + 1];
  const slopes = held && next && next.tick > held.point.tick && next.value !== held.point.value;
  return slopes && held.lane.scale !== 'steps' ? held : undefined;
}

export const stepCurve = (direction: Direction): Promise<unknown> =>
  replaceSelected(({ point }) => [
    { ...point, curve: clamp(Number(((point.curve ?? 0) + direction * BEND_STEP).toFixed(3)), -1, 1) },
  ]);

export const straighten = actingOn(
  () => (point()?.point.curve ? point() : undefined),
  { label: 'Straighten the segment' },
  () => setCurve(0),
);

/** The value that a step to the selected point would hold until then. */
function valueBefore(): number | undefined {
  const held = point();
  const before = held?.lane.points[held.index - 1];
  return held && before && before.tick < held.point.tick && before.value !== held.point.value
    ? before.value
    : undefined;
}

export const makeStep = actingOn(
  valueBefore,
  { label: 'Step to this point', hint: 'Holds the earlier value until here, and then jumps' },
  (value) => replaceSelected(({ point }) => [{ tick: point.tick, value }, point]),
);

export const deletePoint = actingOn(
  point,
  { ...keyed('Delete point', 'Delete', 'Backspace'), icon: Trash },
  () => replaceSelected(() => []),
);

const typeValue = actingOn(point, keyed('Type the point’s value', 'Enter'), () =>
  focusControl('Point value'),
);

export const forLane: MenuEntry[] = [addAtPlayhead, bypass, clear, remove];

export const forPoint: MenuEntry[] = [typeValue, makeStep, straighten, SEPARATOR, deletePoint];

export const automationMenu: MenuEntry[] = [
  ...[{ heading: 'Automation' }, addLane, showLanes, ...forLane],
  ...[{ heading: 'Automation point' }, typeValue, makeStep, straighten, deletePoint],
  ...[along('Previous point', 'Left', -1), along('Next point', 'Right', 1)],
  actingOn(point, keyed('Move the point earlier', 'Ctrl+Left'), () => moveSelected({ type: 'earlier' })),
  actingOn(point, keyed('Move the point later', 'Ctrl+Right'), () => moveSelected({ type: 'later' })),
  actingOn(point, keyed('Raise the point', 'Up'), () => stepValue(1)),
  actingOn(point, keyed('Lower the point', 'Down'), () => stepValue(-1)),
  actingOn(bendable, keyed('Bend earlier', 'Shift+Left'), () => stepCurve(-1)),
  actingOn(bendable, keyed('Bend later', 'Shift+Right'), () => stepCurve(1)),
];

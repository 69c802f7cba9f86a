/** What every fader, pan, send and effect parameter does when it is dragged, automated or right-clicked. */
import Spline from '@lucide/svelte/icons/spline';
import { automate, changeLane, lanes } from '../automation/lanes.svelte';
import { toggle, type MenuEntry } from '../commands/command';
import { edit, send } from '../engine/client';
import { latestOnly } from '../engine/latest';
import { engine } from '../engine/mirror.svelte';
import type { Control, Edit, MixChange, Parameter } from '../engine/protocol';
import { learnCommands } from '../live/learn';
import { messages } from '../messages/messages.svelte';
import { Trash } from '../ui/icons';
import { menus } from '../ui/menu.svelte';
import { controlKey } from './strips';

export { watchSpectrum } from './watch';

const HELD =
  'Automation holds this control, so it stays on its lane’s line. Edit the lane, or right-click the control and bypass its automation.';

export const mixEdit = (change: MixChange): Edit => ({ type: 'mix', change });

export const changeMix = (change: MixChange): Promise<boolean> => edit(mixEdit(change));

/** Whether a lane takes the place of the control's own value. */
export function isAutomated(control: Control): boolean {
  const lane = lanes.of(control);
  return lane !== undefined && !lane.bypassed && lane.points.length > 0;
}

/** The value at the playhead while automation holds the control, and otherwise its own. */
export function shownValue(control: Control, own: number): number {
  if (!isAutomated(control)) return own;
  const key = controlKey(control);
  return engine.meters?.automated.find(([other]) => controlKey(other) === key)?.[1] ?? own;
}

/** Whether the control can be set by hand. If not, the user is told why. */
export function mayMove(control: Control): boolean {
  if (!isAutomated(control)) return true;
  if (!messages.shown.some(({ text }) => text === HELD)) messages.show('info', HELD);
  return false;
}

/** One queue for each control, since a drag can move two at once. */
const previews = new Map<string, ReturnType<typeof latestOnly<number>>>();

/** Makes a value heard without an edit. Preview the song's own value to cancel. */
export function previewControl(control: Control, value: number): void {
  if (!mayMove(control)) return;
  const key = controlKey(control);
  const queue =
    previews.get(key) ??
    latestOnly((value: number) => send({ type: 'mixer', action: { type: 'preview', control, value } }));
  previews.set(key, queue);
  queue.push(value);
}

/** Sets several controls in one undo step, but for those that automation holds. */
export async function commitControls(values: readonly (readonly [Control, number])[]): Promise<boolean> {
  for (const [control] of values) previews.get(controlKey(control))?.clear();
  const free = values.filter(([control]) => mayMove(control));
  const edits = free.map(([control, value]) => mixEdit({ type: 'setControl', control, value }));
  const [first] = edits;
  return first !== undefined && edit(edits.length === 1 ? first : { type: 'batch', edits });
}

export const commitControl = (control: Control, value: number): Promise<boolean> =>
  commitControls([[control, value]]);

/** The entries of a control's context menu. `info` is given for an effect's parameter. */
export function controlMenu(control: Control, info?: Parameter): MenuEntry[] {
  return [...automationEntries(control, info), ...learnCommands(control)];
}

function automationEntries(control: Control, info?: Parameter): MenuEntry[] {
  const run = () => automate(control, info?.scale);
  if (!lanes.of(control))
    return [{ label: 'Automate', hint: 'Adds a lane to the timeline', icon: Spline, run }];
  return [
    { label: 'Show its automation', icon: Spline, run },
    toggle(
      { label: 'Bypass its automation' },
      () => lanes.of(control)?.bypassed ?? false,
      (bypassed) => changeLane(control, { type: 'setBypassed', bypassed }),
    ),
    { label: 'Remove its automation', icon: Trash, run: () => changeLane(control, { type: 'remove' }) },
  ];
}

/** For a control's `oncontextmenu`. `more` follows the automation entries. */
export function showControlMenu(
  event: MouseEvent,
  control: Control,
  info?: Parameter,
  more: readonly MenuEntry[] = [],
): void {
  menus.showAt(event, 'Control', [...controlMenu(control, info), ...more]);
}

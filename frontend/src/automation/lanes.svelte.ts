/** Finds, adds and shows automation lanes. */
import { tick } from 'svelte';
import { edit } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { AutomationLane, Control, LaneChange, Scale } from '../engine/protocol';
import { controlKey } from '../mixer/strips';
import { panel } from '../pattern/panel.svelte';
import { remembered } from '../ui/remembered.svelte';

class Lanes {
  readonly shown = remembered<boolean>('automation.shown', true);
  readonly #all = $derived(engine.song.automation);
  readonly #byKey = $derived(new Map(this.#all.map((lane) => [controlKey(lane.control), lane])));

  of(control: Control): AutomationLane | undefined {
    return this.#byKey.get(controlKey(control));
  }
}

export const lanes = new Lanes();

export const changeLane = (control: Control, change: LaneChange): Promise<boolean> =>
  edit({ type: 'automate', control, change });

/** Brings the control's lane into view and gives it the focus, after adding it if need be. */
export async function automate(control: Control, scale?: Scale): Promise<void> {
  if (!lanes.of(control) && !(await changeLane(control, { type: 'add', scale }))) return;
  lanes.shown.value = true;
  panel.fillsWindow = false;
  await tick();
  focusLane(control);
}

export function focusLane(control: Control): void {
  const drawn = [...document.querySelectorAll<HTMLElement>('[data-lane]')];
  const lane = drawn.find((element) => element.dataset.lane === controlKey(control));
  lane?.scrollIntoView({ block: 'nearest' });
  lane?.focus({ preventScroll: true });
}

import { focusControl } from '../app/layout.svelte';
import { remembered } from '../ui/remembered.svelte';

export type Tab = 'pattern' | 'feel';

/** The panel under the timeline. */
export const panel = {
  open: remembered<boolean>('editor.open', true),
  /** 0 until the user has set it. */
  height: remembered<number>('editor.height', 0),
  tab: remembered<Tab>('editor.tab', 'pattern'),
};

export function showTab(tab: Tab): void {
  panel.open.value = true;
  panel.tab.value = tab;
}

/** The steps keep their cursor in view. The browser would scroll the first row under the ruler. */
export const focusSteps = (): Promise<void> => focusControl('Steps', { preventScroll: true });

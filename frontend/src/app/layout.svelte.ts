import { tick } from 'svelte';
import { remembered } from '../ui/remembered.svelte';

function sidePanel(name: string, width: number) {
  return {
    width: remembered<number>(`${name}.width`, width),
    open: remembered<boolean>(`${name}.open`, true),
  };
}

export type SidePanelState = ReturnType<typeof sidePanel>;

class Layout {
  readonly library = sidePanel('library', 252);
  readonly kit = sidePanel('kit', 292);
  readonly mixerFills = remembered<boolean>('mixer.fillsWindow', false);
  settingsOpen = $state(false);
  stageOpen = $state(false);
  historyOpen = $state(false);
  readonly settingsPage = remembered<string>('settings.page', 'Connections');
  dialog = $state<'commands' | 'export' | 'lanes'>();
}

export const layout = new Layout();

/** Focuses a control once the page has caught up with whatever has just revealed it. */
export async function focusControl(label: string, options?: FocusOptions): Promise<void> {
  await tick();
  const control = document.querySelector<HTMLElement>(`[aria-label="${label}"]`);
  if (control?.closest('.mixing') && getComputedStyle(control).visibility === 'hidden') {
    layout.mixerFills.value = false;
    await tick();
  }
  control?.focus(options);
}

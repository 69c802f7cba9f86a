import { focusControl, layout } from '../app/layout.svelte';
import { remembered } from '../ui/remembered.svelte';

export type Tab = 'pattern' | 'mixer' | 'feel';

/** The panel under the timeline. */
class Panel {
  readonly open = remembered<boolean>('editor.open', true);
  readonly tab = remembered<Tab>('editor.tab', 'pattern');
  readonly #editorHeight = remembered<number>('editor.height', 0);
  readonly #mixerHeight = remembered<number>('mixer.height', 0);

  /** 0 until the user has set it. The mixer has one of its own, as it needs more. */
  get height() {
    return this.tab.value === 'mixer' ? this.#mixerHeight : this.#editorHeight;
  }

  get showsMixer(): boolean {
    return this.open.value && this.tab.value === 'mixer';
  }

  /** The mixer takes the place of the timeline and the side panels. */
  get fillsWindow(): boolean {
    return this.showsMixer && layout.mixerFills.value;
  }

  set fillsWindow(fills: boolean) {
    layout.mixerFills.value = fills;
  }
}

export const panel = new Panel();

export function showTab(tab: Tab): void {
  panel.open.value = true;
  panel.tab.value = tab;
}

/** The steps keep their cursor in view. The browser would scroll the first row under the ruler. */
export const focusSteps = (): Promise<void> => focusControl('Steps', { preventScroll: true });

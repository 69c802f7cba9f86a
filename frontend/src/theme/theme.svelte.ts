import { getCurrentWebview } from '@tauri-apps/api/webview';
import { getCurrentWindow, LogicalSize } from '@tauri-apps/api/window';
import { MediaQuery } from 'svelte/reactivity';
import { engine } from '../engine/mirror.svelte';
import { remembered } from '../ui/remembered.svelte';

const systemIsLight = new MediaQuery('prefers-color-scheme: light');

/** The least room that the page can be used in. */
const SMALLEST = { width: 1024, height: 600 };

const fitsScreen = (scale: number): boolean =>
  scale === 1 || (SMALLEST.width * scale <= screen.width && SMALLEST.height * scale <= screen.height);

class Appearance {
  readonly scales = [1, 1.25, 1.5, 2].filter(fitsScreen);
  /** A 4K screen that the desktop does not scale would make everything tiny. */
  readonly #chosen = remembered<number>('scale', screen.width >= 3200 ? 1.5 : 1);

  /** A size that was chosen on a larger screen is not used on this one. */
  get scale(): number {
    return this.scales.findLast((scale) => scale <= this.#chosen.value) ?? 1;
  }

  set scale(scale: number) {
    this.#chosen.value = scale;
  }

  /** Call while a component starts. */
  keepApplied(): void {
    $effect.pre(() => {
      const { theme } = engine.settings;
      const resolved = theme === 'system' ? (systemIsLight.current ? 'light' : 'dark') : theme;
      document.documentElement.dataset.theme = resolved;
    });
    $effect(() => void this.applyScale());
  }

  applyScale(): Promise<unknown> {
    const { scale } = this;
    const smallest = new LogicalSize(SMALLEST.width * scale, SMALLEST.height * scale);
    return Promise.all([getCurrentWebview().setZoom(scale), getCurrentWindow().setMinSize(smallest)]);
  }
}

export const appearance = new Appearance();

import { getCurrentWebview } from '@tauri-apps/api/webview';
import { MediaQuery } from 'svelte/reactivity';
import { engine } from '../engine/mirror.svelte';
import { remembered } from '../ui/remembered.svelte';

const systemIsLight = new MediaQuery('prefers-color-scheme: light');

class Appearance {
  /** A 4K screen that the desktop does not scale would make everything tiny. */
  readonly scale = remembered<number>('scale', screen.width >= 3200 ? 1.5 : 1);

  /** Call while a component starts. */
  keepApplied(): void {
    $effect.pre(() => {
      const { theme } = engine.settings;
      const resolved = theme === 'system' ? (systemIsLight.current ? 'light' : 'dark') : theme;
      document.documentElement.dataset.theme = resolved;
    });
    $effect(() => void getCurrentWebview().setZoom(this.scale.value));
  }
}

export const appearance = new Appearance();

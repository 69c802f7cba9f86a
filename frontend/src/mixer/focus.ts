import { tick } from 'svelte';
import { layout } from '../app/layout.svelte';
import type { EffectId } from '../engine/protocol';
import { showTab } from '../pattern/panel.svelte';
import { mixer } from './mixer.svelte';

export function revealMixer(): void {
  layout.settingsOpen = false;
  showTab('mixer');
}

const drawn = (name: 'strip' | 'insert', id: string | undefined): HTMLElement | undefined =>
  [...document.querySelectorAll<HTMLElement>(`[data-${name}]`)].find((it) => it.dataset[name] === id);

/** Chooses a strip, brings it into view, and gives one of its controls the focus. */
export async function focusStrip(key = mixer.chosen?.key, part = '.name'): Promise<void> {
  revealMixer();
  mixer.chosenKey = key;
  await tick();
  drawn('strip', key)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  drawn('strip', key)?.querySelector<HTMLElement>(part)?.focus();
}

export async function focusInsert(id: EffectId): Promise<void> {
  await tick();
  drawn('insert', id)?.querySelector<HTMLElement>('.effect')?.focus();
}

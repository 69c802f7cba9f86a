import { SvelteMap } from 'svelte/reactivity';
import { effectInfo } from '../engine/client';
import type { EffectInfo } from '../engine/protocol';

const known = new SvelteMap<string, EffectInfo>();
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is written to while a view is being derived
const asked = new Set<string>();

/** `undefined` until the engine has answered, and for a plugin that is not installed, which is asked for again. */
export function infoOf(kind: string): EffectInfo | undefined {
  if (!asked.has(kind)) {
    asked.add(kind);
    effectInfo(kind).then(
      (info) => known.set(kind, info),
      () => asked.delete(kind),
    );
  }
  return known.get(kind);
}

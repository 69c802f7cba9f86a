/** What the engine says of each kind of effect, asked for once. */
import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { effectInfo } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { EffectInfo } from '../engine/protocol';

const answers = new SvelteMap<string, { info?: EffectInfo; problem?: string }>();
/** Whether each kind was on offer when it was asked for. A plugin that a scan finds later is asked for again. */
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is written while values are derived
const asked = new Map<string, boolean>();

function answerFor(kind: string) {
  const answer = answers.get(kind);
  if (answer?.info) return answer;
  const isOffered = engine.effects.offered.some((offered) => offered.kind === kind);
  if (asked.get(kind) !== isOffered) {
    asked.set(kind, isOffered);
    untrack(() => effectInfo(kind)).then(
      (info) => answers.set(kind, { info }),
      (error: unknown) => answers.set(kind, { problem: String(error) }),
    );
  }
  return answer;
}

/** `undefined` until it has arrived, and for a plugin that is missing. */
export const infoOf = (kind: string): EffectInfo | undefined => answerFor(kind)?.info;

/** Why there is no info. */
export const problemOf = (kind: string): string | undefined => answerFor(kind)?.problem;

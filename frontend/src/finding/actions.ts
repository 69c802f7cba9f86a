import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Correction, FindAction, Role, TapGrid } from '../engine/protocol';

export const act = (action: FindAction): Promise<boolean> => send({ type: 'find', action });

export const correct = (correction: Correction): Promise<boolean> => act({ type: 'correct', correction });

/** While Tap to find is open. */
export function tapGrid(): TapGrid | undefined {
  const ranking = engine.finding?.ranking;
  return ranking?.type === 'taps' ? ranking.grid : undefined;
}

/** `at` is the time stamp of the key or the click, which a busy window can be slow to get to. */
export const tap = (role: Role, at = performance.now()): Promise<boolean> =>
  send(() => ({
    type: 'find',
    action: { type: 'tap', role, secondsAgo: Math.max(0, performance.now() - at) / 1000 },
  }));

import { engine } from '../engine/mirror.svelte';
import type { AudioClip } from '../engine/protocol';

let held = $state.raw<{ clip: AudioClip; song: number }>();

/** The copied clip. Its path may be relative to its song, so it is not offered in another. */
export const clipboard = {
  get clip(): AudioClip | undefined {
    return held?.song === engine.songsOpened ? held.clip : undefined;
  },
  hold(clip: AudioClip): void {
    held = { clip, song: engine.songsOpened };
  },
};

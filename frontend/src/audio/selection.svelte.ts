import type { AudioClip } from '../engine/protocol';
import { selection } from '../timeline/selection.svelte';

export const selectedClip = (): AudioClip | undefined => selection.clip?.clip;

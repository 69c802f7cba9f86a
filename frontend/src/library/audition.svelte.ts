import { untrack } from 'svelte';
import { send } from '../engine/client';
import { latestOnly } from '../engine/latest';
import { engine } from '../engine/mirror.svelte';
import { browser } from './browser.svelte';
import { hand } from './hand.svelte';

const requests = latestOnly((libraryId: string | null) => send({ type: 'audition', libraryId }));

/** `null` ends it. */
export const audition = (id: string | null): void => requests.push(id);

/** The click of Tap to find is played as an audition, but is not one of the library. */
export const CLICK_ID = 'click';

export const isAuditioning = (): boolean => ![null, CLICK_ID].includes(engine.runtime.auditioning);

/** While a pattern plays, the cursor chooses which. Dropping one ends it, so that the song is heard with it. */
export function steerAudition(): void {
  const chosenId = $derived(browser.chosen?.id);
  $effect(() => {
    if (chosenId !== undefined && untrack(isAuditioning)) audition(chosenId);
  });

  let wasCarried = false;
  $effect(() => {
    if (hand.holding?.item.kind === 'pattern') wasCarried = true;
  });
  $effect(() => {
    void engine.song;
    if (wasCarried && untrack(() => engine.runtime.auditioning) !== null) audition(null);
    wasCarried = false;
  });
}

import { engine } from '../../engine/mirror.svelte';
import type { TrackId } from '../../engine/protocol';
import type { Pointer } from '../../ui/drag';

/** The track at the pointer's height: the first if it is above them all, and `undefined` below. */
export function trackAt({ y }: Pointer): TrackId | undefined {
  const rows = [...document.querySelectorAll<HTMLElement>('[data-track]')];
  const id = rows.find((row) => y < row.getBoundingClientRect().bottom)?.dataset.track;
  // A track that is only in the preview does not count.
  return engine.song.tracks.find((track) => track.id === id)?.id;
}

/** The tracks' rows as they are drawn, from the top. */
export const trackRows = (): DOMRect[] =>
  [...document.querySelectorAll('[data-track]')].map((row) => row.getBoundingClientRect());

import { viewport } from '../viewport.svelte';

/** Ctrl zooms about the pointer. The wheel scrolls the tracks if they overflow, and otherwise time. */
export function turnWheel(event: WheelEvent, tracks: HTMLElement): void {
  const { deltaX, deltaY, ctrlKey, shiftKey } = event;
  const tracksOverflow = tracks.scrollHeight > tracks.clientHeight;
  if (!ctrlKey && !shiftKey && tracksOverflow && Math.abs(deltaY) > Math.abs(deltaX)) return;
  event.preventDefault();
  if (ctrlKey) viewport.zoom(2 ** (-deltaY / 300), viewport.tickAt(event.clientX));
  else viewport.scrollTo(viewport.start + viewport.ticksIn(deltaX + deltaY));
}

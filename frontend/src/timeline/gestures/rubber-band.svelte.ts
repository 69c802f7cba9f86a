import { engine } from '../../engine/mirror.svelte';
import type { Tick } from '../../engine/protocol';
import { lanesOf, regionsBetween } from '../../engine/song';
import { startDrag, type Pointer } from '../../ui/drag';
import { selection } from '../selection.svelte';
import { viewport } from '../viewport.svelte';
import { autoScroll } from './auto-scroll';
import { trackRows } from './track-at';

/** `top` and `bottom` are in pixels from the top of the timeline's lanes. */
export const band = $state<{ drawn?: { from: Tick; to: Tick; top: number; bottom: number } }>({});

/** Selects the regions that a drag over empty track touches; with Shift or Ctrl, as well as those selected. */
export function rubberBand(down: PointerEvent): void {
  const { element, tracks } = viewport;
  if (!element || !tracks) return;
  const [original, adds] = [selection.regionIds, down.shiftKey || down.ctrlKey];
  const kept = adds ? original : [];
  const anchor = { tick: viewport.tickAt(down.clientX), y: down.clientY + tracks.scrollTop };

  const stretch = (pointer: Pointer): void => {
    const [tick, y] = [viewport.tickAt(pointer.x), anchor.y - tracks.scrollTop];
    const [from, to] = [Math.min(anchor.tick, tick), Math.max(anchor.tick, tick)];
    const [top, bottom] = [Math.min(y, pointer.y), Math.max(y, pointer.y)];
    const rows = trackRows();
    const touched = engine.song.tracks
      .filter((_, index) => rows[index] && rows[index].bottom > top && rows[index].top < bottom)
      .flatMap(({ id }) => Object.values(lanesOf(engine.song, id)))
      .flatMap((lane) => regionsBetween(lane, from, to))
      .map(({ region }) => region.id);
    selection.setRegions([...kept, ...touched.filter((id) => !kept.includes(id))]);
    const [origin, highest] = [element.getBoundingClientRect().top, tracks.getBoundingClientRect().top];
    band.drawn = { from, to, top: Math.max(top, highest) - origin, bottom: bottom - origin };
  };

  const scrolling = autoScroll(stretch);
  function end(): void {
    scrolling.stop();
    band.drawn = undefined;
  }

  startDrag(down, {
    cursor: 'default',
    move(pointer) {
      stretch(pointer);
      scrolling.follow(pointer, { time: true, tracks: true });
    },
    drop: end,
    cancel() {
      end();
      selection.setRegions(original);
    },
  });
}

import { preview, send } from '../../engine/client';
import { latestOnly } from '../../engine/latest';
import type { Edit, Gesture } from '../../engine/protocol';
import { messages } from '../../messages/messages.svelte';
import { startDrag, type Pointer } from '../../ui/drag';
import { draft } from '../draft.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';
import { autoScroll, type ScrollAxes } from './auto-scroll';

export interface PreviewedDrag {
  cursor?: string;
  /** Which ways the view scrolls when the pointer is at its edge. Along time, unless given. */
  scrolls?(pointer: Pointer): ScrollAxes;
  /** `undefined` where a drop would do nothing. */
  gestureAt(pointer: Pointer): Gesture | undefined | Promise<Gesture | undefined>;
  moved?(pointer: Pointer): void;
  /** The button is up, or Escape was pressed. */
  ended?(): void;
  committed?(edit: Edit): void;
  click?(pointer: Pointer): void;
}

/** A drag that shows the engine's preview as it goes, and commits once. */
export function dragWithPreview(down: PointerEvent, drag: PreviewedDrag): void {
  let live = true;

  const previews = latestOnly(async (pointer: Pointer) => {
    try {
      const gesture = await drag.gestureAt(pointer);
      const previewed = gesture && (await preview(gesture, snapping(pointer.alt)));
      if (live && previewed) draft.show(previewed);
      else if (live) draft.clear();
    } catch (error) {
      if (live) draft.clear(String(error));
    }
  });

  const scrolling = autoScroll(previews.push);

  function end(): void {
    live = false;
    scrolling.stop();
    previews.clear();
    drag.ended?.();
  }

  async function drop(pointer: Pointer): Promise<void> {
    const [asked, snap] = [drag.gestureAt(pointer), snapping(pointer.alt)];
    end();
    const gesture = await Promise.resolve(asked).catch(messages.showError);
    // The last preview may be of an earlier place than the drop.
    const outcome = gesture && (await preview(gesture, snap).catch(() => undefined));
    const done = gesture && (await send({ type: 'gesture', gesture, snap }));
    // Kept until now, so that nothing jumps back in between.
    draft.clear();
    if (done && outcome) drag.committed?.(outcome.edit);
  }

  startDrag(down, {
    cursor: drag.cursor,
    click: drag.click,
    drop,
    move(pointer) {
      drag.moved?.(pointer);
      previews.push(pointer);
      scrolling.follow(pointer, drag.scrolls?.(pointer) ?? { time: true });
    },
    cancel() {
      end();
      draft.clear();
    },
  });
}

/** Where something that was at `tick` when it was grabbed has been dragged to. */
export function carried(down: PointerEvent, tick: number): (pointer: Pointer) => number {
  const offset = tick - viewport.tickAt(down.clientX);
  return ({ x }) => viewport.tickAt(x) + offset;
}

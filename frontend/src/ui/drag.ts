export interface Pointer {
  /** In the window's coordinates. */
  x: number;
  y: number;
  alt: boolean;
  shift: boolean;
  ctrl: boolean;
}

export interface DragHandlers {
  cursor?: string;
  move(pointer: Pointer): void;
  drop?(pointer: Pointer): void;
  cancel?(): void;
  /** The button was released before the pointer had really moved. */
  click?(pointer: Pointer): void;
}

const SLOP_PX = 3;
const MODIFIERS: Partial<Record<string, keyof Pointer>> = { Alt: 'alt', Shift: 'shift', Control: 'ctrl' };

let dragging = false;

export const isDragging = (): boolean => dragging;

export function pointerOf(event: MouseEvent): Pointer {
  return {
    x: event.clientX,
    y: event.clientY,
    alt: event.altKey,
    shift: event.shiftKey,
    ctrl: event.ctrlKey,
  };
}

/** Follows a press of the main button until it is released, or Escape is pressed. */
export function startDrag(down: PointerEvent, handlers: DragHandlers): void {
  if (down.button !== 0 || dragging) return;
  // The root takes the capture, because a preview can replace the element that was pressed.
  const root = document.documentElement;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let pointer = pointerOf(down);

  function finish(): boolean {
    const hadMoved = dragging;
    listening.abort();
    dragging = false;
    root.style.cursor = '';
    root.classList.remove('dragging');
    return hadMoved;
  }

  function cancel(): void {
    if (finish()) handlers.cancel?.();
  }

  function move(event: PointerEvent): void {
    pointer = pointerOf(event);
    if (!dragging) {
      if (Math.hypot(pointer.x - down.clientX, pointer.y - down.clientY) < SLOP_PX) return;
      dragging = true;
      root.setPointerCapture(down.pointerId);
      root.classList.add('dragging');
      root.style.cursor = handlers.cursor ?? 'grabbing';
    }
    handlers.move(pointer);
  }

  function release(event: PointerEvent): void {
    if (finish()) handlers.drop?.(pointerOf(event));
    else handlers.click?.(pointerOf(event));
  }

  function key(event: KeyboardEvent): void {
    const modifier = MODIFIERS[event.key];
    if (event.key === 'Escape') {
      event.stopPropagation();
      cancel();
    } else if (modifier && dragging) {
      pointer = { ...pointer, [modifier]: event.type === 'keydown' };
      handlers.move(pointer);
    }
  }

  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', release, options);
  window.addEventListener('pointercancel', cancel, options);
  window.addEventListener('keydown', key, options);
  window.addEventListener('keyup', key, options);
}

import { clamp } from './format';

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

/** Where a key takes the cursor of a list. The key is used up if it is one that moves it. */
export function stepInList(event: KeyboardEvent, index: number, length: number): number {
  const step = STEPS[event.key];
  if (step === undefined) return index;
  event.preventDefault();
  return clamp(index + step, 0, length - 1);
}

/** An attachment for the item under a list's cursor. */
export const reveal = (element: Element): void => element.scrollIntoView({ block: 'nearest' });

import type { Control } from '../engine/protocol';
import { startDrag, type Pointer } from '../ui/drag';
import { clamp } from '../ui/format';
import { commitControl, mayMove, previewControl, shownValue } from './controls';
import { formatGain, gainAt, heightOf, louderBy, toDecibels } from './gain';

const FINE = 6;
/** A fader that is dragged this near to 0 dB rests there. */
const DETENT_PX = 1.5;

interface Drag {
  /** How far the pointer goes from silence to the top. */
  travelPx: number;
  cursor: string;
  /** Grows in the direction that is louder. */
  along(pointer: Pick<Pointer, 'x' | 'y'>): number;
  click?(): void;
}

/** A fader's or a send's level under the hand. It is heard while it is dragged, and committed once. */
export class GainHandle {
  #held = $state<number>();
  readonly #subject: () => { control: Control; own: number };

  constructor(subject: () => { control: Control; own: number }) {
    this.#subject = subject;
  }

  get isHeld(): boolean {
    return this.#held !== undefined;
  }

  get gain(): number {
    const { control, own } = this.#subject();
    return this.#held ?? shownValue(control, own);
  }

  get aria() {
    return {
      'aria-valuemin': toDecibels(gainAt(0.04)),
      'aria-valuemax': toDecibels(gainAt(1)),
      'aria-valuetext': formatGain(this.gain),
    };
  }

  /** For `aria-valuenow`, which cannot be infinite. */
  get decibels(): number {
    return Math.max(toDecibels(this.gain), this.aria['aria-valuemin']);
  }

  async set(gain: number): Promise<void> {
    const { control, own } = this.#subject();
    if (!mayMove(control)) return;
    this.#held = gain;
    if (gain !== own) await commitControl(control, gain);
    if (this.#held === gain) this.#held = undefined;
  }

  /** A dB at a time, or with Shift a tenth. */
  step(event: KeyboardEvent, direction: 1 | -1): void {
    event.preventDefault();
    void this.set(louderBy(this.gain, direction * (event.shiftKey ? 0.1 : 1)));
  }

  drag(down: PointerEvent, { travelPx, cursor, along, click }: Drag): void {
    const { control, own } = this.#subject();
    let [height, last] = [heightOf(own), along(down)];
    const move = (pointer: Pointer): void => {
      if (!mayMove(control)) return;
      height = clamp(height + (along(pointer) - last) / travelPx / (pointer.shift ? FINE : 1), 0, 1);
      last = along(pointer);
      const isAtRest = !pointer.shift && Math.abs(height - heightOf(1)) * travelPx < DETENT_PX;
      this.#held = isAtRest ? 1 : gainAt(height);
      previewControl(control, this.#held);
    };
    const cancel = (): void => {
      if (this.isHeld) previewControl(control, own);
      this.#held = undefined;
    };
    const drop = () => (this.#held === undefined || this.#held === own ? cancel() : this.set(this.#held));
    startDrag(down, { cursor, move, drop, cancel, click });
  }
}

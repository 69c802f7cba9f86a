/** Meter readings that rise at once and fall slowly, and go on falling when the engine has nothing more to say. */
import { untrack } from 'svelte';

const TICK_MS = 40;

export class Falling {
  /** Empty once all have come to rest. */
  values = $state.raw<readonly number[]>([]);

  /** Make it while a component starts. `speed` is in units a second. */
  constructor(rest: number, speed: number, read: () => readonly number[] | null | undefined) {
    $effect(() => {
      const reading = read();
      const shown = untrack(() => this.values);
      if (reading) this.values = reading.map((value, index) => Math.max(value, shown[index] ?? rest));
    });

    const isMoving = $derived(this.values.length > 0);
    $effect(() => {
      if (!isMoving) return;
      const timer = setInterval(() => {
        const lower = this.values.map((value) => Math.max(rest, value - (speed * TICK_MS) / 1000));
        this.values = lower.some((value) => value > rest) ? lower : [];
      }, TICK_MS);
      return () => clearInterval(timer);
    });
  }
}

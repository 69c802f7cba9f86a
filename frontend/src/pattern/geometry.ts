import type { Note, Tick } from '../engine/protocol';
import { isOnGrid, stepTicks } from './steps';

export const ROW_PX = 22;
export const NAMES_PX = 148;

const NARROWEST_STEP_PX = 12;
const WIDEST_STEP_PX = 64;
const OFF_GRID_PX = 9;

/** How a form of a pattern is laid out across the room that there is. */
export class Geometry {
  readonly stepPx: number;
  readonly width: number;
  readonly #pxPerTick: number;

  constructor(
    readonly length: Tick,
    readonly division: number,
    room: number,
  ) {
    const fitted = (room * stepTicks(division)) / length;
    this.stepPx = Math.max(NARROWEST_STEP_PX, Math.min(WIDEST_STEP_PX, fitted));
    this.#pxPerTick = this.stepPx / stepTicks(division);
    this.width = this.xOf(length);
  }

  xOf(tick: number): number {
    return Math.round(tick * this.#pxPerTick);
  }

  tickAt(x: number): number {
    return x / this.#pxPerTick;
  }

  /** A note fills its cell. One between the lines is narrow, and leaves the cell to be painted. */
  widthAt(tick: Tick): number {
    if (!isOnGrid(tick, this.division)) return OFF_GRID_PX;
    return this.xOf(Math.min(this.length, tick + stepTicks(this.division))) - this.xOf(tick);
  }

  /** The narrow ones lie on top. */
  noteAt(notes: readonly Note[], x: number): Note | undefined {
    const holds = ({ offsetTick: tick }: Note) =>
      this.xOf(tick) <= x && x < this.xOf(tick) + this.widthAt(tick);
    const under = notes.filter(holds);
    return under.findLast((note) => !isOnGrid(note.offsetTick, this.division)) ?? under.at(-1);
  }
}

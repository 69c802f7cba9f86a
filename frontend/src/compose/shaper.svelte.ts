import { settled } from '../engine/client';
import { latestOnly } from '../engine/latest';
import type { RegionId, RegionShape, ShapeChange } from '../engine/protocol';
import { selection } from '../timeline/selection.svelte';
import { act, ask } from './desk';

/** Each from -1 to 1. */
export type PadPlace = Pick<RegionShape, 'complexity' | 'loudness'>;

export const CENTRE: PadPlace = { complexity: 0, loudness: 0 };

/** The shape of the selected regions, as the primary one has it. */
class Shaper {
  isOpen = $state(false);
  #known = $state.raw<RegionShape>();
  /** Where the pad has been moved to, until the engine says so too. */
  #held = $state.raw<PadPlace>();
  #gesture: { number: number; regionIds: RegionId[] } | undefined;

  readonly #moves = latestOnly((change: ShapeChange) => this.#send(change));
  readonly #lookUps = latestOnly(() => this.#read());

  get shape(): RegionShape | undefined {
    return selection.region && this.#known;
  }

  get place(): PadPlace {
    return this.#held ?? this.shape ?? CENTRE;
  }

  refresh(): void {
    this.#lookUps.push(undefined);
  }

  change(change: ShapeChange): Promise<boolean> {
    return act({ type: 'shape', regionIds: selection.regionIds, change });
  }

  /** It is heard at once. All moves until `drop` are one undo step. */
  move(place: PadPlace): void {
    // Random, since the session outlasts a reload of the page.
    this.#gesture ??= { number: Math.floor(Math.random() * 2 ** 32), regionIds: selection.regionIds };
    this.#held = place;
    this.#moves.push(place);
  }

  /** Ends the gesture where it is, or with `cancel` takes it back. */
  async drop(cancel = false): Promise<void> {
    const held = this.#held;
    if (!this.#gesture || !held) return;
    this.#moves.clear();
    void this.#send(cancel ? {} : held);
    this.#gesture = undefined;
    await settled();
    await this.#read();
    if (this.#held === held) this.#held = undefined;
  }

  async #send(change: ShapeChange): Promise<void> {
    if (!this.#gesture) return;
    const { number, regionIds } = this.#gesture;
    await act({ type: 'shape', regionIds, change, gesture: number });
  }

  async #read(): Promise<void> {
    const regionId = selection.region?.region.id;
    if (regionId === undefined) return;
    // An undo can remove the region while the question is on its way.
    const answer = await ask({ type: 'shape', regionId }).catch(() => undefined);
    if (regionId === selection.region?.region.id) this.#known = answer?.shape;
  }
}

export const shaper = new Shaper();

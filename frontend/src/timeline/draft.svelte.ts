import { engine } from '../engine/mirror.svelte';
import type { Edit, PlacedRegion, Preview } from '../engine/protocol';
import { applyChanges, type SongView } from '../engine/song';

/** The song as the drag in progress would leave it. */
class Draft {
  #drafted = $state.raw<{ song: SongView; edit: Edit }>();
  /** Why the engine would refuse the drag as it stands. */
  refusal = $state<string>();

  /** What the timeline draws. */
  get song(): SongView {
    return this.#drafted?.song ?? engine.song;
  }

  get edit(): Edit | undefined {
    return this.#drafted?.edit;
  }

  show({ edit, changes }: Preview): void {
    this.#drafted = { song: applyChanges(engine.song, changes), edit };
    this.refusal = undefined;
  }

  clear(refusal?: string): void {
    this.#drafted = undefined;
    this.refusal = refusal;
  }

  /** Whether the region is the one being dropped. */
  isAdding({ region }: PlacedRegion): boolean {
    const { edit } = this;
    return (
      edit?.type === 'addFromLibrary' &&
      edit.startTick === region.startTick &&
      !engine.song.regions.has(region.id)
    );
  }
}

export const draft = new Draft();

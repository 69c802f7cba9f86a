import { engine } from '../engine/mirror.svelte';
import type { Edit, PatternId, PlacedRegion, Preview } from '../engine/protocol';
import { applyChanges, patternUses, type SongView } from '../engine/song';

/** The song as the drag in progress would leave it. */
class Draft {
  #drafted = $state.raw<{ song: SongView; edit: Edit }>();
  /** Why the engine would refuse the drag as it stands. */
  refusal = $state<string>();

  readonly #uses = $derived(patternUses(this.song));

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

  usesOf(patternId: PatternId): number {
    return this.#uses.get(patternId) ?? 0;
  }

  /** Whether the region is one that is being dropped, or given another pattern. */
  isAdding({ region }: PlacedRegion): boolean {
    const { edit } = this;
    if (edit?.type === 'replacePattern') return edit.regionIds.includes(region.id);
    if (!edit || engine.song.regions.has(region.id)) return false;
    if (edit.type === 'moveRegions')
      return edit.moves.some(({ startTick }) => startTick === region.startTick);
    const edits = edit.type === 'batch' ? edit.edits : [edit];
    return edits.some((it) => it.type === 'addFromLibrary' && it.startTick === region.startTick);
  }
}

export const draft = new Draft();

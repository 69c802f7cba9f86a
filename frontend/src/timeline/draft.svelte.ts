import { engine } from '../engine/mirror.svelte';
import type { Edit, PatternId, PlacedRegion, Preview, RegionId } from '../engine/protocol';
import { applyChanges, type SongView } from '../engine/song';

/** The song as the drag in progress would leave it. */
class Draft {
  #drafted = $state.raw<Preview & { song: SongView }>();
  /** Why the engine would refuse the drag as it stands. */
  refusal = $state<string>();

  /** These seldom change, and every region reads them. */
  readonly meters = $derived(this.song.meters);
  readonly instruments = $derived(this.song.instruments);

  /** What the timeline draws. */
  get song(): SongView {
    return this.#drafted?.song ?? engine.song;
  }

  get edit(): Edit | undefined {
    return this.#drafted?.edit;
  }

  show({ edit, changes }: Preview): void {
    this.#drafted = { song: applyChanges(engine.song, changes), edit, changes };
    this.refusal = undefined;
  }

  clear(refusal?: string): void {
    this.#drafted = undefined;
    this.refusal = refusal;
  }

  /** As `song.regions.get`, without making a map of every region for each step of a drag. */
  regionOf(id: RegionId): PlacedRegion | undefined {
    const changes = this.#drafted?.changes;
    const changed = changes?.regions.find(({ region }) => region.id === id);
    return changed ?? (changes?.removedRegions.includes(id) ? undefined : engine.song.regions.get(id));
  }

  usesOf(patternId: PatternId): number {
    return this.song.uses.get(patternId) ?? 0;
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

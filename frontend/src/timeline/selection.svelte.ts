import { engine } from '../engine/mirror.svelte';
import type {
  MeterBlock,
  PlacedRegion,
  RegionId,
  TempoChange,
  Tick,
  TrackHeader,
  TrackId,
} from '../engine/protocol';
import type { SongView } from '../engine/song';

export type MapKind = 'meter' | 'tempo';

/** A meter or tempo change. */
export interface Change {
  kind: MapKind;
  atTick: Tick;
}

export type Item = { kind: 'region'; id: RegionId } | Change;

const keyOf = (item: Item): string => `${item.kind} ${item.kind === 'region' ? item.id : item.atTick}`;

/** Holds ids, and looks them up in the song, so that what an undo removes is simply not selected. */
class Selection {
  #items = $state.raw<readonly Item[]>([]);
  #trackId = $state<TrackId>();
  /** The block whose value, or the track whose name, is being typed. */
  typing = $state<'change' | 'track'>();

  has(item: Item): boolean {
    return this.#items.some((other) => keyOf(other) === keyOf(item));
  }

  set(...items: Item[]): void {
    this.#items = items;
    this.#trackId = this.region?.trackId ?? this.#trackId;
  }

  setTrack(id: TrackId | undefined): void {
    this.#items = [];
    this.#trackId = id;
  }

  /** Selects the region that an edit has added. What it split off another comes later in time. */
  setAddedSince(before: SongView): void {
    const added = [...engine.song.regions.values()].filter(({ region }) => !before.regions.has(region.id));
    const [first] = added.sort((a, b) => a.region.startTick - b.region.startTick);
    if (first) this.set({ kind: 'region', id: first.region.id });
  }

  get regions(): PlacedRegion[] {
    return this.#items.flatMap((item) => (item.kind === 'region' && engine.song.regions.get(item.id)) || []);
  }

  get region(): PlacedRegion | undefined {
    return this.regions.at(-1);
  }

  get tempo(): TempoChange | undefined {
    return engine.song.tempos.find(({ atTick }) => this.has({ kind: 'tempo', atTick }));
  }

  get meter(): MeterBlock | undefined {
    return engine.song.meters.find(({ startTick }) => this.has({ kind: 'meter', atTick: startTick }));
  }

  /** The track that commands act on. */
  get track(): TrackHeader | undefined {
    const id = this.region?.trackId ?? this.#trackId;
    return engine.song.tracks.find((track) => track.id === id) ?? engine.song.tracks[0];
  }
}

export const selection = new Selection();

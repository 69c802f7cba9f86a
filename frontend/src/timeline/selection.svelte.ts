import { engine } from '../engine/mirror.svelte';
import type {
  AudioClipId,
  AudioTrack,
  AudioTrackId,
  AutomationLane,
  MeterBlock,
  PlacedRegion,
  Point,
  RegionId,
  Section,
  SectionId,
  TempoChange,
  Tick,
  TrackHeader,
  TrackId,
} from '../engine/protocol';
import type { PlacedClip, SongView } from '../engine/song';
import { controlKey } from '../mixer/strips';
import { addedRegions } from './added';

export type MapKind = 'meter' | 'tempo';

/** A meter or tempo change. */
export interface Change {
  kind: MapKind;
  atTick: Tick;
}

/** An automation lane, by its control's key, and perhaps one of its points. */
interface LaneItem {
  kind: 'lane';
  id: string;
  index?: number;
}

export interface LanePoint {
  lane: AutomationLane;
  index: number;
  point: Point;
}

type AudioItem = { kind: 'clip'; id: AudioClipId } | { kind: 'audioTrack'; id: AudioTrackId };

export type Item =
  { kind: 'region'; id: RegionId } | { kind: 'section'; id: SectionId } | Change | LaneItem | AudioItem;

const keyOf = (item: Item): string => `${item.kind} ${'id' in item ? item.id : item.atTick}`;

/** Holds ids, and looks them up in the song, so that what an undo removes is simply not selected. */
class Selection {
  #items = $state.raw<readonly Item[]>([]);
  #trackId = $state<TrackId>();
  readonly #keys = $derived(new Set(this.#items.map(keyOf)));
  /** The block whose value, or the track or section whose name, is being typed. */
  typing = $state<'change' | 'track' | 'section'>();

  /** In the order in which they were selected. */
  readonly regions: readonly PlacedRegion[] = $derived(
    this.#items.flatMap((item) => (item.kind === 'region' && engine.song.regions.get(item.id)) || []),
  );

  readonly regionIdSet: ReadonlySet<RegionId> = $derived(new Set(this.regionIds));

  has(item: Item): boolean {
    return this.#keys.has(keyOf(item));
  }

  set(item?: Item): void {
    this.#hold(item ? [item] : []);
  }

  /** The last becomes the primary one. */
  setRegions(ids: readonly RegionId[]): void {
    this.#hold(ids.map((id) => ({ kind: 'region', id })));
  }

  /** Adds a region, or keeps it, as the primary one. */
  include(id: RegionId): void {
    this.setRegions([...this.regionIds.filter((other) => other !== id), id]);
  }

  exclude(id: RegionId): void {
    this.setRegions(this.regionIds.filter((other) => other !== id));
  }

  #hold(items: readonly Item[]): void {
    this.#items = items;
    this.#trackId = this.region?.trackId ?? this.#trackId;
  }

  setTrack(id: TrackId | undefined): void {
    this.#items = [];
    this.#trackId = id;
  }

  /** Selects the `count` regions that an edit has added. */
  setAddedSince(before: SongView, count = 1): void {
    const added = addedRegions(before, engine.song, count);
    if (added.length > 0) this.setRegions(added.reverse());
  }

  get regionIds(): RegionId[] {
    return this.regions.map(({ region }) => region.id);
  }

  /** The primary region: the one that was selected last. */
  get region(): PlacedRegion | undefined {
    return this.regions.at(-1);
  }

  get section(): Section | undefined {
    return engine.song.header.sections.find(({ id }) => this.has({ kind: 'section', id }));
  }

  get tempo(): TempoChange | undefined {
    return engine.song.tempos.find(({ atTick }) => this.has({ kind: 'tempo', atTick }));
  }

  get meter(): MeterBlock | undefined {
    return engine.song.meters.find(({ startTick }) => this.has({ kind: 'meter', atTick: startTick }));
  }

  get lane(): AutomationLane | undefined {
    return engine.song.automation.find(({ control }) => this.has({ kind: 'lane', id: controlKey(control) }));
  }

  get point(): LanePoint | undefined {
    const [{ lane }, index] = [this, this.#items.find((item) => item.kind === 'lane')?.index ?? -1];
    const point = lane?.points[index];
    return lane && point && { lane, index, point };
  }

  get clip(): PlacedClip | undefined {
    const [item] = this.#items;
    return item?.kind === 'clip' ? engine.song.clips.get(item.id) : undefined;
  }

  /** The one that is selected, or that holds the selected clip. */
  get audioTrack(): AudioTrack | undefined {
    const holder = this.clip?.trackId;
    return engine.song.audioTracks.find(({ id }) => id === holder || this.has({ kind: 'audioTrack', id }));
  }

  /** The drum track that commands act on. */
  get track(): TrackHeader | undefined {
    const id = this.region?.trackId ?? this.#trackId;
    return engine.song.tracks.find((track) => track.id === id) ?? engine.song.tracks[0];
  }
}

export const selection = new Selection();

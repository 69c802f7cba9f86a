import type {
  AudioClip,
  AudioClipId,
  AudioTrack,
  AudioTrackId,
  AutomationLane,
  ClipTicks,
  Instrument,
  InstrumentId,
  MeterBlock,
  Mix,
  Pattern,
  PatternId,
  PlacedRegion,
  Region,
  RegionId,
  RegionKind,
  Section,
  SongChanges,
  SongHeader,
  StripId,
  TempoChange,
  Tick,
  TrackHeader,
  TrackId,
} from './protocol';

/** A track's regions of each kind, in time order. Those of one kind never overlap. */
export type Lanes = Readonly<Record<RegionKind, readonly PlacedRegion[]>>;

export interface PlacedClip extends ClipTicks {
  readonly trackId: AudioTrackId;
  readonly clip: AudioClip;
}

/** The engine's song as far as it is drawn. Never changed, so a preview is just another one. */
export interface SongView {
  readonly header: SongHeader & { readonly sections: readonly Section[] };
  readonly tempos: readonly TempoChange[];
  readonly meters: readonly MeterBlock[];
  readonly instruments: readonly Instrument[];
  readonly midiNotes: readonly (number | null)[];
  readonly mixer: Mix;
  readonly silenced: readonly StripId[];
  readonly automation: readonly AutomationLane[];
  readonly tracks: readonly TrackHeader[];
  readonly patterns: ReadonlyMap<PatternId, Pattern>;
  readonly regions: ReadonlyMap<RegionId, PlacedRegion>;
  readonly lanes: ReadonlyMap<TrackId, Lanes>;
  /** How many regions play each pattern, of those that any does. */
  readonly uses: ReadonlyMap<PatternId, number>;
  readonly audioTracks: readonly AudioTrack[];
  readonly clips: ReadonlyMap<AudioClipId, PlacedClip>;
}

const NO_MIX: Mix = { buses: [], master: { gain: 1, pan: 0, strip: {} } };
const NO_LANES: Lanes = { groove: [], fill: [] };

export const endOf = (span: Region | Section): Tick => span.startTick + span.lengthTicks;

/** Where the last region, clip or section ends. */
export function songEnd({ header }: SongView): Tick {
  const last = header.sections.at(-1);
  return Math.max(header.endTick, last ? endOf(last) : 0);
}

export const lanesOf = (song: SongView, trackId: TrackId): Lanes => song.lanes.get(trackId) ?? NO_LANES;

export function applyChanges(held: SongView | undefined, changes: SongChanges): SongView {
  const old = changes.reset ? undefined : held;
  const patterns = new Map(old?.patterns);
  for (const id of changes.removedPatterns) patterns.delete(id);
  for (const pattern of changes.patterns) patterns.set(pattern.id, pattern);
  const regions = lazyRegions(old?.regions, changes);

  return {
    header: { ...changes.header, sections: kept(old?.header.sections, changes.header.sections, []) },
    tempos: changes.tempos ?? old?.tempos ?? [],
    meters: changes.meters ?? old?.meters ?? [],
    instruments: changes.instruments ?? old?.instruments ?? [],
    midiNotes: changes.midiNotes ?? old?.midiNotes ?? [],
    mixer: changes.mixer ?? old?.mixer ?? NO_MIX,
    silenced: changes.silenced ?? old?.silenced ?? [],
    automation: changes.automation ?? old?.automation ?? [],
    tracks: kept(old?.tracks, changes.tracks, []),
    patterns,
    get regions() {
      return regions();
    },
    ...placeRegions(old, changes),
    ...placeClips(old, changes),
  };
}

function placeClips(
  old: SongView | undefined,
  changes: SongChanges,
): Pick<SongView, 'audioTracks' | 'clips'> {
  const audioTracks = changes.audioTracks ?? old?.audioTracks ?? [];
  if (old && !changes.clipTicks) return { audioTracks, clips: old.clips };
  const ticks = new Map(changes.clipTicks?.map((it) => [it.clipId, it]));
  const clips = new Map<AudioClipId, PlacedClip>();
  for (const { id: trackId, clips: own } of audioTracks) {
    for (const clip of own) {
      const place = ticks.get(clip.id);
      if (place) clips.set(clip.id, { ...place, trackId, clip });
    }
  }
  return { audioTracks, clips };
}

/** The one that is held if the new one is the same or absent, so that what is drawn from it is not drawn again. */
function kept<T>(held: T | undefined, fresh: T | null, none: T): T {
  if (fresh === null) return held ?? none;
  return held !== undefined && JSON.stringify(held) === JSON.stringify(fresh) ? held : fresh;
}

/** Takes time in proportion to the lanes that the changes touch, but for the map of all regions. */
function placeRegions(old: SongView | undefined, changes: SongChanges) {
  const ids = [...changes.removedRegions, ...changes.regions.map(({ region }) => region.id)];
  const gone = new Set(ids.flatMap((id) => old?.regions.get(id) ?? []));

  const uses = new Map(old?.uses);
  const count = ({ region: { patternId } }: PlacedRegion, by: number) => {
    const total = (uses.get(patternId) ?? 0) + by;
    if (total > 0) uses.set(patternId, total);
    else uses.delete(patternId);
  };
  for (const placed of changes.regions) count(placed, 1);
  for (const placed of gone) count(placed, -1);

  const lanes = new Map<TrackId, Lanes>();
  const moved = [...gone, ...changes.regions];
  for (const { id } of changes.tracks) {
    const [before, own] = [old?.lanes.get(id) ?? NO_LANES, moved.filter(({ trackId }) => trackId === id)];
    function lane(kind: RegionKind): readonly PlacedRegion[] {
      const touched = own.filter(({ region }) => region.type === kind);
      if (touched.length === 0) return before[kind];
      const present = before[kind].concat(touched).filter((placed) => !gone.has(placed));
      return present.sort((a, b) => a.region.startTick - b.region.startTick);
    }
    lanes.set(id, own.length > 0 ? { groove: lane('groove'), fill: lane('fill') } : before);
  }
  return { lanes, uses };
}

/** Makes the map when it is first asked for, which a preview's never is. */
function lazyRegions(held: SongView['regions'] | undefined, changes: SongChanges): () => SongView['regions'] {
  const { removedRegions, regions: added } = changes;
  let isCurrent = removedRegions.length + added.length === 0;
  let regions = held ?? new Map<RegionId, PlacedRegion>();
  return () => {
    if (isCurrent) return regions;
    const next = new Map(regions);
    for (const id of removedRegions) next.delete(id);
    for (const placed of added) {
      next.delete(placed.region.id);
      next.set(placed.region.id, placed);
    }
    [regions, isCurrent] = [next, true];
    return regions;
  };
}

/** The first index at which `holds` is false, in a list where it is true only of some first items. */
export function partitionPoint<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function regionsBetween(lane: readonly PlacedRegion[], from: Tick, to: Tick): PlacedRegion[] {
  return lane.slice(
    partitionPoint(lane, ({ region }) => endOf(region) <= from),
    partitionPoint(lane, ({ region }) => region.startTick <= to),
  );
}

export function tempoChangeAt(song: SongView, tick: Tick): TempoChange | undefined {
  return song.tempos[Math.max(0, partitionPoint(song.tempos, (change) => change.atTick <= tick) - 1)];
}

export function sectionAt({ header }: SongView, tick: Tick): Section | undefined {
  return header.sections.find((section) => section.startTick <= tick && tick < endOf(section));
}

/** The drums that the patterns on the timeline play. */
export function usedInstruments(song: SongView): Set<InstrumentId> {
  const patterns = [...song.uses.keys()].flatMap((id) => song.patterns.get(id) ?? []);
  const forms = patterns.flatMap((pattern) => [pattern, ...(pattern.variants ?? [])]);
  return new Set(forms.flatMap((form) => form.notes.map((note) => note.instrumentId)));
}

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
  readonly header: SongHeader;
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

  return {
    header: changes.header,
    tempos: changes.tempos ?? old?.tempos ?? [],
    meters: changes.meters ?? old?.meters ?? [],
    instruments: changes.instruments ?? old?.instruments ?? [],
    midiNotes: changes.midiNotes ?? old?.midiNotes ?? [],
    mixer: changes.mixer ?? old?.mixer ?? NO_MIX,
    silenced: changes.silenced ?? old?.silenced ?? [],
    automation: changes.automation ?? old?.automation ?? [],
    tracks: changes.tracks,
    patterns,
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

/** Sorts again only the tracks that the changes touch. */
function placeRegions(old: SongView | undefined, changes: SongChanges): Pick<SongView, 'regions' | 'lanes'> {
  const regions = new Map(old?.regions);
  const touched = new Set(changes.regions.map((placed) => placed.trackId));
  for (const id of [...changes.removedRegions, ...changes.regions.map((placed) => placed.region.id)]) {
    const before = regions.get(id);
    if (before) touched.add(before.trackId);
    regions.delete(id);
  }
  for (const placed of changes.regions) regions.set(placed.region.id, placed);

  const lanes = new Map<TrackId, Lanes>();
  for (const { id } of changes.tracks) {
    const before = old?.lanes.get(id) ?? NO_LANES;
    const lane = (kind: RegionKind) =>
      before[kind]
        .filter((placed) => regions.get(placed.region.id) === placed)
        .concat(changes.regions.filter((placed) => placed.trackId === id && placed.region.type === kind))
        .sort((a, b) => a.region.startTick - b.region.startTick);
    lanes.set(id, touched.has(id) ? { groove: lane('groove'), fill: lane('fill') } : before);
  }
  return { regions, lanes };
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

/** How many regions play each pattern. */
export function patternUses(song: SongView): Map<PatternId, number> {
  const uses = new Map<PatternId, number>();
  for (const { region } of song.regions.values())
    uses.set(region.patternId, (uses.get(region.patternId) ?? 0) + 1);
  return uses;
}

/** The drums that the patterns on the timeline play. */
export function usedInstruments(song: SongView): Set<InstrumentId> {
  const placedPatterns = new Set([...song.regions.values()].map((placed) => placed.region.patternId));
  const patterns = [...placedPatterns].flatMap((id) => song.patterns.get(id) ?? []);
  const forms = patterns.flatMap((pattern) => [pattern, ...(pattern.variants ?? [])]);
  return new Set(forms.flatMap((form) => form.notes.map((note) => note.instrumentId)));
}

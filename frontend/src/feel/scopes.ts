/** The three places that can hold a feel. Each inherits from the one before what it does not set. */
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Edit, Feel, Region, TrackHeader } from '../engine/protocol';
import { selection } from '../timeline/selection.svelte';

export interface Scope {
  name: 'Song' | 'Track' | 'Region';
  /** Its own feel. Of several regions, the primary one's first. */
  feels: readonly Feel[];
  outer?: Scope;
  /** Worked out when its turn comes, so that one quick change does not undo another. */
  change(change: (own: Feel) => Feel): Promise<boolean>;
}

type RegionChange = Omit<Extract<Edit, { type: 'updateRegion' }>, 'type' | 'regionId'>;

/** One undo step for all the selected regions. */
export function updateRegions(change: (region: Region) => RegionChange): Promise<boolean> {
  const ids = selection.regionIds;
  return send(() => {
    const regions = ids.flatMap((id) => engine.song.regions.get(id)?.region ?? []);
    const edits = regions.map((it): Edit => ({ type: 'updateRegion', regionId: it.id, ...change(it) }));
    return { type: 'edit', edit: edits.length === 1 && edits[0] ? edits[0] : { type: 'batch', edits } };
  });
}

export const songScope = (): Scope => ({
  name: 'Song',
  feels: [engine.song.header.feel],
  change: (change) =>
    send(() => ({ type: 'edit', edit: { type: 'setFeel', feel: change(engine.song.header.feel) } })),
});

export const trackScope = (track: TrackHeader): Scope => ({
  name: 'Track',
  feels: [track.feel],
  outer: songScope(),
  change: (change) =>
    send(() => {
      const { feel } = engine.song.tracks.find(({ id }) => id === track.id) ?? track;
      return { type: 'edit', edit: { type: 'updateTrack', trackId: track.id, feel: change(feel) } };
    }),
});

export const regionScope = (track: TrackHeader): Scope => ({
  name: 'Region',
  feels: selection.regions.map(({ region }) => region.feel ?? {}).toReversed(),
  outer: trackScope(track),
  change: (change) => updateRegions((region) => ({ feel: change(region.feel ?? {}) })),
});

/** The scope whose value is heard here: this one, or the nearest outside it that has one. */
export function sourceOf(scope: Scope, part: keyof Feel): Scope {
  return scope.feels[0]?.[part] || !scope.outer ? scope : sourceOf(scope.outer, part);
}

/** What the pointer does on the timeline, by key. */
import { acrossTracks, byBar, longerByBeat, type ClipKey } from '../../audio/keys';
import { actingOn, type UiCommand } from '../../commands/command';
import { send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { AudioTrack, Gesture, PlacedRegion, RegionId, Tick, TrackId } from '../../engine/protocol';
import { endOf, lanesOf } from '../../engine/song';
import { barAt } from '../bars';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';

type Direction = 1 | -1;

const keyed = (label: string, key: string) => ({ label, keys: [key], inTimeline: true, repeats: true });

function selectClipAlong({ clips }: AudioTrack, direction: Direction): void {
  const index = clips.findIndex((clip) => clip === selection.clip?.clip);
  const next = index < 0 ? clips.at(direction > 0 ? 0 : -1) : clips[index + direction];
  if (!next) return;
  selection.set({ kind: 'clip', id: next.id });
  viewport.reveal(selection.clip?.startTick ?? viewport.start);
}

function selectAlong(direction: Direction, adds = false): void {
  if (selection.audioTrack) return selectClipAlong(selection.audioTrack, direction);
  const { track, region: current } = selection;
  if (!track) return;
  const { groove, fill } = lanesOf(engine.song, track.id);
  const inOrder = [...groove, ...fill].sort((a, b) => a.region.startTick - b.region.startTick);
  const next = current ? inOrder[inOrder.indexOf(current) + direction] : inOrder.at(direction > 0 ? 0 : -1);
  if (!next) return;
  if (adds) selection.include(next.region.id);
  else selection.setRegions([next.region.id]);
  viewport.reveal(next.region.startTick);
}

function neighbourTrack(direction: Direction) {
  const { tracks } = engine.song;
  return tracks[tracks.findIndex((track) => track === selection.track) + direction];
}

function selectTrack(label: string, key: string, direction: Direction): UiCommand {
  function neighbour() {
    const all = [...engine.song.tracks, ...engine.song.audioTracks];
    return all[all.findIndex((track) => track === (selection.audioTrack ?? selection.track)) + direction];
  }
  return actingOn(neighbour, keyed(label, key), (track) =>
    'clips' in track ? selection.set({ kind: 'audioTrack', id: track.id }) : selection.setTrack(track.id),
  );
}

export const selectAll: UiCommand = {
  label: 'Select all regions',
  keys: ['Ctrl+A'],
  run: () => selection.setRegions([...engine.song.regions.keys()]),
};

export const selecting: UiCommand[] = [
  selectAll,
  { ...keyed('Previous region', 'Left'), run: () => selectAlong(-1) },
  { ...keyed('Next region', 'Right'), run: () => selectAlong(1) },
  { ...keyed('Previous region too', 'Ctrl+Shift+Left'), run: () => selectAlong(-1, true) },
  { ...keyed('Next region too', 'Ctrl+Shift+Right'), run: () => selectAlong(1, true) },
  selectTrack('Track above', 'Up', -1),
  selectTrack('Track below', 'Down', 1),
  { ...keyed('Nothing', 'Escape'), run: () => selection.set() },
];

/** The length of the bar on that side of `tick`, with the direction's sign. */
function barStep(tick: Tick, direction: Direction): Tick {
  const bar = barAt(engine.song.meters, direction > 0 ? tick : tick - 1);
  return (bar.end - bar.start) * direction;
}

function gestureKey(label: string, key: string, gestureFor: (placed: PlacedRegion) => Gesture): UiCommand {
  return actingOn(
    () => selection.region,
    keyed(label, key),
    // Worked out when its turn comes, so that quick presses add up.
    (placed) =>
      send(() => ({ type: 'gesture', gesture: gestureFor(selection.region ?? placed), snap: snapping() })),
  );
}

function moveAll(regionId: RegionId, trackId: TrackId, tick: Tick): Gesture {
  return { type: 'moveRegions', regionId, regionIds: selection.regionIds, trackId, tick, copy: false };
}

function move(label: string, key: string, direction: Direction): UiCommand {
  return gestureKey(label, key, ({ region, trackId }) => {
    const step = barStep(region.type === 'fill' ? endOf(region) : region.startTick, direction);
    return moveAll(region.id, trackId, region.startTick + step);
  });
}

function resize(label: string, key: string, direction: Direction): UiCommand {
  return gestureKey(label, key, ({ region }) => {
    // A fill leads into its end, so it grows at its start, a beat at a time.
    const beat = barAt(engine.song.meters, region.startTick).beatTicks;
    return region.type === 'fill'
      ? {
          type: 'resizeRegion',
          regionId: region.id,
          edge: 'start',
          tick: region.startTick - beat * direction,
        }
      : {
          type: 'resizeRegion',
          regionId: region.id,
          edge: 'end',
          tick: endOf(region) + barStep(endOf(region), direction),
        };
  });
}

function moveAcross(label: string, key: string, direction: Direction): UiCommand {
  function moved() {
    const [region, track] = [selection.region?.region, neighbourTrack(direction)];
    return region && track && moveAll(region.id, track.id, region.startTick);
  }
  return actingOn(moved, keyed(label, key), (gesture) =>
    send({ type: 'gesture', gesture, snap: snapping(true) }),
  );
}

/** Has a region's command act on a clip, while one is selected. */
function orClip(
  make: typeof move,
  onClip: ClipKey,
  label: string,
  key: string,
  direction: Direction,
): UiCommand {
  const onRegion = make(label, key, direction);
  const gesture = () => selection.clip && onClip(selection.clip, direction);
  const snap = { grid: 'beat', free: false, magnetTicks: 0 } as const;
  return {
    ...keyed(label, key),
    get enabled() {
      return onRegion.enabled || gesture() !== undefined;
    },
    run() {
      const pressed = gesture();
      return pressed
        ? send(() => ({ type: 'gesture', gesture: gesture() ?? pressed, snap }))
        : onRegion.run();
    },
  };
}

export const moving: UiCommand[] = [
  orClip(move, byBar, 'A bar earlier', 'Ctrl+Left', -1),
  orClip(move, byBar, 'A bar later', 'Ctrl+Right', 1),
  orClip(moveAcross, acrossTracks, 'To the track above', 'Ctrl+Up', -1),
  orClip(moveAcross, acrossTracks, 'To the track below', 'Ctrl+Down', 1),
  orClip(resize, longerByBeat, 'Shorter', 'Shift+Left', -1),
  orClip(resize, longerByBeat, 'Longer', 'Shift+Right', 1),
];

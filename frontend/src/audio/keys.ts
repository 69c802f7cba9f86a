/** What the keys that move and resize a region do to a clip. `undefined` where they can do nothing. */
import { engine } from '../engine/mirror.svelte';
import type { Gesture } from '../engine/protocol';
import type { PlacedClip } from '../engine/song';
import { barAt } from '../timeline/bars';
import { audioEdit, clipGesture, fileSeconds } from './clips';

export type ClipKey = (placed: PlacedClip, direction: 1 | -1) => Gesture | undefined;

export const byBar: ClipKey = ({ clip, trackId, startTick }, direction) => {
  const bar = barAt(engine.song.meters, direction > 0 ? startTick : startTick - 1);
  const tick = startTick + (bar.end - bar.start) * direction;
  return clipGesture({ type: 'move', clipId: clip.id, trackId, tick, copy: false });
};

export const acrossTracks: ClipKey = ({ clip: { id: clipId, startSeconds }, trackId }, direction) => {
  const { audioTracks } = engine.song;
  const next = audioTracks[audioTracks.findIndex(({ id }) => id === trackId) + direction];
  return (
    next && { type: 'edit', edit: audioEdit({ type: 'moveClip', clipId, trackId: next.id, startSeconds }) }
  );
};

export const longerByBeat: ClipKey = ({ clip, endTick }, direction) => {
  const tick = endTick + barAt(engine.song.meters, endTick).beatTicks * direction;
  return clipGesture({ type: 'trim', clipId: clip.id, edge: 'end', tick, fileSeconds: fileSeconds(clip) });
};

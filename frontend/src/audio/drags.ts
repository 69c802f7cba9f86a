import { engine } from '../engine/mirror.svelte';
import type { AudioTrackId, Edge } from '../engine/protocol';
import type { PlacedClip } from '../engine/song';
import { louderBy } from '../mixer/gain';
import { carried, dragWithPreview } from '../timeline/gestures/previewed';
import type { Pointer } from '../ui/drag';
import { audioEdit, clipGesture, fileSeconds, selectAdded } from './clips';

const DECIBELS_A_PX = { usual: 0.2, fine: 0.04 };

const rows = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('[data-audio-track]')];

/** A track that is only in the preview does not count. */
const trackOf = (row: HTMLElement | undefined): AudioTrackId | undefined =>
  engine.song.audioTracks.find(({ id }) => id === row?.dataset.audioTrack)?.id;

/** How many of the audio tracks lie wholly above the pointer, but never all of them. */
const indexAt = ({ y }: Pointer): number =>
  rows()
    .slice(0, -1)
    .filter((row) => row.getBoundingClientRect().bottom <= y).length;

export function audioTrackUnder({ y }: Pointer): AudioTrackId | undefined {
  const holds = ({ top, bottom }: DOMRect) => top <= y && y < bottom;
  return trackOf(rows().find((row) => holds(row.getBoundingClientRect())));
}

/** With Ctrl it copies. */
export function moveClip(down: PointerEvent, { clip, trackId, startTick }: PlacedClip): void {
  const [before, startAt] = [engine.song, carried(down, startTick)];
  dragWithPreview(down, {
    scrolls: () => ({ time: true, tracks: true }),
    gestureAt: (pointer) =>
      clipGesture({
        type: 'move',
        clipId: clip.id,
        trackId: trackOf(rows()[indexAt(pointer)]) ?? trackId,
        tick: startAt(pointer),
        copy: pointer.ctrl,
      }),
    committed(edit) {
      if (edit.type === 'audio' && edit.change.type === 'moveClip' && edit.change.copy)
        selectAdded(before, edit.change.startSeconds);
    },
  });
}

export function trimClip(down: PointerEvent, { clip, startTick, endTick }: PlacedClip, edge: Edge): void {
  const edgeAt = carried(down, edge === 'start' ? startTick : endTick);
  dragWithPreview(down, {
    cursor: 'ew-resize',
    gestureAt: (pointer) =>
      clipGesture({
        type: 'trim',
        clipId: clip.id,
        edge,
        tick: edgeAt(pointer),
        fileSeconds: fileSeconds(clip),
      }),
  });
}

export function fadeClip(down: PointerEvent, placed: PlacedClip, edge: Edge): void {
  const endAt = carried(down, edge === 'start' ? placed.fadedInTick : placed.fadingOutTick);
  dragWithPreview(down, {
    cursor: 'ew-resize',
    gestureAt: (pointer) => clipGesture({ type: 'fade', clipId: placed.clip.id, edge, tick: endAt(pointer) }),
  });
}

/** Up is louder; Shift makes the steps fine. */
export function dragGain(down: PointerEvent, { clip }: PlacedClip): void {
  dragWithPreview(down, {
    cursor: 'ns-resize',
    scrolls: () => ({}),
    gestureAt({ y, shift }) {
      const decibels = Math.round((down.clientY - y) * DECIBELS_A_PX[shift ? 'fine' : 'usual'] * 10) / 10;
      const gain = louderBy(clip.gain ?? 1, decibels);
      return { type: 'edit', edit: audioEdit({ type: 'updateClip', clipId: clip.id, gain }) };
    },
  });
}

export function moveAudioTrack(down: PointerEvent, trackId: AudioTrackId): void {
  dragWithPreview(down, {
    scrolls: () => ({ tracks: true }),
    gestureAt: (pointer) => ({
      type: 'edit',
      edit: audioEdit({ type: 'moveTrack', trackId, index: indexAt(pointer) }),
    }),
  });
}

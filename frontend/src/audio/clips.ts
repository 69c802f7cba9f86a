/** What is known of clips and their files, and how it is written. */
import { edit, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type {
  AudioChange,
  AudioClip,
  AudioTrack,
  ClipGesture,
  Edit,
  Gesture,
  RecordingState,
} from '../engine/protocol';
import type { SongView } from '../engine/song';
import { COLOURS } from '../timeline/colours';
import { selection } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { fileName } from '../ui/format';

export const audioEdit = (change: AudioChange): Edit => ({ type: 'audio', change });

export const changeAudio = (change: AudioChange): Promise<boolean> => edit(audioEdit(change));

export const clipGesture = (gesture: ClipGesture): Gesture => ({ type: 'clip', gesture });

export const sendGesture = (gesture: ClipGesture, free = false): Promise<boolean> =>
  send({ type: 'gesture', gesture: clipGesture(gesture), snap: snapping(free) });

export const colourOf = ({ color }: AudioTrack): string => color ?? COLOURS.Green;

export const clipName = ({ name, path }: AudioClip): string =>
  name ?? fileName(path.replaceAll('\\', '/')).replace(/(?<=.)\.[^.]*$/, '');

/** `undefined` for a clip that is only being previewed. */
export const stateOf = ({ path }: AudioClip): RecordingState | undefined =>
  engine.audio?.files.find((file) => file.path === path)?.state;

export function fileSeconds(clip: AudioClip): number | null {
  const state = stateOf(clip);
  return state?.type === 'ready' ? state.seconds : null;
}

/** The time of the song on which the start of its file lies. */
export const originOf = (clip: AudioClip): number => clip.startSeconds - clip.offsetSeconds;

/** Such as `1:05.250`. */
export function exactTime(seconds: number): string {
  const thousandths = Math.round(seconds * 1000);
  return `${Math.floor(thousandths / 60_000)}:${((thousandths % 60_000) / 1000).toFixed(3).padStart(6, '0')}`;
}

/** Selects the clip that an edit has added at this time, and not what that split off another. */
export function selectAdded(before: SongView, startSeconds: number): void {
  const added = [...engine.song.clips.values()].find(
    ({ clip }) => !before.clips.has(clip.id) && Math.abs(clip.startSeconds - startSeconds) < 1e-6,
  );
  if (added) selection.set({ kind: 'clip', id: added.clip.id });
}

/** Putting audio files on the timeline, from the file dialog or from the desktop. */
import { open } from '@tauri-apps/plugin-dialog';
import { askAudio, edit, preview } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { AudioTrackId, Preview, Tick } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { snapping } from '../timeline/snap';
import { viewport } from '../timeline/viewport.svelte';
import type { Pointer } from '../ui/drag';
import { folderOf } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';
import { clipGesture, selectAdded } from './clips';
import { audioTrackUnder } from './drags';

export interface Spot {
  tick: Tick;
  /** With none, a new track. */
  trackId?: AudioTrackId;
}

const lastFolder = remembered<string>('audio.folder', '');

export const spotAt = (pointer: Pointer): Spot => ({
  tick: Math.max(Math.round(viewport.start), viewport.tickAt(pointer.x)),
  trackId: audioTrackUnder(pointer),
});

/** Fails, with the cause, for a file that cannot be a clip. */
async function lengthOf(path: string): Promise<number> {
  const answer = await askAudio({ type: 'length', path });
  return answer.type === 'length' ? answer.seconds : 0;
}

const previewDrop = (path: string, fileSeconds: number, spot: Spot): Promise<Preview> =>
  preview(
    clipGesture({ type: 'drop', path, fileSeconds, tick: spot.tick, trackId: spot.trackId ?? null }),
    snapping(),
  );

/** The file that was last dragged over the timeline, which is measured only once. */
let hovered: { path: string; length: Promise<number> } | undefined;

/** What a drop would do; nothing for a file that will be refused. */
export function hoverAudio(path: string, pointer: Pointer): Promise<Preview | undefined> {
  if (hovered?.path !== path) hovered = { path, length: lengthOf(path) };
  return hovered.length.then((seconds) => previewDrop(path, seconds, spotAt(pointer))).catch(() => undefined);
}

/** Several files start together, as stems do, and so each after the first gets a new track. */
export async function addFiles(paths: readonly string[], { tick, trackId }: Spot): Promise<void> {
  const [before, opened] = [engine.song, engine.songsOpened];
  hovered = undefined;
  const drop = async (path: string, index: number) =>
    previewDrop(path, await lengthOf(path), { tick, trackId: index === 0 ? trackId : undefined });
  const previews = await Promise.all(paths.map((path, index) => drop(path, index).catch(messages.showError)));
  const edits = previews.flatMap((it) => (it ? [it.edit] : []));
  const [first] = edits;
  if (first?.type !== 'audio' || first.change.type !== 'addClip' || opened !== engine.songsOpened) return;
  if (!(await edit({ type: 'batch', edits }))) return;
  selectAdded(before, first.change.startSeconds);
  viewport.reveal(tick);
}

export async function chooseFiles(title: string, multiple: boolean): Promise<string[]> {
  // The dialog's filters mind letter case.
  const extensions = engine.catalog.audioExtensions.flatMap((it) => [it, it.toUpperCase()]);
  const defaultPath = lastFolder.value || engine.catalog.homeFolder;
  const picked = await open({ title, multiple, defaultPath, filters: [{ name: 'Audio files', extensions }] });
  const paths = [picked ?? []].flat();
  if (paths[0]) lastFolder.value = folderOf(paths[0]);
  return paths;
}

export const chooseAndAdd = async (spot: Spot): Promise<void> =>
  addFiles(await chooseFiles('Add audio', true), spot);

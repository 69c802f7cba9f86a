import { focusControl } from '../app/layout.svelte';
import { actingOn, type UiCommand } from '../commands/command';
import { edit, preview, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { AudioChange, AudioClip, AudioTrackId, ClipGesture, Tick } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { selection } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { viewport } from '../timeline/viewport.svelte';
import { playheadTick } from '../transport/commands';
import { ClipboardPaste, Copy, CopyPlus, Pencil, Repeat, Scissors, Trash, VolumeX } from '../ui/icons';
import { audioEdit, changeAudio, clipGesture, selectAdded } from './clips';
import { clipboard } from './clipboard.svelte';

type Direction = 1 | -1;

const NUDGE_SECONDS = 0.01;

const placed = () => selection.clip;
const clip = () => selection.clip?.clip;

export const remove = actingOn(
  clip,
  { label: 'Delete clip', icon: Trash, keys: ['Delete', 'Backspace'], inTimeline: true },
  ({ id }) => changeAudio({ type: 'removeClip', clipId: id }),
);

export const mute = actingOn(
  clip,
  { label: 'Mute clip', icon: VolumeX, keys: ['M'] },
  ({ id, muted }) => changeAudio({ type: 'updateClip', clipId: id, muted: !muted }),
  ({ muted }) => muted,
);

export const rename = actingOn(clip, { label: 'Rename clip', icon: Pencil }, () => focusControl('Clip name'));

export const duplicate = actingOn(
  clip,
  { label: 'Duplicate clip', icon: CopyPlus, keys: ['Ctrl+D'] },
  async ({ id, startSeconds, lengthSeconds }) => {
    const [before, end] = [engine.song, startSeconds + lengthSeconds];
    if (!(await changeAudio({ type: 'moveClip', clipId: id, startSeconds: end, copy: true }))) return;
    selectAdded(before, end);
    viewport.reveal(selection.clip?.startTick ?? viewport.start);
  },
);

/** The change that a gesture comes to. */
async function changeOf(gesture: ClipGesture, free: boolean): Promise<AudioChange | undefined> {
  const previewed = await preview(clipGesture(gesture), snapping(free)).catch(messages.showError);
  return previewed?.edit.type === 'audio' ? previewed.edit.change : undefined;
}

async function splitAt({ id }: AudioClip, tick: Tick, free: boolean): Promise<void> {
  const [before, change] = [engine.song, await changeOf({ type: 'split', clipId: id, tick }, free)];
  if (change?.type === 'splitClip' && (await changeAudio(change))) selectAdded(before, change.atSeconds);
}

function underPlayhead(): AudioClip | undefined {
  const [it, tick] = [placed(), playheadTick()];
  return it && it.startTick < tick && tick < it.endTick ? it.clip : undefined;
}

export const split = actingOn(
  underPlayhead,
  { label: 'Split clip at the playhead', icon: Scissors, keys: ['S'] },
  (it) => splitAt(it, playheadTick(), true),
);

export const splitHere = (tick: Tick): UiCommand =>
  actingOn(clip, { label: 'Split here', icon: Scissors }, (it) => splitAt(it, tick, false));

export const loop = actingOn(
  placed,
  { label: 'Loop clip', icon: Repeat, keys: ['Ctrl+L'] },
  ({ startTick, endTick }) => edit({ type: 'setLoop', enabled: true, startTick, endTick }),
);

export const copy = actingOn(clip, { label: 'Copy clip', icon: Copy, keys: ['Ctrl+C'] }, clipboard.hold);

export const cut = actingOn(placed, { label: 'Cut clip', keys: ['Ctrl+X'] }, async ({ clip, trackId }) => {
  clipboard.hold(clip);
  if (await changeAudio({ type: 'removeClip', clipId: clip.id }))
    selection.set({ kind: 'audioTrack', id: trackId });
});

async function pasteAt(copied: AudioClip, trackId: AudioTrackId, tick: Tick, free: boolean): Promise<void> {
  const { path, offsetSeconds, lengthSeconds, name, gain, fadeInSeconds, fadeOutSeconds, muted } = copied;
  const drop = await changeOf({ type: 'drop', path, fileSeconds: lengthSeconds, trackId, tick }, free);
  if (drop?.type !== 'addClip') return;
  let count = engine.song.clips.size;
  while (engine.song.clips.has(`c${count}`)) count += 1;
  const id = `c${count}`;
  const edits = [
    audioEdit({ ...drop, id, offsetSeconds }),
    audioEdit({ type: 'updateClip', clipId: id, name, gain, fadeInSeconds, fadeOutSeconds, muted }),
  ];
  if (await edit({ type: 'task', task: 'pasteClip', edits })) selection.set({ kind: 'clip', id });
}

function pasting(about: Parameters<typeof actingOn>[1], tick: () => Tick, free: boolean): UiCommand {
  function subject() {
    const [copied, track] = [clipboard.clip, selection.audioTrack];
    return copied && track && { copied, track };
  }
  return actingOn(subject, { ...about, icon: ClipboardPaste }, ({ copied, track }) =>
    pasteAt(copied, track.id, tick(), free),
  );
}

export const paste = pasting(
  { label: 'Paste clip', hint: 'At the playhead', keys: ['Ctrl+V'] },
  playheadTick,
  true,
);

export const pasteHere = (tick: Tick): UiCommand => pasting({ label: 'Paste here' }, () => tick, false);

const nudge = (label: string, key: string, direction: Direction): UiCommand =>
  actingOn(clip, { label, keys: [key], inTimeline: true, repeats: true }, (pressed) =>
    // Worked out when its turn comes, so that quick presses add up.
    send(() => {
      const { id, startSeconds } = clip() ?? pressed;
      const nudged = Math.max(0, startSeconds + NUDGE_SECONDS * direction);
      return { type: 'edit', edit: audioEdit({ type: 'moveClip', clipId: id, startSeconds: nudged }) };
    }),
  );

export const nudges = [
  nudge('Nudge clip 10 ms earlier', 'Alt+Left', -1),
  nudge('Nudge clip 10 ms later', 'Alt+Right', 1),
];

export const trimToPlayhead = (['start', 'end'] as const).map((edge) =>
  actingOn(
    underPlayhead,
    { label: `Trim clip’s ${edge} to the playhead`, keys: [edge === 'start' ? '[' : ']'] },
    (it) =>
      send({
        type: 'gesture',
        gesture: clipGesture({ type: 'trim', clipId: it.id, edge, tick: playheadTick(), fileSeconds: null }),
        snap: snapping(true),
      }),
  ),
);

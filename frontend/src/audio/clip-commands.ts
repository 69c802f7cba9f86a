import { focusControl } from '../app/layout.svelte';
import { actingOn, type UiCommand } from '../commands/command';
import { edit, preview, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { AudioChange, AudioClip, AudioTrackId, ClipGesture, Gesture, Tick } from '../engine/protocol';
import type { PlacedClip } from '../engine/song';
import { messages } from '../messages/messages.svelte';
import { barAt } from '../timeline/bars';
import { selection } from '../timeline/selection.svelte';
import { snapping } from '../timeline/snap';
import { viewport } from '../timeline/viewport.svelte';
import { playheadTick } from '../transport/commands';
import { ClipboardPaste, Copy, CopyPlus, Pencil, Repeat, Scissors, Trash, VolumeX } from '../ui/icons';
import { audioEdit, changeAudio, clipGesture, fileSeconds, selectAdded } from './clips';
import { clipboard } from './clipboard.svelte';
import { neighbour } from './track-commands';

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

function keyed(
  label: string,
  key: string,
  gestureFor: (placed: PlacedClip) => Gesture,
  subject = placed,
): UiCommand {
  // Worked out when its turn comes, so that quick presses add up.
  return actingOn(subject, { label, keys: [key], inTimeline: true, repeats: true }, (it) =>
    send(() => ({
      type: 'gesture',
      gesture: gestureFor(placed() ?? it),
      snap: { grid: 'beat', free: false, magnetTicks: 0 },
    })),
  );
}

const byBar = (label: string, key: string, direction: Direction): UiCommand =>
  keyed(label, key, ({ clip, trackId, startTick }) => {
    const bar = barAt(engine.song.meters, direction > 0 ? startTick : startTick - 1);
    const tick = startTick + (bar.end - bar.start) * direction;
    return clipGesture({ type: 'move', clipId: clip.id, trackId, tick, copy: false });
  });

const moved = ({ id }: AudioClip, startSeconds: number, trackId?: AudioTrackId): Gesture => ({
  type: 'edit',
  edit: audioEdit({ type: 'moveClip', clipId: id, trackId, startSeconds: Math.max(0, startSeconds) }),
});

const nudge = (label: string, key: string, direction: Direction): UiCommand =>
  keyed(label, key, ({ clip }) => moved(clip, clip.startSeconds + NUDGE_SECONDS * direction));

const across = (label: string, key: string, direction: Direction): UiCommand =>
  keyed(
    label,
    key,
    ({ clip }) => moved(clip, clip.startSeconds, neighbour(direction)?.id),
    () => neighbour(direction) && placed(),
  );

const resize = (label: string, key: string, direction: Direction): UiCommand =>
  keyed(label, key, ({ clip, endTick }) => {
    const tick = endTick + barAt(engine.song.meters, endTick).beatTicks * direction;
    return clipGesture({ type: 'trim', clipId: clip.id, edge: 'end', tick, fileSeconds: fileSeconds(clip) });
  });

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

export const moving: UiCommand[] = [
  byBar('Clip a bar earlier', 'Ctrl+Left', -1),
  byBar('Clip a bar later', 'Ctrl+Right', 1),
  nudge('Clip 10 ms earlier', 'Alt+Left', -1),
  nudge('Clip 10 ms later', 'Alt+Right', 1),
  across('Clip to the track above', 'Ctrl+Up', -1),
  across('Clip to the track below', 'Ctrl+Down', 1),
  resize('Clip a beat shorter', 'Shift+Left', -1),
  resize('Clip a beat longer', 'Shift+Right', 1),
];

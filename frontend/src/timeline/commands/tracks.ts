import { audioHandle } from '../../audio/track-commands';
import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { TrackHeader } from '../../engine/protocol';
import { Plus, Trash } from '../../ui/icons';
import { colourCommands, COLOURS } from '../colours';
import { selection } from '../selection.svelte';

type Flag = 'muted' | 'solo';

/** A drum track or an audio track, as far as they are alike. */
export interface TrackHandle extends Record<Flag, boolean> {
  id: string;
  name: string;
  colour: string | null;
  /** The tracks of its kind. */
  siblings(): readonly { id: string }[];
  toggle(flag: Flag): unknown;
  update(change: { name?: string; color?: string }): unknown;
  moveTo(index: number): unknown;
  remove(): unknown;
}

export function drumHandle(track: TrackHeader): TrackHandle {
  const { id: trackId, name, muted, solo, color } = track;
  return {
    id: trackId,
    name,
    muted,
    solo,
    colour: color,
    siblings: () => engine.song.tracks,
    toggle: (flag) => edit({ type: 'updateTrack', trackId, [flag]: !track[flag] }),
    update: (change) => edit({ type: 'updateTrack', trackId, ...change }),
    moveTo(index) {
      // Without this, the first track is current only for as long as it is first.
      if (!selection.region) selection.setTrack(trackId);
      return edit({ type: 'moveTrack', trackId, index });
    },
    remove: () => edit({ type: 'removeTrack', trackId }),
  };
}

function current(): TrackHandle | undefined {
  const { audioTrack, track } = selection;
  return audioTrack ? audioHandle(audioTrack) : track && drumHandle(track);
}

export const add: UiCommand = {
  label: 'Add track',
  icon: Plus,
  keys: ['Ctrl+T'],
  run: async () => (await edit({ type: 'addTrack' })) && selection.setTrack(engine.song.tracks.at(-1)?.id),
};

export const rename = actingOn(
  current,
  { label: 'Rename track', keys: ['F2'] },
  () => (selection.typing = 'track'),
);

const switchOf = (flag: Flag, label: string, key: string): UiCommand =>
  actingOn(
    current,
    { label, keys: [key] },
    (track) => track.toggle(flag),
    (track) => track[flag],
  );

export const mute = switchOf('muted', 'Mute track', 'Shift+M');
export const solo = switchOf('solo', 'Solo track', 'Shift+S');

function move(label: string, key: string, direction: 1 | -1): UiCommand {
  function moved() {
    const track = current();
    const siblings = track?.siblings() ?? [];
    const index = siblings.findIndex(({ id }) => id === track?.id) + direction;
    return track && siblings[index] && { track, index };
  }
  return actingOn(moved, { label, keys: [key], inTimeline: true }, ({ track, index }) => track.moveTo(index));
}

const colours = colourCommands(
  'track',
  current,
  ({ colour }) => colour ?? COLOURS.Teal,
  (track, color) => track.update({ color }),
);

export const forCurrentTrack: MenuEntry[] = [
  ...[rename, mute, solo, SEPARATOR],
  ...[move('Move track up', 'Alt+Up', -1), move('Move track down', 'Alt+Down', 1)],
  actingOn(current, { label: 'Remove track', icon: Trash }, (track) => track.remove()),
  ...[{ heading: 'Colour' }, ...colours],
];

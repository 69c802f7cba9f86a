import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { TrackHeader } from '../../engine/protocol';
import { Plus, Trash } from '../../ui/icons';
import { colourCommands, COLOURS } from '../colours';
import { selection } from '../selection.svelte';

/** While an audio track is current, these commands leave their keys to its own. */
export const current = (): TrackHeader | undefined => (selection.audioTrack ? undefined : selection.track);

export const add: UiCommand = {
  label: 'Add track',
  icon: Plus,
  keys: ['Ctrl+T'],
  run: async () => (await edit({ type: 'addTrack' })) && selection.setTrack(engine.song.tracks.at(-1)?.id),
};

export const toggleMute = ({ id, muted }: TrackHeader) =>
  edit({ type: 'updateTrack', trackId: id, muted: !muted });

export const toggleSolo = ({ id, solo }: TrackHeader) =>
  edit({ type: 'updateTrack', trackId: id, solo: !solo });

export const rename = actingOn(
  current,
  { label: 'Rename track', keys: ['F2'] },
  () => (selection.typing = 'track'),
);

export const mute = actingOn(
  current,
  { label: 'Mute track', keys: ['Shift+M'] },
  toggleMute,
  ({ muted }) => muted,
);

export const solo = actingOn(
  current,
  { label: 'Solo track', keys: ['Shift+S'] },
  toggleSolo,
  ({ solo }) => solo,
);

function move(label: string, key: string, direction: 1 | -1): UiCommand {
  function moved() {
    const [{ tracks }, track] = [engine.song, current()];
    const index = tracks.findIndex((other) => other === track) + direction;
    return track && tracks[index] && { trackId: track.id, index };
  }
  return actingOn(moved, { label, keys: [key], inTimeline: true }, (fields) => {
    // Without this, the first track is current only for as long as it is first.
    if (!selection.region) selection.setTrack(fields.trackId);
    return edit({ type: 'moveTrack', ...fields });
  });
}

const colours = colourCommands(
  'track',
  current,
  ({ color }) => color ?? COLOURS.Teal,
  ({ id }, color) => edit({ type: 'updateTrack', trackId: id, color }),
);

export const forCurrentTrack: MenuEntry[] = [
  ...[rename, mute, solo, SEPARATOR],
  ...[move('Move track up', 'Alt+Up', -1), move('Move track down', 'Alt+Down', 1)],
  actingOn(current, { label: 'Remove track', icon: Trash }, ({ id }) =>
    edit({ type: 'removeTrack', trackId: id }),
  ),
  ...[{ heading: 'Colour' }, ...colours],
];

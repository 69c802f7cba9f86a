import { actingOn, type UiCommand } from '../../commands/command';
import { edit } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { TrackHeader } from '../../engine/protocol';
import { Plus, Trash } from '../../ui/icons';
import { selection } from '../selection.svelte';

const track = () => selection.track;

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
  track,
  { label: 'Rename track', keys: ['F2'] },
  () => (selection.typing = 'track'),
);

export const forCurrentTrack: UiCommand[] = [
  rename,
  actingOn(track, { label: 'Mute track', keys: ['Shift+M'] }, toggleMute, ({ muted }) => muted),
  actingOn(track, { label: 'Solo track', keys: ['Shift+S'] }, toggleSolo, ({ solo }) => solo),
  actingOn(track, { label: 'Remove track', icon: Trash }, ({ id }) =>
    edit({ type: 'removeTrack', trackId: id }),
  ),
];

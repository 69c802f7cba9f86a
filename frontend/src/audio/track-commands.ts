import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { AudioTrack } from '../engine/protocol';
import { changeMix } from '../mixer/controls';
import { focusStrip } from '../mixer/focus';
import { stripKey } from '../mixer/strips';
import { colourCommands } from '../timeline/colours';
import { selection } from '../timeline/selection.svelte';
import { Download, Plus, SlidersHorizontal, Trash } from '../ui/icons';
import { changeAudio, colourOf } from './clips';

const track = () => selection.audioTrack;

export const addTrack: UiCommand = {
  label: 'Add empty audio track',
  icon: Plus,
  async run() {
    const added = (await changeAudio({ type: 'addTrack' })) && engine.song.audioTracks.at(-1);
    if (added) selection.set({ kind: 'audioTrack', id: added.id });
  },
};

export const toggleFlag = ({ id, strip }: AudioTrack, flag: 'muted' | 'solo'): Promise<boolean> =>
  changeMix({ type: 'updateStrip', strip: { audio: id }, [flag]: !strip?.[flag] });

export const toggleExport = ({ id, inExport }: AudioTrack): Promise<boolean> =>
  changeAudio({ type: 'updateTrack', trackId: id, inExport: !inExport });

export const rename = actingOn(
  track,
  { label: 'Rename audio track', keys: ['F2'] },
  () => (selection.typing = 'track'),
);

const flag = (name: 'muted' | 'solo', label: string, key: string): UiCommand =>
  actingOn(
    track,
    { label, keys: [key] },
    (it) => toggleFlag(it, name),
    ({ strip }) => strip?.[name],
  );

export const mute = flag('muted', 'Mute audio track', 'Shift+M');
export const solo = flag('solo', 'Solo audio track', 'Shift+S');

export const includeInExport = actingOn(
  track,
  {
    label: 'Include in export',
    hint: 'Turn it off to play along, and export only the drums',
    icon: Download,
  },
  toggleExport,
  ({ inExport }) => inExport,
);

const showStrip = actingOn(track, { label: 'Show its mixer strip', icon: SlidersHorizontal }, ({ id }) =>
  focusStrip(stripKey({ audio: id })),
);

/** The audio track above or below the current one. */
export function neighbour(direction: 1 | -1): AudioTrack | undefined {
  const [{ audioTracks }, current] = [engine.song, track()];
  return current && audioTracks[audioTracks.indexOf(current) + direction];
}

function move(label: string, key: string, direction: 1 | -1): UiCommand {
  return actingOn(
    () => neighbour(direction) && track(),
    { label, keys: [key], inTimeline: true },
    (it) =>
      changeAudio({
        type: 'moveTrack',
        trackId: it.id,
        index: engine.song.audioTracks.indexOf(it) + direction,
      }),
  );
}

export const forAudioTrack: MenuEntry[] = [
  ...[rename, mute, solo, includeInExport, showStrip, SEPARATOR],
  ...[move('Move audio track up', 'Alt+Up', -1), move('Move audio track down', 'Alt+Down', 1)],
  actingOn(track, { label: 'Remove audio track', icon: Trash }, ({ id }) =>
    changeAudio({ type: 'removeTrack', trackId: id }),
  ),
  { heading: 'Colour' },
  ...colourCommands('audio track', track, colourOf, ({ id }, color) =>
    changeAudio({ type: 'updateTrack', trackId: id, color }),
  ),
];

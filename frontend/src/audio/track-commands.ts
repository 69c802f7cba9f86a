/** What only audio tracks can do. The rest is in the timeline's commands, which act on a track of either kind. */
import { actingOn, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { AudioTrack } from '../engine/protocol';
import { changeMix } from '../mixer/controls';
import { focusStrip } from '../mixer/focus';
import { stripKey } from '../mixer/strips';
import type { TrackHandle } from '../timeline/commands/tracks';
import { selection } from '../timeline/selection.svelte';
import { Download, Plus, SlidersHorizontal } from '../ui/icons';
import { changeAudio, colourOf } from './clips';

export function audioHandle(track: AudioTrack): TrackHandle {
  const { id: trackId, name, strip } = track;
  return {
    id: trackId,
    name,
    muted: strip?.muted ?? false,
    solo: strip?.solo ?? false,
    colour: colourOf(track),
    siblings: () => engine.song.audioTracks,
    toggle: (flag) => changeMix({ type: 'updateStrip', strip: { audio: trackId }, [flag]: !strip?.[flag] }),
    update: (change) => changeAudio({ type: 'updateTrack', trackId, ...change }),
    moveTo: (index) => changeAudio({ type: 'moveTrack', trackId, index }),
    remove: () => changeAudio({ type: 'removeTrack', trackId }),
  };
}

const track = () => selection.audioTrack;

export const addTrack: UiCommand = {
  label: 'Add empty audio track',
  icon: Plus,
  async run() {
    const added = (await changeAudio({ type: 'addTrack' })) && engine.song.audioTracks.at(-1);
    if (added) selection.set({ kind: 'audioTrack', id: added.id });
  },
};

export const toggleExport = ({ id, inExport }: AudioTrack): Promise<boolean> =>
  changeAudio({ type: 'updateTrack', trackId: id, inExport: !inExport });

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

export const showStrip = actingOn(
  track,
  { label: 'Show its mixer strip', icon: SlidersHorizontal },
  ({ id }) => focusStrip(stripKey({ audio: id })),
);

/** Adding, loading and finding the files of audio tracks. */
import { open } from '@tauri-apps/plugin-dialog';
import { actingOn, type UiCommand } from '../commands/command';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { RecordingState } from '../engine/protocol';
import { barAt } from '../timeline/bars';
import { selection } from '../timeline/selection.svelte';
import { playheadTick } from '../transport/commands';
import { fileName } from '../ui/format';
import { chooseAndAdd, chooseFiles } from './adding';
import { AudioLines, FileSearch, FolderSearch, RefreshCw } from './icons';

export const addAudio: UiCommand = {
  label: 'Add audio file…',
  hint: 'A demo or a backing track to play along with. Or drop one on the timeline',
  icon: AudioLines,
  keys: ['Ctrl+Shift+A'],
  run() {
    const track = selection.audioTrack;
    const { start } = barAt(engine.song.meters, playheadTick());
    return chooseAndAdd({ tick: start, trackId: track?.clips.length === 0 ? track.id : undefined });
  },
};

/** The path of a file in one of these states: the selected clip's, if that is. */
function fileThatIs(...states: RecordingState['type'][]): string | undefined {
  const paths = engine.audio?.files
    .filter(({ state }) => states.includes(state.type))
    .map(({ path }) => path);
  return paths?.find((path) => path === selection.clip?.clip.path) ?? paths?.[0];
}

export async function locateFile(missing: string): Promise<void> {
  const [found] = await chooseFiles(`Locate ${fileName(missing)}`, false);
  if (found !== undefined) await send({ type: 'samples', action: { type: 'locate', missing, found } });
}

const missing = () => (engine.samples?.task ? undefined : fileThatIs('missing'));

export const locate = actingOn(
  missing,
  { label: 'Locate a missing audio file…', hint: 'Its neighbours are relinked with it', icon: FileSearch },
  locateFile,
);

export const search = actingOn(
  missing,
  { label: 'Search a folder for missing audio…', icon: FolderSearch },
  async () => {
    const title = 'Search for the missing audio in';
    const folder = await open({ title, directory: true, defaultPath: engine.catalog.homeFolder });
    if (folder !== null) await send({ type: 'samples', action: { type: 'search', folder } });
  },
);

export const cancelLoading = actingOn(
  () => fileThatIs('loading'),
  { label: 'Cancel loading audio', hint: 'The clips stay, and are silent' },
  () => send({ type: 'audio', action: { type: 'cancelLoading' } }),
);

export const reload = actingOn(
  () => fileThatIs('cancelled', 'unreadable'),
  { label: 'Load audio again', icon: RefreshCw },
  () => send({ type: 'audio', action: { type: 'reload' } }),
);

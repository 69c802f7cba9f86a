import type { UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import { saveSongAs } from '../project/files';
import { BookmarkPlus, RotateCcw } from '../ui/icons';
import { ask } from '../ui/question.svelte';
import { act, savingDialogs } from './desk.svelte';

async function hasFolder(): Promise<boolean> {
  if (engine.project.path !== null) return true;
  const detail = 'Checkpoints and backups are kept in the song’s folder, and it has none yet.';
  return (await ask('Save the song first?', detail, ['Save…'])) !== undefined && saveSongAs();
}

export const showVersions: UiCommand = {
  label: 'Checkpoints and backups…',
  hint: 'Keep the song as it is now, or restore an earlier version',
  icon: BookmarkPlus,
  keys: ['Ctrl+Shift+H'],
  async run() {
    if ((await hasFolder()) && (await act({ type: 'look' }))) savingDialogs.open = 'versions';
  },
};

export const showRecovery: UiCommand = {
  label: 'Recover unsaved songs…',
  hint: 'What was not saved when Backbeat last ended',
  icon: RotateCcw,
  async run() {
    if (await act({ type: 'look' })) savingDialogs.open = 'recovery';
  },
};

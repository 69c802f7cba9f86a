import FileInput from '@lucide/svelte/icons/file-input';
import FileMusic from '@lucide/svelte/icons/file-music';
import { open } from '@tauri-apps/plugin-dialog';
import { actingOn, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import { fileFilter, IMPORT_EXTENSIONS, replaceSong, songsFolder } from '../project/files';
import { folderOf } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';
import { dialogs } from './dialogs.svelte';

const lastFolder = remembered<string>('import.folder', '');

const importFile: UiCommand = {
  label: 'Import MIDI or Hydrogen…',
  hint: 'As a whole song, a groove or a fill',
  icon: FileInput,
  keys: ['Ctrl+I'],
  async run() {
    const filters = [fileFilter('MIDI files, and Hydrogen songs and patterns', IMPORT_EXTENSIONS)];
    const path = await open({ title: 'Import', filters, defaultPath: lastFolder.value || songsFolder() });
    if (path === null) return;
    lastFolder.value = `${folderOf(path)}/`;
    if (/\.h2song$/i.test(path)) await replaceSong({ type: 'open', path });
    else dialogs.open = { name: 'import', path };
  },
};

const editOwnNotes: UiCommand = {
  label: 'Note map for imports…',
  hint: 'Which note of a MIDI file is which drum',
  run: () => (dialogs.open = { name: 'ownNotes' }),
};

const showReport = actingOn(
  () => engine.importing?.report ?? undefined,
  { label: 'Report of the last import', hint: 'What was not carried over' },
  () => (dialogs.open = { name: 'report' }),
);

const exportMidi: UiCommand = {
  label: 'Export MIDI…',
  hint: 'The song, the loop, a section or one pattern',
  icon: FileMusic,
  keys: ['Ctrl+Shift+E'],
  run: () => (dialogs.open = { name: 'exportMidi' }),
};

export const importing: UiCommand[] = [importFile, editOwnNotes, showReport];
export const exporting: UiCommand[] = [exportMidi];

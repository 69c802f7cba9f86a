import { getCurrentWindow } from '@tauri-apps/api/window';
import { focusControl, layout } from '../app/layout.svelte';
import { toggle, type UiCommand } from '../commands/command';
import { composer } from '../compose/composer.svelte';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import { fileName, folderOf } from '../ui/format';
import { Download, FilePlus, FolderOpen, History, Music, Redo2, Save, Undo2 } from '../ui/icons';
import { mayClose, openSong, replaceSong, saveSong, saveSongAs } from './files';

const isExporting = (): boolean => engine.exporting?.state === 'running';

export const newSong: UiCommand = {
  label: 'New song',
  icon: FilePlus,
  keys: ['Ctrl+N'],
  async run() {
    if (await replaceSong({ type: 'newSong', demo: false })) composer.isOffered = true;
  },
};

export const openDemo: UiCommand = {
  label: 'Open the demo song',
  icon: Music,
  run: () => replaceSong({ type: 'newSong', demo: true }),
};

export const open: UiCommand = { label: 'Open…', icon: FolderOpen, keys: ['Ctrl+O'], run: openSong };

export const save: UiCommand = { label: 'Save', icon: Save, keys: ['Ctrl+S'], run: saveSong };

export const saveAs: UiCommand = { label: 'Save as…', keys: ['Ctrl+Shift+S'], run: saveSongAs };

export const rename: UiCommand = { label: 'Rename song', run: () => focusControl('Song name') };

export const exportAudio: UiCommand = {
  label: 'Export audio…',
  icon: Download,
  keys: ['Ctrl+E'],
  get enabled() {
    return !isExporting();
  },
  run: () => (layout.dialog = 'export'),
};

export const cancelExport: UiCommand = {
  label: 'Cancel export',
  get enabled() {
    return isExporting();
  },
  run: () => send({ type: 'cancelExport' }),
};

export const quit: UiCommand = {
  label: 'Quit',
  keys: ['Ctrl+Q'],
  run: async () => (await mayClose()) && getCurrentWindow().destroy(),
};

export function recentFiles(): UiCommand[] {
  return engine.project.recentFiles.map((path) => ({
    label: fileName(path) === 'project.json' ? fileName(folderOf(path)) : fileName(path),
    hint: path,
    passing: true,
    run: () => replaceSong({ type: 'open', path }),
  }));
}

function history(type: 'undo' | 'redo', verb: string, about: Pick<UiCommand, 'icon' | 'keys'>): UiCommand {
  return {
    ...about,
    id: type,
    repeats: true,
    get label() {
      const name = engine.project[type];
      return name === null ? verb : `${verb} ${name.charAt(0).toLowerCase()}${name.slice(1)}`;
    },
    get enabled() {
      return engine.project[type] !== null;
    },
    run: () => send({ type }),
  };
}

export const undo = history('undo', 'Undo', { icon: Undo2, keys: ['Ctrl+Z'] });
export const redo = history('redo', 'Redo', { icon: Redo2, keys: ['Ctrl+Shift+Z', 'Ctrl+Y'] });

export const showHistory = toggle(
  { label: 'Undo history', icon: History, keys: ['Ctrl+H'] },
  () => layout.historyOpen,
  (open) => (layout.historyOpen = open),
);

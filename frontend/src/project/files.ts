import { open, save } from '@tauri-apps/plugin-dialog';
import { edit, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Command } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { act } from '../saving/desk.svelte';
import { fileName, folderOf } from '../ui/format';
import { ask } from '../ui/question.svelte';

export const PROJECT_FILE = 'project.json';
export const IMPORT_EXTENSIONS = ['mid', 'midi', 'smf', 'kar', 'rmi', 'h2song', 'h2pattern'];
export const UNTITLED = 'Untitled';

/** GTK's filters mind letter case, and old files are often named in capitals. */
export const fileFilter = (name: string, extensions: readonly string[]) => ({
  name,
  extensions: extensions.flatMap((extension) => [extension, extension.toUpperCase()]),
});

export const songName = (): string => engine.song.header.name || UNTITLED;

const suggestedName = (): string => songName().replaceAll('/', '-');

/** The folder that holds the open project, or else the last one, with a closing slash. */
export function songsFolder(): string {
  const known = engine.project.path ?? engine.project.recentFiles[0];
  return `${known === undefined ? engine.catalog.homeFolder : folderOf(folderOf(known))}/`;
}

export async function saveSongAs(): Promise<boolean> {
  const path = await save({ title: 'Save song', defaultPath: songsFolder() + suggestedName() });
  if (path === null) return false;
  // To pick a project's own file, the user has already told the dialog to replace it.
  const replace = fileName(path) === PROJECT_FILE;
  const folder = replace ? folderOf(path) : path;
  if (songName() === UNTITLED) await edit({ type: 'renameSong', name: fileName(folder) });
  return send({ type: 'saveAs', path: folder, replace });
}

export async function overwriteSong(): Promise<boolean> {
  const isSaved = await act({ type: 'overwrite' });
  if (isSaved) messages.show('info', 'Saved. The other version is in File › Checkpoints and backups.');
  return isSaved;
}

export async function saveSong(): Promise<boolean> {
  if (engine.project.path === null) return saveSongAs();
  await act({ type: 'look' });
  if (engine.saving.file !== 'changed') return send({ type: 'save' });
  const detail =
    'Another program has saved it since you did. If you replace that version, it is kept as a backup.';
  const answer = await ask(`“${songName()}” has changed on disk`, detail, ['Replace it', 'Save as…']);
  return answer !== undefined && (answer === 'Replace it' ? overwriteSong() : saveSongAs());
}

/** Offers to save unsaved changes. `false` means that the song has to stay. */
export async function mayDiscardSong(): Promise<boolean> {
  // Also waits for every edit sent so far.
  await act({ type: 'look' });
  if (!engine.project.unsaved) return true;
  const detail = 'Your changes will be lost if you don’t save them.';
  const answer = await ask(`Save the changes to “${songName()}”?`, detail, ['Don’t save', 'Save']);
  return answer === 'Save' ? saveSong() : answer !== undefined;
}

/** What the user chose not to save is not offered back. */
export async function mayClose(): Promise<boolean> {
  if (!(await mayDiscardSong())) return false;
  await act({ type: 'abandon' });
  return true;
}

export async function replaceSong(command: Command): Promise<boolean> {
  return (await mayDiscardSong()) && send(command);
}

export async function openSong(): Promise<void> {
  const filters = [
    fileFilter('Backbeat, MIDI and Hydrogen songs', ['json', ...IMPORT_EXTENSIONS]),
    fileFilter(`Backbeat songs (${PROJECT_FILE})`, ['json']),
  ];
  const path = await open({ title: 'Open song', filters, defaultPath: songsFolder() });
  if (path !== null) await replaceSong({ type: 'open', path });
}

import { save } from '@tauri-apps/plugin-dialog';
import { fileExists, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { ExportRange, ExportRequest } from '../engine/protocol';
import { songName, songsFolder } from '../project/files';
import { fileName, folderOf } from '../ui/format';
import { ask } from '../ui/question.svelte';
import { chosenFormat, request } from './choices.svelte';
import { formatOfName } from './formats';

/** Where the open song was last exported to. */
let last: { song: number; folder: string } | undefined;

function usualFolder(): string {
  if (last?.song === engine.songsOpened) return `${last.folder}/`;
  return engine.project.path === null ? songsFolder() : `${folderOf(engine.project.path)}/`;
}

/** Asks where to, and begins. `part` names the range, unless that is the song. */
export async function startExport(range: ExportRange, part?: string): Promise<void> {
  const { name, extension } = chosenFormat();
  const suggested = (part ? `${songName()} - ${part}` : songName()).replaceAll('/', '-');
  const typed = await save({
    title: 'Export audio',
    filters: [{ name: `${name} audio`, extensions: [extension] }],
    defaultPath: `${usualFolder()}${suggested}.${extension}`,
  });
  if (typed === null) return;
  // Someone who types another format's extension means that format.
  const named = formatOfName(typed);
  const wanted = request(named ? typed : `${typed}.${extension}`, named ?? chosenFormat(), range);
  if (!(await mayReplace(wanted, typed))) return;
  last = { song: engine.songsOpened, folder: folderOf(wanted.path) };
  await send({ type: 'exportAudio', request: wanted });
}

/** The file dialog has asked only about the name as it was typed. */
async function mayReplace({ path, stems }: ExportRequest, typed: string): Promise<boolean> {
  const replacesMix = path !== typed && (await fileExists(path));
  const folder = stems && (await fileExists(stems.folder)) ? `“${fileName(stems.folder)}”` : undefined;
  if (!replacesMix && !folder) return true;
  const replaced = [replacesMix && `“${fileName(path)}”`, folder && `the stems in ${folder}`];
  const detail = folder
    ? 'Files of the same names will be replaced. Anything else in that folder is kept.'
    : 'A file of that name is already there.';
  return (await ask(`Replace ${replaced.filter(Boolean).join(' and ')}?`, detail, ['Replace'])) !== undefined;
}

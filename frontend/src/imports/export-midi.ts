import { save } from '@tauri-apps/plugin-dialog';
import { fileExists } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { MidiPart } from '../engine/protocol';
import { fileFilter, songsFolder } from '../project/files';
import { fileName, folderOf } from '../ui/format';
import { ask } from '../ui/question.svelte';
import { act } from './actions';

export async function exportMidi(name: string, part: MidiPart): Promise<void> {
  const folder = engine.project.path === null ? songsFolder() : `${folderOf(engine.project.path)}/`;
  const typed = await save({
    title: 'Export MIDI',
    filters: [fileFilter('MIDI files', ['mid', 'midi'])],
    defaultPath: `${folder}${name.replaceAll('/', '-')}.mid`,
  });
  if (typed === null) return;
  const path = /\.midi?$/i.test(typed) ? typed : `${typed}.mid`;
  // The dialog asked about the name as it was typed, not this one.
  const isTaken = path !== typed && (await fileExists(path));
  if (
    !isTaken ||
    (await ask(`Replace “${fileName(path)}”?`, 'A file of that name is already there.', ['Replace']))
  )
    await act({ type: 'exportMidi', path, part });
}

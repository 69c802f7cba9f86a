import { engine } from '../engine/mirror.svelte';
import type { NoteAssignment } from '../engine/protocol';
import { assigned } from '../settings/midi';
import { act, chosenMap } from './actions';

export const ownNotes = (): NoteAssignment[] => engine.importing?.ownNotes ?? [];

/** Whoever gives a note a drum means it to be used. */
export async function assign(...added: NoteAssignment[]): Promise<void> {
  await act({ type: 'setOwnNotes', notes: added.reduce(assigned, ownNotes()) });
  await act({ type: 'setMap', map: { ...chosenMap(), ownNotes: true } });
}

export const forget = (note: number): Promise<boolean> =>
  act({ type: 'setOwnNotes', notes: ownNotes().filter((own) => own.note !== note) });

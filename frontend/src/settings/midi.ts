import type { Option } from '../commands/command';
import type { NoteAssignment, NoteMap } from '../engine/protocol';

export const NOTE_MAPS: readonly Option<NoteMap>[] = [
  ['generalMidi', 'General MIDI'],
  ['rolandTd', 'Roland TD'],
  ['ezdrummer', 'EZdrummer'],
  ['addictiveDrums', 'Addictive Drums'],
];

const LETTERS = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];

/** With middle C as C4, as in Ardour. */
export const noteName = (note: number): string =>
  `${LETTERS[note % 12]}${String(Math.floor(note / 12) - 1).replace('-', '−')}`;

/** A note plays one drum, so this replaces what it played before. */
export const assigned = (notes: readonly NoteAssignment[], added: NoteAssignment): NoteAssignment[] =>
  [...notes.filter(({ note }) => note !== added.note), added].sort((a, b) => a.note - b.note);

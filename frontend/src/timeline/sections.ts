import { engine } from '../engine/mirror.svelte';
import type { Edit, Section } from '../engine/protocol';
import { endOf, type SongView } from '../engine/song';
import { barAt, barCount, barNumbered } from './bars';
import { COLOURS } from './colours';
import { batch, metersAfter } from './maps';
import { selection } from './selection.svelte';

export interface SectionKind {
  name: string;
  bars: number;
  colour: string;
}

/** The parts that nearly every song has. */
export const USUAL_SECTIONS: readonly SectionKind[] = [
  { name: 'Intro', bars: 4, colour: COLOURS.Green },
  { name: 'Verse', bars: 16, colour: COLOURS.Blue },
  { name: 'Chorus', bars: 8, colour: COLOURS.Red },
  { name: 'Bridge', bars: 8, colour: COLOURS.Violet },
  { name: 'Outro', bars: 4, colour: COLOURS.Yellow },
];

export const SECTION_KINDS: readonly SectionKind[] = [
  ...USUAL_SECTIONS,
  { name: 'Pre-chorus', bars: 4, colour: COLOURS.Pink },
  { name: 'Solo', bars: 8, colour: COLOURS.Teal },
];

/** "Verse 2" is a verse, and an ending is an outro. */
const stemOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s\d]+$/, '')
    .replace(/^ending$/, 'outro');

export function colourOf({ name, color }: Pick<Section, 'name' | 'color'>): string {
  return color ?? SECTION_KINDS.find((kind) => stemOf(kind.name) === stemOf(name))?.colour ?? COLOURS.Grey;
}

/** The section and the others of its name. */
export const namesakes = ({ name }: Section): Section[] =>
  engine.song.header.sections.filter((other) => stemOf(other.name) === stemOf(name));

export const barsOf = (section: Section): number =>
  barCount(engine.song.meters, section.startTick, endOf(section));

export function selectAddedSection(before: SongView): void {
  const isNew = ({ id }: Section) => before.header.sections.every((old) => old.id !== id);
  const added = engine.song.header.sections.find(isNew);
  if (added) selection.set({ kind: 'section', id: added.id });
}

/** Inserts or removes bars at the section's end, so that the rest of the song stays next to it. */
export async function withBars(section: Section, bars: number): Promise<Edit> {
  const { meters } = engine.song;
  const [first, held] = [barAt(meters, section.startTick).index, barsOf(section)];
  const atTick = barNumbered(meters, first + Math.min(bars, held)).start;
  const count = Math.abs(bars - held);
  const edits: Edit[] =
    count === 0 ? [] : [{ type: bars > held ? 'insertBars' : 'removeBars', atTick, bars: count }];
  const tick = barNumbered(await metersAfter(batch(edits)), first + bars).start;
  return batch([...edits, { type: 'resizeSection', sectionId: section.id, edge: 'end', tick }]);
}

import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit, send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Section, Tick } from '../../engine/protocol';
import { endOf, sectionAt } from '../../engine/song';
import { messages } from '../../messages/messages.svelte';
import { playheadTick } from '../../transport/commands';
import { plural } from '../../ui/format';
import { CopyPlus, Pencil, Repeat, SquareDashed, Trash } from '../../ui/icons';
import { barAt } from '../bars';
import { colourCommands } from '../colours';
import { place } from '../place';
import { barsOf, colourOf, SECTION_KINDS, selectAddedSection, withBars, type SectionKind } from '../sections';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';
import { keepEndInView } from './view';

type Direction = 1 | -1;

const section = () => selection.section;

export const append = ({ name, bars }: SectionKind, roomPx?: number) =>
  place({ kind: 'section', name, bars }).then(() => keepEndInView(roomPx));

const adding = (run: (kind: SectionKind) => unknown, where = ''): UiCommand[] =>
  SECTION_KINDS.map((kind) => ({
    label: `Add ${kind.name}${where}`,
    hint: plural(kind.bars, 'bar'),
    run: () => run(kind),
  }));

export const appending = adding(append);

export const addingAt = (tick: Tick): UiCommand[] =>
  adding(async ({ name, bars }) => {
    const before = engine.song;
    const gesture = { type: 'dropSection', name, bars, tick: barAt(before.meters, tick).start } as const;
    if (await send({ type: 'gesture', gesture, snap: snapping() })) selectAddedSection(before);
  }, ' here');

export const rename = actingOn(section, { label: 'Rename section', icon: Pencil, keys: ['F2'] }, (it) => {
  if (endOf(it) <= viewport.start || it.startTick >= viewport.end) viewport.reveal(it.startTick);
  selection.typing = 'section';
});

export const duplicate = actingOn(
  section,
  { label: 'Duplicate section', hint: 'With its regions, tempo and meter', icon: CopyPlus, keys: ['Ctrl+D'] },
  async ({ id }) => {
    const before = engine.song;
    if (!(await edit({ type: 'duplicateSection', sectionId: id }))) return;
    selectAddedSection(before);
    viewport.reveal(section()?.startTick ?? viewport.start);
  },
);

export const loop = actingOn(section, { label: 'Loop section', icon: Repeat, keys: ['Ctrl+L'] }, (it) =>
  edit({ type: 'setLoop', enabled: true, startTick: it.startTick, endTick: endOf(it) }),
);

export const selectRegions = actingOn(section, { label: 'Select its regions', icon: SquareDashed }, (it) => {
  const regions = [...engine.song.regions.values()].map(({ region }) => region);
  const inside = regions.filter((region) => region.startTick < endOf(it) && endOf(region) > it.startTick);
  selection.setRegions(inside.map(({ id }) => id));
});

export const remove = actingOn(
  section,
  { label: 'Delete section and its bars', icon: Trash, keys: ['Delete', 'Backspace'], inTimeline: true },
  ({ id }) => edit({ type: 'removeSection', sectionId: id }),
);

const unname = actingOn(
  section,
  { label: 'Delete section, keep its bars', keys: ['Shift+Delete'], inTimeline: true },
  ({ id }) => edit({ type: 'removeSection', sectionId: id, keepBars: true }),
);

export const setBars = (it: Section, bars: number) => withBars(it, bars).then(edit, messages.showError);

const colours = colourCommands('section', section, colourOf, ({ id }, color) =>
  edit({ type: 'updateSection', sectionId: id, color }),
);

function neighbour(direction: Direction): Section | undefined {
  const [{ sections }, current] = [engine.song.header, section()];
  return current && sections[sections.indexOf(current) + direction];
}

const keyed = (label: string, key: string) => ({ label, keys: [key], inTimeline: true });

function select(label: string, key: string, direction: Direction): UiCommand {
  const first = () => sectionAt(engine.song, playheadTick()) ?? engine.song.header.sections[0];
  return actingOn(
    () => (section() ? neighbour(direction) : first()),
    { label, keys: [key], repeats: true },
    ({ id, startTick }) => {
      selection.set({ kind: 'section', id });
      viewport.reveal(startTick);
    },
  );
}

function move(label: string, key: string, direction: Direction): UiCommand {
  function moved() {
    const [it, other] = [section(), neighbour(direction)];
    return it && other && { sectionId: it.id, beforeTick: direction < 0 ? other.startTick : endOf(other) };
  }
  return actingOn(moved, keyed(label, key), (fields) => edit({ type: 'moveSection', ...fields }));
}

const resize = (label: string, key: string, direction: Direction): UiCommand =>
  actingOn(section, keyed(label, key), (it) => setBars(it, Math.max(1, barsOf(it) + direction)));

export const selecting = [select('Previous section', '[', -1), select('Next section', ']', 1)];

export const forSelected: MenuEntry[] = [
  ...[rename, duplicate, loop, selectRegions, SEPARATOR],
  ...[move('Move section earlier', 'Ctrl+Left', -1), move('Move section later', 'Ctrl+Right', 1)],
  ...[resize('Shorten section', 'Shift+Left', -1), resize('Lengthen section', 'Shift+Right', 1)],
  ...[SEPARATOR, remove, unname, { heading: 'Colour' }, ...colours],
];

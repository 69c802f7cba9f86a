/** The menus that say which drums a hit fades out. */
import { choices, SEPARATOR, toggle, type MenuEntry, type Option } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { Instrument, InstrumentId } from '../engine/protocol';
import { drumName, families } from './drums';
import { changeSound, commitSound } from './sound';

const names = (drums: readonly Instrument[]) => drums.map(drumName).join(', ');

const membersOf = (group: number) => engine.song.instruments.filter(({ chokeGroup }) => chokeGroup === group);

export const isChoked = (by: Instrument, id: InstrumentId): boolean =>
  by.shape?.chokes?.includes(id) ?? false;

export function setChoked(by: Instrument, id: InstrumentId, on: boolean): Promise<boolean> {
  const others = by.shape?.chokes?.filter((choked) => choked !== id) ?? [];
  return commitSound(by, { shape: { ...by.shape, chokes: on ? [...others, id] : others } });
}

export function describeGroup({ id, chokeGroup }: Instrument): string {
  if (chokeGroup === null) return 'None';
  const others = membersOf(chokeGroup).filter((member) => member.id !== id);
  return others.length > 0 ? `With ${names(others)}` : 'A group of its own';
}

export function groupMenu(drum: Instrument): MenuEntry[] {
  const groups = [...new Set(engine.song.instruments.flatMap(({ chokeGroup }) => chokeGroup ?? []))];
  const unused = [...groups, 0].map((_, index) => index + 1).find((group) => !groups.includes(group)) ?? 0;
  const join = (chokeGroup: number | null) => changeSound(drum, { type: 'setChokeGroup', chokeGroup });
  const options = groups.map((group): Option<number | null> => [group, names(membersOf(group))]);
  return [
    ...choices([[null, 'None'], ...options], () => drum.chokeGroup, join),
    SEPARATOR,
    { label: 'New group', hint: 'Then choose it for the other drums', run: () => join(unused) },
  ];
}

export const describeChoked = (drum: Instrument): string =>
  names(engine.song.instruments.filter(({ id }) => id !== drum.id && isChoked(drum, id))) || 'No other drum';

export const chokedMenu = (drum: Instrument): MenuEntry[] =>
  families(engine.song.instruments.filter(({ id }) => id !== drum.id)).flatMap(({ name, drums }) => [
    { heading: name },
    ...drums.map((other) =>
      toggle(
        { label: drumName(other) },
        () => isChoked(drum, other.id),
        (on) => setChoked(drum, other.id, on),
      ),
    ),
  ]);

/** Buses, and the menus that route and send to them. */
import { SEPARATOR, toggle, type MenuEntry, type UiCommand } from '../commands/command';
import { edit, preview } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Bus, BusId, BusKind, BusSend, Edit, MixChange, StripId } from '../engine/protocol';
import { snapping } from '../timeline/snap';
import { Plus, Trash } from '../ui/icons';
import { changeMix, mixEdit } from './controls';
import { focusStrip } from './focus';
import { toGain } from './gain';
import { mixer } from './mixer.svelte';
import { busName, stripKey, type Channel } from './strips';

const FIRST_SEND_DB = -12;
const KINDS = [
  ['group', 'Groups'],
  ['effect', 'Effect buses'],
] as const;

/** One undo step, named after the last change. */
export const mixBatch = (...changes: MixChange[]): Edit => ({ type: 'batch', edits: changes.map(mixEdit) });

function firstFree(make: (count: number) => string, isTaken: (candidate: string) => boolean): string {
  let count = 1;
  while (isTaken(make(count))) count += 1;
  return make(count);
}

export const freeBusId = (): BusId =>
  firstFree(
    (count) => `b${count}`,
    (id) => engine.song.mixer.buses.some((bus) => bus.id === id),
  );

/** Adds a bus and offers its name for typing. What `use` gives is done in the same undo step. */
export async function addBus(kind: BusKind, use?: (busId: BusId) => MixChange): Promise<void> {
  const id = freeBusId();
  const name = firstFree(
    (count) => `${kind === 'group' ? 'Group' : 'Effect'} ${count}`,
    (name) => engine.song.mixer.buses.some((bus) => bus.name === name),
  );
  if (!(await edit(mixBatch({ type: 'addBus', id, name, kind }, ...(use ? [use(id)] : []))))) return;
  await focusStrip(stripKey({ bus: id }));
  mixer.renaming = id;
}

export function nameOfBus(id: BusId | undefined): string {
  const bus = engine.song.mixer.buses.find((it) => it.id === id);
  return bus ? busName(bus) : 'Master';
}

export const isAllowed = (change: MixChange): Promise<boolean> =>
  preview({ type: 'edit', edit: mixEdit(change) }, snapping()).then(
    () => true,
    () => false,
  );

/** The buses by kind, without those for which the engine would refuse the change, as it does a cycle. */
async function busEntries(
  buses: readonly Bus[],
  changeFor: (busId: BusId) => MixChange,
  isChecked?: (bus: Bus) => boolean,
): Promise<MenuEntry[]> {
  const allowed = await Promise.all(buses.map((bus) => isAllowed(changeFor(bus.id))));
  return KINDS.flatMap(([kind, heading]) => {
    const commands = buses
      .filter((bus, index) => bus.kind === kind && allowed[index])
      .map((bus) => ({
        label: busName(bus),
        passing: true,
        checked: isChecked?.(bus),
        run: () => changeMix(changeFor(bus.id)),
      }));
    return commands.length > 0 ? [{ heading }, ...commands] : [];
  });
}

export async function destinationMenu({ id, strip }: Channel): Promise<MenuEntry[]> {
  const route = (busId: BusId | null): MixChange => ({ type: 'route', strip: id, busId });
  return [
    { label: 'Master', checked: strip.busId === undefined, run: () => changeMix(route(null)) },
    ...(await busEntries(engine.song.mixer.buses, route, (bus) => bus.id === strip.busId)),
    SEPARATOR,
    { label: 'New group', icon: Plus, run: () => addBus('group', route) },
  ];
}

export async function newSendMenu({ id, strip }: Channel): Promise<MenuEntry[]> {
  const send = (busId: BusId): MixChange => ({
    type: 'setSend',
    strip: id,
    busId,
    gain: toGain(FIRST_SEND_DB),
  });
  const unsent = engine.song.mixer.buses.filter((bus) => !strip.sends?.some(({ busId }) => busId === bus.id));
  return [
    ...(await busEntries(unsent, send)),
    SEPARATOR,
    { label: 'New effect bus', icon: Plus, run: () => addBus('effect', send) },
  ];
}

export async function removeSend(strip: StripId, busId: BusId): Promise<void> {
  if (await changeMix({ type: 'removeSend', strip, busId })) await focusStrip(stripKey(strip));
}

export const sendCommands = (strip: StripId, { busId, preFader }: BusSend): UiCommand[] => [
  toggle(
    { label: 'Before the fader', hint: 'The fader then leaves this send’s level alone' },
    () => preFader,
    (preFader) => changeMix({ type: 'setSend', strip, busId, preFader }),
  ),
  { label: 'Remove send', icon: Trash, keys: ['Delete'], run: () => removeSend(strip, busId) },
];

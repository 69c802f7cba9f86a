/** Adding, moving and removing a strip's effects. */
import Power from '@lucide/svelte/icons/power';
import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import { edit } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Effect, MixChange, OfferedEffect, StripId } from '../engine/protocol';
import { startDrag, type Pointer } from '../ui/drag';
import { Trash } from '../ui/icons';
import { changeMix } from './controls';
import { focusInsert, focusStrip } from './focus';
import { mixer } from './mixer.svelte';
import { freeBusId, mixBatch } from './routing';
import { firstEffectIndex, type Insert } from './strips';

/** On an effect bus these are all wet, since the dry sound goes its own way. */
const WET_ON_A_BUS = ['reverb', 'delay'];

async function openLastOf(strip: StripId): Promise<void> {
  const channel = mixer.find(strip);
  const effect = channel?.strip.effects?.at(-1);
  if (!effect) return;
  mixer.openId = effect.id;
  await focusStrip(channel?.key);
  await focusInsert(effect.id);
}

export async function addEffect(strip: StripId, { kind, name, isPlugin }: OfferedEffect): Promise<void> {
  const isWet = mixer.find(strip)?.bus?.kind === 'effect' && WET_ON_A_BUS.includes(kind);
  const more = { name: isPlugin ? name : undefined, parameters: isWet ? { mix: 100 } : undefined };
  if (await changeMix({ type: 'addEffect', strip, kind, ...more })) await openLastOf(strip);
}

/** The changes that give the notes back to the sampler; none if it has them. */
export const withoutInstruments = (): MixChange[] =>
  engine.song.mixer.buses
    .filter(({ kind }) => kind === 'instrument')
    .map(({ id }) => ({ type: 'removeBus', busId: id }));

/** It takes the place of the sampler, or of the plugin that had it. */
export async function playThrough({ kind, name }: OfferedEffect): Promise<void> {
  const strip = { bus: freeBusId() };
  const added = mixBatch(
    ...withoutInstruments(),
    { type: 'addBus', id: strip.bus, name, kind: 'instrument' },
    { type: 'addEffect', strip, kind, name },
  );
  if (await edit(added)) await openLastOf(strip);
}

export const toggleBypass = ({ id, bypassed }: Effect): Promise<boolean> =>
  changeMix({ type: 'bypassEffect', effectId: id, bypassed: !bypassed });

async function moveTo({ effect }: Insert, strip: StripId, index: number): Promise<void> {
  if (await changeMix({ type: 'moveEffect', effectId: effect.id, strip, index }))
    await focusInsert(effect.id);
}

const isMovable = ({ channel, index }: Insert): boolean => index >= firstEffectIndex(channel);

async function remove(insert: Insert): Promise<void> {
  const { channel, effect, index } = insert;
  const change: MixChange =
    channel.bus && !isMovable(insert)
      ? { type: 'removeBus', busId: channel.bus.id }
      : { type: 'removeEffect', effectId: effect.id };
  if (!(await changeMix(change))) return;
  // A later effect may be given the same id.
  if (mixer.openId === effect.id) mixer.openId = undefined;
  const next = channel.strip.effects?.[index + 1] ?? channel.strip.effects?.[index - 1];
  await (next && isMovable(insert) ? focusInsert(next.id) : focusStrip());
}

const within = '[data-insert]';
const insert = () => mixer.insert;

function move(label: string, key: string, direction: 1 | -1): UiCommand {
  function movable(): Insert | undefined {
    const held = insert();
    if (!held) return undefined;
    const index = held.index + direction;
    const hasRoom = held.channel.strip.effects?.[index] && isMovable({ ...held, index });
    return hasRoom && isMovable(held) ? held : undefined;
  }
  return actingOn(movable, { label, keys: [key], within }, (it) =>
    moveTo(it, it.channel.id, it.index + direction),
  );
}

export const forInsert: UiCommand[] = [
  actingOn(
    insert,
    { label: 'Bypass effect', icon: Power, keys: ['B'], within },
    ({ effect }) => toggleBypass(effect),
    ({ effect }) => effect.bypassed,
  ),
  move('Move effect up', 'Alt+Up', -1),
  move('Move effect down', 'Alt+Down', 1),
  actingOn(insert, { label: 'Remove effect', icon: Trash, keys: ['Delete', 'Backspace'], within }, remove),
];

export const insertMenu = ({ effect }: Insert): MenuEntry[] => [
  { label: 'Show its panel', run: () => (mixer.openId = effect.id) },
  SEPARATOR,
  ...forInsert,
];

function gapAt({ x, y }: Pointer): typeof mixer.gap {
  const strip = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-strip]');
  const channel = mixer.channels.find(({ key }) => key === strip?.dataset.strip);
  if (!strip || !channel) return undefined;
  const boxes = [...strip.querySelectorAll(within)].map((slot) => slot.getBoundingClientRect());
  const above = boxes.filter(({ top, bottom }) => (top + bottom) / 2 < y).length;
  return { key: channel.key, index: Math.max(above, firstEffectIndex(channel)) };
}

/** Takes an insert to another place on its strip, or to another strip. */
export function dragInsert(down: PointerEvent, held: Insert): void {
  if (!isMovable(held)) return;
  startDrag(down, {
    move: (pointer) => (mixer.gap = gapAt(pointer)),
    cancel: () => (mixer.gap = undefined),
    drop(pointer) {
      const gap = gapAt(pointer);
      const channel = mixer.channels.find(({ key }) => key === gap?.key);
      mixer.gap = undefined;
      if (!gap || !channel) return;
      const isSameStrip = channel.key === held.channel.key;
      const index = isSameStrip && gap.index > held.index ? gap.index - 1 : gap.index;
      if (!isSameStrip || index !== held.index) void moveTo(held, channel.id, index);
    },
  });
}

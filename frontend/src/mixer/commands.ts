import Maximize2 from '@lucide/svelte/icons/maximize-2';
import Piano from '@lucide/svelte/icons/piano';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import SlidersVertical from '@lucide/svelte/icons/sliders-vertical';
import { layout } from '../app/layout.svelte';
import { actingOn, choices, inGroup, SEPARATOR, toggle } from '../commands/command';
import type { MenuEntry, Option, UiCommand } from '../commands/command';
import { edit, send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { MixChange, MixPreset } from '../engine/protocol';
import { panel, showTab } from '../pattern/panel.svelte';
import { Pencil, Plus, RotateCcw, Trash } from '../ui/icons';
import { changeMix } from './controls';
import { focusStrip, revealMixer } from './focus';
import { forInsert, withoutInstruments } from './inserts';
import { mixer, type Listing } from './mixer.svelte';
import { heldPeaks } from './peaks.svelte';
import { addBus, mixBatch } from './routing';
import type { Channel } from './strips';

export const showMixer = toggle(
  { id: 'show-mixer', label: 'Show the mixer', icon: SlidersVertical, keys: ['X', 'Ctrl+4'] },
  () => panel.showsMixer && !layout.settingsOpen,
  (on) => (on ? focusStrip() : showTab('pattern')),
);

export const fillWindow = toggle(
  { label: 'Mixer in the whole window', icon: Maximize2, keys: ['Shift+X'] },
  () => panel.fillsWindow,
  (on) => {
    panel.fillsWindow = on;
    return focusStrip();
  },
);

export const listings = inGroup(
  'strips',
  choices<Listing>(
    [
      ['played', 'Played', 'The drums that the song plays, and the buses'],
      ['all', 'All', 'Every drum, and the buses'],
      ['buses', 'Buses', 'Only the buses'],
    ],
    () => mixer.listing.value,
    (listing) => (mixer.listing.value = listing),
  ),
);

const PRESETS: readonly Option<MixPreset>[] = [
  ['dry', 'Dry mix', 'Close and tight'],
  ['room', 'Room mix', 'The kit in a natural room'],
  ['big', 'Big mix', 'Compressed, wide and long'],
  ['plain', 'Plain mix', 'No bus and no effect'],
];

export const presets: UiCommand[] = PRESETS.map(([preset, label, hint]) => ({
  label,
  hint: `${hint}. It replaces the buses, sends and effects`,
  run: () => edit({ type: 'useMixPreset', preset }),
}));

export const rescan: UiCommand = {
  label: 'Look for plugins again',
  icon: RefreshCw,
  get enabled() {
    return engine.effects.scan !== 'running';
  },
  run: () => send({ type: 'mixer', action: { type: 'scanPlugins' } }),
};

/** Acts with changes that are there only some of the time. */
const changing = (changes: () => MixChange[], about: Parameters<typeof actingOn>[1]): UiCommand =>
  actingOn(
    () => (changes().length > 0 ? changes() : undefined),
    about,
    (all) => edit(mixBatch(...all)),
  );

export const useSampler = changing(withoutInstruments, {
  label: 'Play through the sampler',
  hint: 'Removes the instrument plugin’s bus',
});

export const adding: MenuEntry[] = [
  { label: 'Add group', hint: 'A bus to route drums to', icon: Plus, run: () => addBus('group') },
  { label: 'Add effect bus', hint: 'A bus to send drums to', icon: Plus, run: () => addBus('effect') },
  { label: 'Play through an instrument plugin…', icon: Piano, run: () => (mixer.choosing = 'instrument') },
  useSampler,
];

export const clearSolos = changing(
  () =>
    mixer.channels
      .filter(({ strip }) => strip.solo)
      .map(({ id }) => ({ type: 'updateStrip', strip: id, solo: false })),
  { label: 'Clear the strips’ solos' },
);

export const resetMeters: UiCommand = {
  label: 'Reset the meters',
  hint: 'Starts the held peaks, the integrated loudness and the true peak afresh',
  icon: RotateCcw,
  run() {
    heldPeaks.clear();
    return send({ type: 'mixer', action: { type: 'resetLoudness' } });
  },
};

export type Flag = 'muted' | 'solo' | 'inverted';

export const toggleFlag = ({ id, strip }: Channel, flag: Flag): Promise<boolean> =>
  changeMix({ type: 'updateStrip', strip: id, [flag]: !strip[flag] });

const within = '[data-strip]';
const chosen = () => (panel.showsMixer ? mixer.chosen : undefined);
const unlessMaster = () => (chosen()?.id === 'master' ? undefined : chosen());

const flag = (name: Flag, label: string, key: string, subject = chosen): UiCommand =>
  actingOn(
    subject,
    { label, keys: [key], within },
    (channel) => toggleFlag(channel, name),
    ({ strip }) => strip[name],
  );

export const flags: Record<Flag, UiCommand> = {
  muted: flag('muted', 'Mute strip', 'M'),
  solo: flag('solo', 'Solo strip', 'S', unlessMaster),
  inverted: flag('inverted', 'Invert polarity', 'I'),
};

export const chooseEffect = actingOn(
  chosen,
  { label: 'Add effect…', icon: Plus, keys: ['Insert'], within },
  ({ id }) => (mixer.choosing = id),
);

export const renameBus = actingOn(
  () => chosen()?.bus,
  { label: 'Rename bus', icon: Pencil, keys: ['F2'], within },
  ({ id }) => {
    revealMixer();
    mixer.renaming = id;
  },
);

const removeBus = actingOn(
  () => chosen()?.bus,
  { label: 'Remove bus', hint: 'What was routed to it goes where it went', icon: Trash },
  async ({ id }) => (await changeMix({ type: 'removeBus', busId: id })) && focusStrip(),
);

const forStrip = [...Object.values(flags), chooseEffect];

export const stripMenu = ({ bus }: Channel): MenuEntry[] => [
  ...forStrip,
  ...(bus ? [SEPARATOR, renameBus, removeBus] : []),
];

export const mixerMenu = (): MenuEntry[] => [
  ...[showMixer, fillWindow, clearSolos, resetMeters],
  ...[{ heading: 'Presets' }, ...presets],
  ...[SEPARATOR, ...adding, rescan],
  ...[{ heading: 'Chosen strip' }, ...forStrip, renameBus, removeBus, ...forInsert],
  ...[{ heading: 'Strips' }, ...listings],
];

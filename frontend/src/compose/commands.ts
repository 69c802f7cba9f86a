import { focusControl, layout } from '../app/layout.svelte';
import {
  actingOn,
  choices,
  inGroup,
  SEPARATOR,
  toggle,
  type MenuEntry,
  type UiCommand,
} from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { Lead } from '../engine/protocol';
import { sectionAt } from '../engine/song';
import { selection } from '../timeline/selection.svelte';
import { playheadTick } from '../transport/commands';
import { Dices, RotateCcw } from '../ui/icons';
import { composer } from './composer.svelte';
import { act } from './desk';
import { Move, Shuffle, WandSparkles } from './icons';
import { shaper } from './shaper.svelte';

export const compose: UiCommand = {
  label: 'Compose a song…',
  hint: 'From a style, a tempo and a form',
  icon: WandSparkles,
  keys: ['Ctrl+J'],
  run() {
    layout.settingsOpen = false;
    composer.isOpen = true;
  },
};

const currentSection = () =>
  selection.section ?? sectionAt(engine.song, selection.region?.region.startTick ?? playheadTick());

export const tryAnother = actingOn(
  currentSection,
  {
    label: 'Try another for this section',
    hint: 'The selected section, or else the one at the playhead',
    icon: Dices,
    keys: ['Y'],
  },
  ({ id }) => act({ type: 'tryAnother', sectionId: id }),
);

export const tryAnotherSong = actingOn(
  () => engine.song.header.sections[0],
  {
    label: 'Try another for the whole song',
    hint: 'Keeps the style, the form and the tempo',
    icon: Shuffle,
    keys: ['Shift+Y'],
  },
  () => act({ type: 'tryAnother' }),
);

export const PAD = 'Complexity and loudness';

export const shape = toggle(
  { label: 'Shape', hint: 'Complexity, loudness and the leading hand', icon: Move, keys: ['G'] },
  () => shaper.isOpen && selection.region !== undefined,
  (open) => {
    shaper.isOpen = open;
    if (open) layout.settingsOpen = false;
    return focusControl(open ? PAD : 'Timeline');
  },
  () => selection.region !== undefined,
);

export const leads = inGroup(
  'lead',
  choices<Lead>(
    [
      ['hat', 'Hat', 'The leading hand plays the closed hi-hat'],
      ['openHat', 'Open hat', 'The leading hand plays the open hi-hat'],
      ['ride', 'Ride', 'The leading hand plays the ride'],
      ['crash', 'Crash', 'The leading hand rides on the crash'],
      ['floorTom', 'Floor tom', 'The leading hand plays the floor tom'],
    ],
    () => shaper.shape?.lead ?? undefined,
    (lead) => shaper.change({ lead }),
    () => selection.region?.region.type === 'groove',
  ),
);

export const endInCrash = toggle(
  { label: 'End in a crash', hint: 'A crash with the kick after the fill, in place of the hat' },
  () => shaper.shape?.endsInCrash === true,
  (crash) => act({ type: 'endInCrash', regionIds: selection.regionIds, crash }),
  () => selection.region?.region.type === 'fill',
);

export const resetShape = actingOn(
  () => (shaper.shape?.isShaped ? true : undefined),
  { label: 'Reset the shape', hint: 'Back to the pattern as it was written', icon: RotateCcw },
  () => shaper.change({ reset: true }),
);

export const composing = (): MenuEntry[] => [compose, tryAnother, tryAnotherSong, SEPARATOR];

export const shaping = (): MenuEntry[] => [
  ...[SEPARATOR, shape, endInCrash, resetShape],
  ...[{ heading: 'Leading hand' }, ...leads],
];

import { focusControl, layout } from '../app/layout.svelte';
import { actingOn, choices, SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import { edit } from '../engine/client';
import type { Speed } from '../engine/protocol';
import { showTab } from '../pattern/panel.svelte';
import { selection } from '../timeline/selection.svelte';
import { Dices, RotateCcw, SlidersHorizontal } from '../ui/icons';
import { updateRegions } from './scopes';

const REROLL_HINT = 'Another performance: humanize, probability and variations fall differently';

const selected = () => (selection.regions.length > 0 ? selection.regions : undefined);

export const editFeel: UiCommand = {
  label: 'Swing and humanize',
  icon: SlidersHorizontal,
  keys: ['Shift+E'],
  run() {
    layout.settingsOpen = false;
    showTab('feel');
    return focusControl('Song swing');
  },
};

export const rerollSong: UiCommand = {
  label: 'Reroll the song',
  hint: REROLL_HINT,
  icon: Dices,
  run: () => edit({ type: 'reroll' }),
};

export const rerollRegions = actingOn(
  selected,
  { label: 'Reroll the selected regions', hint: REROLL_HINT, icon: Dices },
  () => edit({ type: 'reroll', regionIds: [...selection.regionIds] }),
);

export const speeds = choices<Speed>(
  [
    ['half', 'Half time'],
    ['normal', 'Normal speed'],
    ['double', 'Double time'],
  ],
  () => selection.region && (selection.region.region.speed ?? 'normal'),
  (speed) => updateRegions(() => ({ speed })),
  () => selected() !== undefined,
);

const inherit = actingOn(
  () => selected()?.find(({ region }) => region.feel?.swing ?? region.feel?.humanize),
  { label: 'Use the track’s swing and humanize', icon: RotateCcw },
  () => updateRegions(() => ({ feel: {} })),
);

export const feelMenu = (): MenuEntry[] => [
  ...[editFeel, rerollSong],
  { heading: 'Selected regions' },
  ...speeds,
  SEPARATOR,
  ...[rerollRegions, inherit],
];

import { focusControl, layout } from '../app/layout.svelte';
import { selectedClip } from '../audio/selection.svelte';
import { actingOn, toggle, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { FindAction, Role } from '../engine/protocol';
import { CLICK_ID } from '../library/audition.svelte';
import { browser } from '../library/browser.svelte';
import { selection } from '../timeline/selection.svelte';
import { Metronome, X } from '../ui/icons';
import { act, tap, tapGrid } from './actions';
import { AudioLines, Eraser, Gauge, Pointer, ScanSearch } from './icons';

const isTapping = () => tapGrid() !== undefined;
export const isClicking = (): boolean => engine.runtime.auditioning === CLICK_ID;

async function stopClick(): Promise<void> {
  if (isTapping() && isClicking()) await act({ type: 'setClick', enabled: false });
}

/** The words that found one pattern would hide those that are like it. */
async function rank(action: FindAction): Promise<void> {
  layout.settingsOpen = false;
  layout.library.open.value = true;
  await stopClick();
  if (!(await act(action))) return;
  browser.narrow({ text: '', family: null });
  await focusControl('Patterns');
}

export const endRanking = actingOn(
  () => engine.finding?.ranking ?? undefined,
  { label: 'Stop ranking by likeness', icon: X },
  () => stopClick().then(() => act({ type: 'endRanking' })),
);

export const tapToFind = toggle(
  {
    label: 'Tap to find',
    hint: 'Tap a kick and snare, and the grooves most like them come first',
    icon: Pointer,
    keys: ['Ctrl+Shift+F'],
  },
  isTapping,
  (on) => (on ? rank({ type: 'beginTapping' }) : endRanking.run()),
);

export interface Pad {
  role: Role & ('kick' | 'snare');
  name: string;
  command: UiCommand;
}

const pad = (role: Pad['role'], name: string, key: string): Pad => ({
  role,
  name,
  command: actingOn(tapGrid, { label: `Tap the ${role}`, keys: [key], within: '.tapping' }, () => tap(role)),
});

export const pads = [pad('kick', 'Kick', 'A'), pad('snare', 'Snare', 'S')];

export const click = toggle(
  { label: 'Tap to a click', hint: 'In the song’s tempo and meter', icon: Metronome },
  isClicking,
  (enabled) => act({ type: 'setClick', enabled }),
  isTapping,
);

export const triplets = toggle(
  { label: 'Triplets in the tap grid' },
  () => tapGrid()?.triplets ?? false,
  (enabled) => act({ type: 'setTriplets', enabled }),
  isTapping,
);

export const clearTaps = actingOn(tapGrid, { label: 'Clear the taps', icon: Eraser }, () =>
  act({ type: 'beginTapping' }),
);

export const tapping = [...pads.map(({ command }) => command), click, triplets, clearTaps];

export const likeChosen = actingOn(
  () => browser.chosen,
  {
    id: 'more-like-the-pattern',
    label: 'More like this',
    hint: 'Ranks the library by likeness to its chosen pattern',
    icon: ScanSearch,
  },
  ({ id }) => rank({ type: 'likePattern', libraryId: id }),
);

export const likeRegion = actingOn(
  () => selection.regions.at(-1),
  {
    label: 'More like this',
    hint: 'Ranks the library by likeness to the region',
    icon: ScanSearch,
    keys: ['Shift+L'],
  },
  ({ region }) => rank({ type: 'likeRegion', regionId: region.id }),
);

export const matchTempo = actingOn(
  selectedClip,
  {
    label: 'Match tempo…',
    hint: 'Finds the clip’s beats, and puts the song’s bars on them',
    icon: Gauge,
    keys: ['Ctrl+Shift+T'],
  },
  ({ id }) => act({ type: 'matchTempo', clipId: id }),
);

export const suggestGrooves = actingOn(
  selectedClip,
  {
    label: 'Suggest grooves',
    hint: 'Ranks the library by how it goes with the clip’s accents',
    icon: AudioLines,
  },
  ({ id }) => rank({ type: 'suggestGrooves', clipId: id }),
);

export const stopListening = actingOn(
  () => engine.finding?.listening ?? undefined,
  { label: 'Stop listening to the clip', icon: X },
  () => act({ type: 'cancel' }),
);

export const forRegion = (): UiCommand[] => [likeRegion];
export const forClip = (): UiCommand[] => [matchTempo, suggestGrooves];

import { layout } from '../app/layout.svelte';
import { SEPARATOR, toggle, type MenuEntry, type UiCommand } from '../commands/command';
import type { StageCue } from '../engine/protocol';
import { isRolling } from '../transport/commands';
import { SkipBack } from '../ui/icons';
import { Ban, Flag, Footprints, ListPlus, Network, Radio, SkipForward, Zap } from './icons';
import { CUE_NAMES } from './names';
import { act, live, queuedName } from './status';

/** Set on the page's body while the stage shows, so that its keys work wherever the focus is. */
export const ON_STAGE = 'on-stage';
const NUMBER_KEYS = 9;

export const perform = (cue: StageCue): Promise<boolean> => act({ type: 'perform', cue });

async function openStage(): Promise<void> {
  if (!live().on && !(await act({ type: 'setOn', on: true }))) return;
  layout.settingsOpen = false;
  layout.stageOpen = true;
}

export const playLive = toggle(
  {
    label: 'Play live',
    hint: 'Loop each section until you ask for the next, with fills on demand',
    icon: Radio,
    keys: ['Ctrl+Shift+L'],
  },
  () => live().on,
  (on) => (on ? openStage() : act({ type: 'setOn', on })),
);

export const showStage = toggle(
  { label: 'Show the stage', hint: 'With it hidden you can edit the song, which plays on live' },
  () => layout.stageOpen,
  (open) => (open ? openStage() : (layout.stageOpen = false)),
);

type About = Pick<UiCommand, 'hint' | 'icon' | 'keys'>;

function cue(type: keyof typeof CUE_NAMES, about: About, isPossible = () => true): UiCommand {
  return {
    ...about,
    id: `live-${type}`,
    label: CUE_NAMES[type],
    within: `.${ON_STAGE}`,
    get enabled() {
      return live().scenes.length > 0 && isPossible();
    },
    run: () => perform({ type }),
  };
}

const isPlaying = () => isRolling() && !live().ended;

export const fill = cue(
  'fill',
  { hint: 'Enters on the next beat, and ends in a crash', icon: Zap, keys: ['F'] },
  isPlaying,
);
export const next = cue('next', { hint: 'Changes on the bar line', icon: SkipForward, keys: ['N'] });
export const previous = cue('previous', { hint: 'Changes on the bar line', icon: SkipBack, keys: ['P'] });
export const ending = cue('ending', { hint: 'Finishes the song', icon: Flag, keys: ['E'] }, isPlaying);
export const cancel = cue(
  'cancel',
  { hint: 'Takes back what has not begun', icon: Ban, keys: ['Backspace'] },
  () => queuedName() !== undefined || live().fill === 'waiting',
);

export const sections = Array.from({ length: NUMBER_KEYS }, (_, index): UiCommand => {
  const number = index + 1;
  return {
    id: `live-section-${number}`,
    keys: [String(number)],
    within: `.${ON_STAGE}`,
    get label() {
      const scene = live().scenes[index];
      return scene ? `Section ${number}: ${scene.name}` : `Section ${number}`;
    },
    get enabled() {
      return index < live().scenes.length;
    },
    run: () => perform({ type: 'section', number }),
  };
});

export const throughFill = toggle(
  { label: 'Change through a fill', hint: 'A fill leads into each change of section, and a crash marks it' },
  () => live().settings.throughFill,
  (throughFill) => act({ type: 'setChanges', throughFill }),
);

export const atSectionEnd = toggle(
  {
    label: 'Finish the section first',
    hint: 'A change waits for the end of the section, not just of the bar',
  },
  () => live().settings.atSectionEnd,
  (atSectionEnd) => act({ type: 'setChanges', atSectionEnd }),
);

function capture(label: string, hint: string, replace: boolean): UiCommand {
  return {
    label,
    hint,
    icon: ListPlus,
    get enabled() {
      return live().performedBars > 0;
    },
    async run() {
      // The timeline is where the result is; a song that still plays keeps its stage.
      if ((await act({ type: 'capture', replace })) && !isRolling()) await act({ type: 'setOn', on: false });
    },
  };
}

export const captures = [
  capture('Add the performance after the song', 'As ordinary sections and regions', false),
  capture('Replace the song with the performance', 'Undo brings the song back', true),
];

function settingsPage(page: string, label: string, icon: UiCommand['icon']): UiCommand {
  return {
    label,
    icon,
    run() {
      layout.settingsPage.value = page;
      layout.settingsOpen = true;
    },
  };
}

export const pedals = settingsPage('Pedals', 'Pedals and controllers…', Footprints);
const osc = settingsPage('OSC', 'Remote control by OSC…', Network);

export const liveMenu = (): MenuEntry[] => [
  ...[playLive, showStage],
  ...[SEPARATOR, fill, next, previous, ending, cancel],
  ...[SEPARATOR, throughFill, atSectionEnd],
  ...[SEPARATOR, ...captures],
  ...[SEPARATOR, pedals, osc],
  ...[{ heading: 'Queue' }, ...sections],
];

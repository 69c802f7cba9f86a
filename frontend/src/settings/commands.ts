import { choices, type UiCommand } from '../commands/command';
import { changeSettings, edit } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import type { Edit, Instrument, Theme } from '../engine/protocol';
import { usedInstruments } from '../engine/song';
import { drumName, familyOf } from '../kit/drums';

export const themes = choices<Theme>(
  [
    ['dark', 'Dark'],
    ['light', 'Light'],
    ['system', 'Like the desktop'],
  ],
  () => engine.settings.theme,
  (theme) => changeSettings({ theme }),
);

/** Routes every drum in one undo step. */
function route(outputOf: (drum: Instrument) => string | null): Promise<boolean> {
  const edits = engine.song.instruments.map((drum): Edit => ({
    type: 'setOutput',
    instrumentId: drum.id,
    output: outputOf(drum),
  }));
  return edit({ type: 'batch', edits });
}

export const separateOutputs: UiCommand = {
  label: 'One output for each drum',
  hint: 'For the drums that the song plays',
  get enabled() {
    return engine.song.regions.size > 0;
  },
  run() {
    const used = usedInstruments(engine.song);
    return route((drum) => (used.has(drum.id) ? drumName(drum) : null));
  },
};

export const familyOutputs: UiCommand = {
  label: 'One output for each group',
  hint: 'Kick, snare, hi-hat, toms, cymbals and percussion',
  run: () =>
    route(({ role }) => {
      if (role.startsWith('kick')) return 'Kick';
      return familyOf(role) === familyOf('snare') ? 'Snare' : familyOf(role);
    }),
};

export const mainOutputs: UiCommand = {
  label: 'All on the main output',
  get enabled() {
    return engine.song.instruments.some(({ output }) => output !== undefined);
  },
  run: () => route(() => null),
};

export const routings = [separateOutputs, familyOutputs, mainOutputs];

import type { MenuEntry, UiCommand } from '../commands/command';
import { edit } from '../engine/client';
import { Dices } from '../ui/icons';

export const rerollSong: UiCommand = {
  label: 'Reroll the song',
  icon: Dices,
  run: () => edit({ type: 'reroll' }),
};

export const feelMenu = (): MenuEntry[] => [rerollSong];

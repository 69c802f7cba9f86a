import type { MenuEntry } from '../commands/command';

export const mixerMenu = (): MenuEntry[] => [];

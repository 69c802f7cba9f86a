import type { MenuEntry } from '../commands/command';

export const audioMenu = (): MenuEntry[] => [];

import type { MenuEntry } from '../commands/command';

export const liveMenu = (): MenuEntry[] => [];

import type { MenuEntry } from '../commands/command';

export const forRegion = (): MenuEntry[] => [];
export const forClip = (): MenuEntry[] => [];

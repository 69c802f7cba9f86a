import type { MenuEntry } from '../commands/command';

export const composing = (): MenuEntry[] => [];
export const shaping = (): MenuEntry[] => [];

import type { MenuEntry } from '../../commands/command';
import { editPattern } from './panel';
import { record } from './recording';

export const patternMenu = (): MenuEntry[] => [editPattern, record];

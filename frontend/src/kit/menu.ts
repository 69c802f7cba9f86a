import type { MenuEntry } from '../commands/command';
import * as kit from './commands';

export const kitMenu = (): MenuEntry[] => [...kit.kits(), { heading: 'Chosen drum' }, ...kit.forChosenDrum];

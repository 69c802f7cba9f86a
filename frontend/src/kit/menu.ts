import { SEPARATOR, type MenuEntry } from '../commands/command';
import { builtInKits, managingKits } from '../kits/commands';
import * as kit from './commands';

export const kitMenu = (): MenuEntry[] => [
  ...builtInKits(),
  SEPARATOR,
  ...managingKits,
  SEPARATOR,
  ...kit.forWholeKit,
  { heading: 'Chosen drum' },
  ...kit.forChosenDrum,
  { heading: 'Chosen layer' },
  ...kit.forChosenLayer,
];

import { SEPARATOR, type MenuEntry } from '../../commands/command';
import { choke, erase, flam, group, mute, plain, quantize, roll } from './notes';
import { editPattern } from './panel';
import * as pattern from './pattern';
import { playFromKeyboard, quantizeTakes, record } from './recording';

export const patternMenu = (): MenuEntry[] => [
  ...[editPattern, pattern.newGroove, pattern.newFill, pattern.saveToLibrary],
  SEPARATOR,
  ...[record, quantizeTakes, playFromKeyboard],
  { heading: 'Notes' },
  ...[flam, roll, choke, group, plain, quantize, erase, mute],
  { heading: 'Length and variants' },
  ...[pattern.double, pattern.halve, pattern.repeatNotes],
  ...[...pattern.variantsToAdd(), pattern.nextVariant, pattern.removeVariant],
  { heading: 'Step editor' },
  ...[pattern.allDrums, pattern.nextLane, pattern.chooseGrid],
];

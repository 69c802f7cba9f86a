/** MIDI learn: the engine binds the next pedal or knob that moves. */
import { SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import type { BindingTarget, Control, MidiBinding } from '../engine/protocol';
import { controlKey } from '../mixer/strips';
import { Trash } from '../ui/icons';
import { Footprints } from './icons';
import { sourceName, targetName } from './names';
import { act, live } from './status';

const keyOf = (target: BindingTarget): string =>
  'control' in target ? controlKey(target.control) : targetName(target);

export const bindingsOf = (target: BindingTarget): MidiBinding[] =>
  live().settings.bindings.filter((binding) => keyOf(binding.target) === keyOf(target));

export function isBeingLearnt(target: BindingTarget): boolean {
  const { learning } = live();
  return learning !== null && keyOf(learning) === keyOf(target);
}

export const learn = (target: BindingTarget | null): Promise<boolean> => act({ type: 'learn', target });

export const forget = ({ source }: MidiBinding): Promise<boolean> => act({ type: 'unbind', source });

export function bindingCommands(target: BindingTarget): UiCommand[] {
  return [
    {
      label: 'MIDI learn',
      hint: 'control' in target ? 'Then move a knob or a fader' : 'Then press a pedal',
      icon: Footprints,
      run: () => learn(target),
    },
    ...bindingsOf(target).map((binding) => ({
      label: `Forget ${sourceName(binding.source)}`,
      icon: Trash,
      run: () => forget(binding),
    })),
  ];
}

/** For the end of a mixer control's menu. */
export const learnCommands = (control: Control): MenuEntry[] => [SEPARATOR, ...bindingCommands({ control })];

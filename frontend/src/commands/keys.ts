import { keysOf } from './bindings';
import type { UiCommand } from './command';

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'shiftKey' | 'altKey'>;

/** A key press spelled as in a command's `keys`. */
export function keyName({ key, code, ctrlKey, shiftKey, altKey }: KeyPress): string {
  let name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  // On a Cyrillic or Greek layout, Ctrl+S is the key in the place of S.
  if (/^\P{ASCII}$/u.test(name) && code.startsWith('Key')) name = code.slice(3);
  // Whether a sign such as + needs Shift depends on the layout.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

const SIGNS: Partial<Record<string, string>> = { Left: '←', Right: '→', Up: '↑', Down: '↓', '-': '−' };

export const keyLabel = (name: string): string => name.replace(/\w+$|-$/, (key) => SIGNS[key] ?? key);

/** The key to show beside a command; empty if it has none. */
export const shownKey = (command: UiCommand): string => keyLabel(keysOf(command)[0] ?? '');

/** A control that stands for the command can have a `label` of its own. */
export function tooltip(command: UiCommand, label = command.label): string {
  const [key, { hint }] = [shownKey(command), command];
  return `${label}${key && ` (${key})`}${hint ? `\n${hint}` : ''}`;
}

/** Whether a text field needs this key for itself. */
export function isForTyping(name: string): boolean {
  return (
    !/^(Ctrl\+|(Shift\+)?F\d)/.test(name) ||
    /^Ctrl\+(Shift\+)?([ACVXYZ]|Left|Right|Up|Down|Home|End)$/.test(name)
  );
}

/** The user's own keys, which the engine keeps with the settings. */
import { engine } from '../engine/mirror.svelte';
import type { Settings } from '../engine/protocol';
import { idOf, type UiCommand } from './command';

export type Bindings = Settings['keyBindings'];

export function keysIn(bindings: Bindings, command: UiCommand): readonly string[] {
  if (command.passing) return [];
  const id = idOf(command);
  return (Object.hasOwn(bindings, id) ? bindings[id] : command.keys) ?? [];
}

export const keysOf = (command: UiCommand): readonly string[] => keysIn(engine.settings.keyBindings, command);

/** Only what differs from a command's usual keys is kept, so that the others follow later versions. */
export function rebound(bindings: Bindings, command: UiCommand, keys: readonly string[]): Bindings {
  const id = idOf(command);
  const others = Object.fromEntries(Object.entries(bindings).filter(([other]) => other !== id));
  return keys.join(' ') === (command.keys ?? []).join(' ') ? others : { ...others, [id]: [...keys] };
}

/** The commands that would lose one of `keys` to this one. Some share a key by design, and never apply together. */
export function rivals(
  bindings: Bindings,
  all: readonly UiCommand[],
  command: UiCommand,
  keys: readonly string[],
): UiCommand[] {
  const clashes = (other: UiCommand, key: string) =>
    keysIn(bindings, other).includes(key) && !(other.keys?.includes(key) && command.keys?.includes(key));
  return all.filter((other) => idOf(other) !== idOf(command) && keys.some((key) => clashes(other, key)));
}

/** Gives a command these keys, and takes them from its rivals. */
export function claimed(
  bindings: Bindings,
  all: readonly UiCommand[],
  command: UiCommand,
  keys: readonly string[],
): Bindings {
  const without = (held: Bindings, rival: UiCommand) =>
    rebound(
      held,
      rival,
      keysIn(held, rival).filter((key) => !keys.includes(key)),
    );
  return rebound(rivals(bindings, all, command, keys).reduce(without, bindings), command, keys);
}

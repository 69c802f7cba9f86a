import { layout } from '../app/layout.svelte';
import { panel } from '../pattern/panel.svelte';
import { playOrStop } from '../transport/commands';
import { isDragging } from '../ui/drag';
import { keysOf } from './bindings';
import { isEnabled } from './command';
import { isForTyping, keyName } from './keys';
import { allCommands } from './registry';

/** Runs the command of a key that no control has used. */
export function dispatchKey(event: KeyboardEvent): void {
  const target = event.target;
  if (event.defaultPrevented || !(target instanceof Element) || document.querySelector('dialog[open]'))
    return;
  const name = keyName(event);
  const typing = target instanceof HTMLInputElement;
  if (typing && isForTyping(name)) return;
  // An edit in the middle of a drag would change the song under its preview.
  if (isDragging() && !keysOf(playOrStop).includes(name)) return;
  // Enter presses the focused button; Space is always the transport's.
  if (name === 'Enter' && target instanceof HTMLButtonElement) return;

  const inTimeline =
    !layout.settingsOpen && !layout.stageOpen && !panel.fillsWindow && target.closest('aside') === null;
  const keyed = allCommands()
    .map(({ command }) => command)
    .filter((command) => keysOf(command).includes(name));
  const local = keyed.filter(({ within }) => within && target.closest(within));
  const bound = local.length > 0 ? local : keyed.filter((it) => !it.within && (inTimeline || !it.inTimeline));
  if (bound.length === 0) return;
  event.preventDefault();
  // What has been typed is committed first, so that Save includes it.
  if (typing && !bound.some((it) => it.movesFocus)) target.blur();
  // Delete, for one, is both a region's and a section's.
  const command = bound.find(isEnabled);
  if (command && (!event.repeat || command.repeats)) command.run();
}

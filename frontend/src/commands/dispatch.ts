import { layout } from '../app/layout.svelte';
import { isDragging } from '../ui/drag';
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
  if (isDragging() && name !== 'Space') return;
  // Enter presses the focused button; Space is always the transport's.
  if (name === 'Enter' && target instanceof HTMLButtonElement) return;

  const inTimeline = !layout.settingsOpen && target.closest('aside') === null;
  const found = allCommands().find(({ command }) => command.keys?.includes(name));
  if (!found || (found.command.inTimeline && !inTimeline)) return;
  event.preventDefault();
  // What has been typed is committed first, so that Save includes it.
  if (typing) target.blur();
  if (isEnabled(found.command) && (!event.repeat || found.command.repeats)) found.command.run();
}

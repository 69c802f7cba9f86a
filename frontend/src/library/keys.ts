import { isEnabled, type UiCommand } from '../commands/command';
import { keyName } from '../commands/keys';
import { stepInList } from '../ui/list-keys';
import { browser } from './browser.svelte';
import { addAtPlayhead, deleteOwn, favourite, showFamily } from './commands';

const IN_LIST: Partial<Record<string, UiCommand>> = { F: favourite, Right: showFamily, Delete: deleteOwn };

/** The keys that work in the search box as well as in the list. */
export function searchKey(event: KeyboardEvent): void {
  browser.cursor = stepInList(event, browser.cursor, browser.total ?? 0);
  if (event.key !== 'Enter') return;
  event.preventDefault();
  void browser.caughtUp().then(() => addAtPlayhead.run());
}

export function listKey(event: KeyboardEvent): void {
  if (event.key === 'Enter' && event.target instanceof HTMLButtonElement) return;
  const name = keyName(event);
  const command = IN_LIST[name];
  if (name === 'Home') browser.cursor = 0;
  else if (name === 'End') browser.cursor = Math.max(0, (browser.total ?? 0) - 1);
  else if (name === 'Left') browser.leaveFamily();
  else if (!command) return searchKey(event);
  else if (isEnabled(command) && !event.repeat) command.run();
  event.preventDefault();
}

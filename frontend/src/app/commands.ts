import { toggle, type UiCommand } from '../commands/command';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import { messages } from '../messages/messages.svelte';
import { panel } from '../pattern/panel.svelte';
import { Keyboard, PanelLeft, PanelRight, Search, Settings } from '../ui/icons';
import { layout, type SidePanelState } from './layout.svelte';
import { focusPanel } from './panel-focus';

/** A mixer that fills the window makes way for the panel. */
function showPanel(about: Parameters<typeof toggle>[0], { open }: SidePanelState): UiCommand {
  return toggle(
    about,
    () => open.value && !panel.fillsWindow,
    (on) => {
      open.value = on;
      if (on) panel.fillsWindow = false;
    },
  );
}

export const showLibrary = showPanel(
  { label: 'Library panel', icon: PanelLeft, keys: ['Ctrl+1'] },
  layout.library,
);

export const showKit = showPanel({ label: 'Kit panel', icon: PanelRight, keys: ['Ctrl+2'] }, layout.kit);

export const openSettings = toggle(
  {
    label: 'Settings',
    hint: 'Connections, outputs, MIDI, line-up and keys',
    icon: Settings,
    keys: ['Ctrl+,'],
  },
  () => layout.settingsOpen,
  (open) => (layout.settingsOpen = open),
);

export const changeKeys: UiCommand = {
  label: 'Change the keys…',
  icon: Keyboard,
  run() {
    layout.settingsPage.value = 'Keys';
    layout.settingsOpen = true;
  },
};

export const searchCommands: UiCommand = {
  label: 'Search commands',
  icon: Search,
  keys: ['Ctrl+K'],
  run: () => (layout.dialog = 'commands'),
};

export const openMenuBar: UiCommand = {
  label: 'Go to the menus',
  keys: ['F10'],
  run: () => document.querySelector<HTMLElement>('[role="menubar"] button')?.click(),
};

export const nextPanel: UiCommand = {
  label: 'Go to the next panel',
  keys: ['F6'],
  movesFocus: true,
  run: () => focusPanel(1),
};

export const previousPanel: UiCommand = {
  label: 'Go to the previous panel',
  keys: ['Shift+F6'],
  movesFocus: true,
  run: () => focusPanel(-1),
};

export const dismissMessages: UiCommand = {
  label: 'Dismiss the messages',
  keys: ['F4'],
  get enabled() {
    return messages.shown.length > 0 || engine.runtime.lastError !== null;
  },
  run() {
    messages.shown = [];
    return send({ type: 'dismissError' });
  },
};

import { toggle, type UiCommand } from '../commands/command';
import { Keyboard, PanelLeft, PanelRight, Search, Settings } from '../ui/icons';
import { layout } from './layout.svelte';

export const showLibrary = toggle(
  { label: 'Library panel', icon: PanelLeft, keys: ['Ctrl+1'] },
  () => layout.library.open.value,
  (open) => (layout.library.open.value = open),
);

export const showKit = toggle(
  { label: 'Kit panel', icon: PanelRight, keys: ['Ctrl+2'] },
  () => layout.kit.open.value,
  (open) => (layout.kit.open.value = open),
);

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

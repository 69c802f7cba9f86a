import { layout } from '../../app/layout.svelte';
import { toggle, type UiCommand } from '../../commands/command';
import { Grid3x3, PanelBottom } from '../../ui/icons';
import { focusSteps, panel, showTab } from '../panel.svelte';

export const showEditor = toggle(
  { label: 'Editor panel', hint: 'The step editor, the mixer and feel', icon: PanelBottom, keys: ['Ctrl+3'] },
  () => panel.open.value,
  (open) => (panel.open.value = open),
);

export const editPattern: UiCommand = {
  label: 'Edit the pattern',
  hint: 'Goes to the steps of the selected region',
  icon: Grid3x3,
  keys: ['E'],
  run() {
    layout.settingsOpen = false;
    showTab('pattern');
    return focusSteps();
  },
};

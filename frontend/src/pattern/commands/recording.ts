import { layout } from '../../app/layout.svelte';
import { toggle } from '../../commands/command';
import { send } from '../../engine/client';
import { Circle, Keyboard, Magnet } from '../../ui/icons';
import { editor } from '../editor.svelte';
import { showTab } from '../panel.svelte';
import { recorder } from '../recorder.svelte';
import { addEmpty } from './pattern';

async function beginTake(): Promise<void> {
  if (!editor.placed && !(await addEmpty('groove'))) return;
  const { regionId } = editor;
  if (regionId === undefined) return;
  layout.settingsOpen = false;
  showTab('pattern');
  // A field would take the drums' keys for typing.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  editor.open();
  editor.showVariant(editor.playedVariant);
  await send({ type: 'record', regionId, division: recorder.quantizes.value ? editor.division : null });
}

export const record = toggle(
  {
    label: 'Record',
    hint: 'Loops the selected region, or a new one, and adds what you play on MIDI pads or the keyboard',
    icon: Circle,
    keys: ['Ctrl+R'],
  },
  () => recorder.isRecording,
  (on) => (on ? beginTake() : send({ type: 'stopRecording' })),
);

export const quantizeTakes = toggle(
  { label: 'Quantize while recording', hint: 'Puts each stroke on the step editor’s grid', icon: Magnet },
  () => recorder.quantizes.value,
  (on) => (recorder.quantizes.value = on),
  () => !recorder.isRecording,
);

export const playFromKeyboard = toggle(
  {
    label: 'Play drums from the keyboard',
    hint: 'Each row shows its key. Shift plays an accent',
    icon: Keyboard,
    keys: ['Ctrl+Shift+K'],
  },
  () => recorder.playsFromKeyboard,
  (on) => (recorder.playsFromKeyboard = on),
);

import { toggle } from '../../commands/command';
import { send } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import { selection } from '../../timeline/selection.svelte';
import { Circle } from '../../ui/icons';

export const record = toggle(
  { label: 'Record', icon: Circle, keys: ['Ctrl+R'] },
  () => engine.runtime.recording !== null,
  (on) => {
    const regionId = selection.region?.region.id;
    return send(on && regionId ? { type: 'record', regionId, division: 16 } : { type: 'stopRecording' });
  },
);

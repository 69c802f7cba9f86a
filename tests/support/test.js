import { test as plainTest } from 'vitest';
import { until } from './processes.js';
import { Rig } from './rig.js';

export const test = plainTest.extend({
  async rig({ task }, use) {
    const rig = new Rig();
    await use(rig);
    if (task.result?.state === 'fail') await rig.keepEvidence(task.name);
    await rig.stop();
  },

  /** The window, on the demo song, with a server. */
  async app({ rig }, use) {
    await rig.startJack();
    const app = await rig.open();
    await until('the window to join JACK', async () => (await app.text('Output')).startsWith('JACK'));
    await use(app);
  },
});

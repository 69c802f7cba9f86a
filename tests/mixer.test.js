import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { addEffect, insertsOf, offered, openPlainMixer, pick } from './support/mixer.js';
import { test } from './support/test.js';

/** The first kick and hat of a song at 120 bpm. */
const OPENING = 6000;

test('strips are heard, metered and worked by pointer and keys', async ({ rig, app }) => {
  await app.songOfBars(2);
  await openPlainMixer(app);
  await app.kitLoaded();
  const strips = () => app.names('[data-strip]');
  expect(await strips()).toEqual(['Kick', 'Snare', 'Closed hat', 'Master'].map((it) => `${it} strip`));
  async function heard(port = 'out_l') {
    await app.click('Stop', 'Stop');
    return peak(await rig.listen(0, OPENING, `backbeat:${port}`));
  }

  await app.click('Solo Kick strip');
  await expect.poll(() => app.names('.silenced')).toEqual(['Snare strip', 'Closed hat strip']);
  const kick = await heard();
  await expect
    .poll(async () => 10 ** (parseFloat((await app.text('Kick peak')).replace('−', '-')) / 20))
    .toBeGreaterThan(kick * 0.98);
  await app.fill('Kick fader in dB', '-6');
  await expect.poll(async () => (await heard()) / kick).toBeCloseTo(0.5, 1);

  const fader = await app.find('Kick fader');
  await app.hold(fader, { x: fader.x, y: fader.y + 30 });
  await expect.poll(() => app.text('Kick fader in dB')).not.toBe('−6.0');
  await app.press('Escape');
  await app.release();
  await expect.poll(() => app.text('Kick fader in dB')).toBe('−6.0');
  await app.drag(fader, { x: fader.x, y: fader.y - 200 });
  await expect.poll(() => app.text('Kick fader in dB')).toBe('+12.0');
  await heard();
  await app.click('Kick peak, clipped');
  await app.find('Kick peak');
  await expect.poll(() => app.text('True peak')).toMatch(/^\+\d/);
  await app.press('Ctrl+z');
  await expect.poll(() => app.text('Kick fader in dB')).toBe('−6.0');

  await app.click('Clear the strips’ solos', 'Kick fader');
  await app.press('Right', 'Down', 'Down', 'm', 'i');
  await expect.poll(() => app.attribute('Invert Snare strip', 'aria-pressed')).toBe('true');
  expect(await app.text('Snare fader in dB')).toBe('−2.0');
  expect(await app.names('.silenced')).toEqual(['Snare strip']);
  await app.click('[title="Every drum, and the buses"]');
  await expect.poll(async () => (await strips()).length).toBeGreaterThan(40);
});

test('buses take routes and sends but never a cycle, and inserts move, all of which is saved', async ({
  rig,
  app,
}) => {
  await app.songOfBars(1);
  await openPlainMixer(app);
  await app.press('Shift+x');
  /** A new bus's name is selected already. */
  async function nameBus(name) {
    await app.find('Bus name');
    await app.type(name);
    await app.press('Enter');
  }
  await app.click('Kick destination', 'New group');
  await nameBus('<i>low');
  await expect.poll(() => app.text('Kick destination')).toBe('<i>low');
  await app.click('Add a send to <i>low', 'New effect bus');
  await nameBus('hall');
  await app.click('hall destination');
  expect(await offered(app)).toEqual(['Master', 'New group']);
  await app.press('Escape');

  const send = await app.find('<i>low send to hall');
  await app.drag(send, { x: send.x + 30, y: send.y });
  await app.click(send, 'Before the fader');
  await expect.poll(() => app.text('<i>low send to hall')).toContain('PRE');

  for (const name of ['Reverb', 'Saturation', 'Delay']) await addEffect(app, 'hall', name);
  await app.press('Alt+Up', 'b');
  await expect.poll(() => app.attribute('Bypass Delay on hall', 'aria-pressed')).toBe('true');
  expect(await insertsOf(app, 'hall')).toEqual(['Reverb', 'Delay', 'Saturation']);
  const first = await app.find('Reverb on hall');
  await app.drag('Saturation on hall', { x: first.x, y: first.top + 2 });
  await expect.poll(() => insertsOf(app, 'hall')).toEqual(['Saturation', 'Reverb', 'Delay']);
  await app.drag('Saturation on hall', 'Add an effect to Snare');
  await expect.poll(() => insertsOf(app, 'Snare')).toEqual(['Saturation']);
  await app.press('Delete');
  await expect.poll(() => insertsOf(app, 'Snare')).toEqual([]);

  await app.saveAs(`${rig.home}/song`);
  const [low, hall] = rig.json('song/project.json').mixer.buses;
  expect(low.strip.sends).toEqual([{ busId: hall.id, gain: expect.closeTo(0.6, 1), preFader: true }]);
  expect(hall.strip.effects).toMatchObject([
    { kind: 'reverb', parameters: { mix: 100 } },
    { kind: 'delay', bypassed: true },
  ]);

  await app.rightClick('Choose <i>low strip');
  await app.click('Remove bus');
  await expect.poll(() => app.text('Kick destination')).toBe('Master');
  await app.click('Mix presets', 'Big mix');
  await expect.poll(() => app.names('[data-strip]')).not.toContain('hall strip');
  await app.press('Ctrl+z');
  await app.find('hall strip');
});

test('a plugin is found, stands in for the sampler, and is marked once it is missing', async ({
  rig,
  app,
}) => {
  await app.songOfBars(1);
  await openPlainMixer(app);
  await app.click('Add a bus', 'Play through an instrument plugin…');
  await pick(app, 'MDA DX10');
  await app.find('MDA DX10 on MDA DX10');
  await expect.poll(() => app.text('.plugin')).toContain('MDA DX10 plays in place of this kit');
  await app.click('Play through the sampler');
  await expect.poll(() => app.all('MDA DX10 strip')).toEqual([]);

  await addEffect(app, 'Master', 'Limiter');
  await expect.poll(() => app.text('Latency')).toMatch(/^\d+\.\d ms$/);
  await addEffect(app, 'Snare', 'MDA Overdrive');
  await app.saveAs(`${rig.home}/song`);
  await app.stop();
  const file = `${rig.home}/song/project.json`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/lv2:[^"]+/, 'lv2:urn:backbeat:gone'));
  const reopened = await rig.open(`${rig.home}/song`);
  if ((await reopened.all('Strips')).length === 0) await reopened.press('x');
  await reopened.find('MDA Overdrive on Snare, missing');
});

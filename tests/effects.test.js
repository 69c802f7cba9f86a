import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { addEffect } from './support/mixer.js';
import { test } from './support/test.js';

test('an effect’s panel is typed in, dragged and given a preset, and is heard', async ({ rig, app }) => {
  await app.songOfBars(1);
  await app.usePlainMix();
  await app.press('Shift+x');
  await app.kitLoaded();
  async function heard() {
    await app.click('Stop', 'Stop');
    return peak(await rig.listen(0, 6000));
  }
  const plain = await heard();

  await addEffect(app, 'Master', 'EQ');
  await app.fill('Output value', '-12');
  await expect.poll(async () => (await heard()) / plain).toBeCloseTo(0.25, 1);
  const band = await app.find('[role="slider"][aria-label="Bell 2"]');
  const before = band.attributes['aria-valuetext'];
  const shown = () => app.attribute('[role="slider"][aria-label="Bell 2"]', 'aria-valuetext');
  await app.drag(band, { x: band.x + 60, y: band.y - 30 });
  await expect.poll(shown).toMatch(/Hz, \+[1-9]/);
  await app.press('Ctrl+z');
  await expect.poll(shown).toBe(before);
  await app.click('Effect on');
  await expect.poll(async () => (await heard()) / plain).toBeCloseTo(1, 1);

  await addEffect(app, 'Snare', 'Compressor');
  const knob = await app.find('Threshold');
  await app.hold(knob, { x: knob.x, y: knob.y + 40 });
  await expect.poll(() => app.text('Threshold value')).toBe('−30.0 dB');
  await app.press('Escape');
  await app.release();
  await expect.poll(() => app.text('Threshold value')).toBe('−18.0 dB');
  await app.click('Preset', 'Snare: smack', 'Side-chain', '[id="menu"] [aria-label="Kick"]');
  await expect.poll(() => app.text('Side-chain')).toBe('Key: Kick');
  expect(await app.text('Preset')).toBe('Snare: smack');
});

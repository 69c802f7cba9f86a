import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fingerprint, gainAt, writeWav } from './support/audio.js';
import { dropFile } from './support/desktop.js';
import { test } from './support/test.js';

const BEAT = 24000;

test('kits are found, reported on, guessed from a folder and saved', async ({ rig, app }) => {
  const [sample, sfz, shots] = [fingerprint(), `${rig.home}/sfz`, `${rig.home}/shots`];
  for (const folder of [sfz, shots]) mkdirSync(folder);
  for (const name of ['kick', 'snare', 'hihat']) writeWav(`${sfz}/${name}.wav`, sample);
  writeFileSync(
    `${sfz}/<b>Attic.sfz`,
    `<region> key=36 sample=kick.wav <region> key=38 sample=snare.wav cutoff=900
     <region> key=42 sample=hihat.wav volume=-90 <region> key=49 sample=gone.wav`,
  );
  await app.songOfBars(1);
  await app.usePlainMix();
  await app.click('Drum kit', 'Browse kits…', 'Look for kits again', 'Search kits');
  await app.type('attic');
  await expect.poll(() => app.names('[id^="found-kit-"]')).toEqual(['<b>Attic']);
  await app.press('Enter');
  await expect.poll(() => app.text('Drum kit')).toBe('<b>Attic');
  await expect.poll(() => app.messages()).toContain('The master is now at −6 dB');
  await expect
    .poll(async () => gainAt(await rig.listen(BEAT, BEAT + sample.length), 0, sample))
    .toBeGreaterThan(0.3);
  await app.click('More for the kit', 'About this kit…');
  await expect.poll(() => app.text('Missing files')).toContain('gone.wav');
  expect(await app.text('What was ignored')).toContain('cutoff');
  await app.click('Close', 'Hear Snare', 'Reverse the sound');
  await expect.poll(() => app.attribute('Reverse the sound', 'aria-pressed')).toBe('true');
  await app.click('Restore the kit’s sound');
  await expect.poll(() => app.attribute('Reverse the sound', 'aria-pressed')).not.toBe('true');
  expect(await app.text('Chosen drum')).toContain('snare.wav');

  for (const name of ['kick_v1', 'kick_v2', 'snare', 'thing']) writeWav(`${shots}/${name}.wav`, sample);
  let moves = 0;
  await dropFile(shots, await app.at(4), rig.env, () => (moves += 1) > 4);
  await expect.poll(() => app.text('Guessed drums')).toContain('2 layers');
  await app.evaluate(() => document.querySelector('[aria-label="Role of Thing"]').focus());
  await app.type('cow');
  await app.click('Load this kit');
  await expect.poll(() => app.attribute('Hear Cowbell', 'title')).toContain('thing.wav');
  expect(await app.messages()).not.toContain('lacks');

  await app.click('More for the kit', 'Save kit…');
  await app.find('Kit name');
  await app.type('mine');
  await app.press('Enter');
  await expect.poll(() => rig.json('.local/share/backbeat/kits/mine/kit.json')?.name).toBe('mine');
  await app.click('Drum kit', 'Boom');
  await expect.poll(() => app.text('Drum kit')).toBe('Boom');
  await app.click('Drum kit', 'mine');
  await expect.poll(() => app.attribute('Hear Cowbell', 'title')).toContain('thing.wav');
});

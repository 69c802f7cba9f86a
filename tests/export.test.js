import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { peak, readWav } from './support/audio.js';
import { answerFileDialog } from './support/desktop.js';
import { test } from './support/test.js';

const RESULT = 'Export result';

test('a section goes out as a normalised loop with stems, and the choices are kept', async ({ rig, app }) => {
  const [, section] = await app.sections();
  const [name, start, length] = section.split(', ');
  await app.press('Ctrl+e');
  await app.click('One section', `${name}, ${start}`, 'Seamless loop', '44.1 kHz', 'Normalise');
  await app.fill('Loudness target', 'loud');
  expect(await app.text('[role="alert"]')).toContain('not a number');
  await app.fill('Loudness target', '27');
  await app.click('By drum', 'Mono stems', 'Click stem', 'Export…');
  await answerFileDialog('Export audio', `${rig.home}/part`);
  await expect.poll(() => app.text(RESULT)).toMatch(/“part stems”.*−27\.0 LUFS.*−\d+\.\d dBTP/);

  const mix = readWav(`${rig.home}/part.wav`);
  const beats = 4 * parseInt(length);
  const [bpm] = (await app.tempos())[0].match(/[\d.]+/);
  expect(Math.abs(mix.left.length - (beats * 60 * 44100) / Number(bpm))).toBeLessThanOrEqual(1);
  const stems = readdirSync(`${rig.home}/part stems`);
  expect(stems).toEqual(expect.arrayContaining(['Kick.wav', 'Snare.wav', 'Click.wav']));
  for (const stem of stems) {
    const { channels, left } = readWav(`${rig.home}/part stems/${stem}`);
    expect([channels, left.length, peak(left) > 0], stem).toEqual([1, mix.left.length, true]);
  }
  await app.click('.report [aria-label="Dismiss"]');
  expect(await app.all(RESULT)).toEqual([]);

  writeFileSync(`${rig.home}/part.wav`, 'old');
  await app.press('Ctrl+e');
  expect(await app.attribute('Seamless loop', 'aria-checked')).toBe('true');
  await app.click('Export…');
  await answerFileDialog('Export audio', `${rig.home}/part`);
  await app.find('Replace “part.wav” and the stems in “part stems”?');
  await app.click('Cancel');
  expect(readFileSync(`${rig.home}/part.wav`, 'utf8')).toBe('old');

  await app.press('Ctrl+e');
  await app.click('96 kHz', 'MP3', 'None');
  expect(await app.attribute('48 kHz', 'aria-pressed')).toBe('true');
  await app.fill('Loudness target', '-3');
  await app.click('Export…');
  await answerFileDialog('Export audio', `${rig.home}/part`);
  await expect.poll(() => app.text(RESULT)).toMatch(/part\.mp3.*−1\.0 dBTP.*short of its loudness target/);
  expect(readFileSync(`${rig.home}/part.mp3`).readUInt16BE(0)).toBe(0xfffb);
});

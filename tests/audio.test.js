import { readFileSync, renameSync } from 'node:fs';
import { expect } from 'vitest';
import { fingerprint, gainAt, RATE, readWav, writeWav } from './support/audio.js';
import { answerFileDialog, dropFile } from './support/desktop.js';
import { test } from './support/test.js';

const LANE = '[data-audio-track]';
const SELECTED = '.clip[aria-selected="true"]';
const MARK = fingerprint();

/** Eight seconds, which are four bars of a new song, with the mark at the start of each second. */
function writeDemo(path) {
  const sound = new Float32Array(8 * RATE);
  for (let second = 0; second < 8; second += 1) sound.set(MARK, second * RATE);
  writeWav(path, sound);
}

const clips = (app) => app.names('.clip');

async function exported(app, path) {
  await app.click('Export…');
  await answerFileDialog('Export audio', path);
  await expect.poll(() => app.text('Export result')).toContain(path.split('/').at(-1));
  return readWav(path).left;
}

test('a dropped file is moved, trimmed, faded and split, and exported as it is shown', async ({
  rig,
  app,
}) => {
  writeDemo(`${rig.home}/<b>demo.wav`);
  await app.newSong();
  const dropped = '<b>demo, audio, bar 2, 0:08.0';
  const isShown = async () => (await clips(app)).includes(dropped);
  await dropFile(`${rig.home}/<b>demo.wav`, await app.at(2.1), rig.env, isShown);
  await app.did('add audio');
  await expect.poll(() => app.names(SELECTED)).toEqual([dropped]);
  await expect
    .poll(async () => (await app.all('.clip .wave')).map((it) => it.bottom - it.top > 10))
    .toEqual([true]);

  await app.drag(await app.at(3.5, LANE), await app.at(4.6, LANE));
  await app.did('move clip');
  await app.drag('.clip .edge.start', await app.at(4.1, LANE));
  await expect.poll(() => clips(app)).toEqual(['<b>demo, audio, bar 4, 0:06.0']);
  await app.did('trim clip');
  const handle = await app.find('.clip .fade.start');
  await app.drag(handle, { x: handle.x + 30, y: handle.y });
  await app.did('fade clip');
  expect(parseFloat(await app.text('Fade in'))).toBeGreaterThan(0.5);
  await app.fill('Fade in', '2');
  await app.fill('Clip gain', '-6');
  await app.did('set clip gain');

  await app.rightClick(await app.at(6.1, LANE));
  await app.click('Split here');
  await expect.poll(() => app.names(SELECTED)).toEqual(['<b>demo, audio, bar 6, 0:02.0']);
  await app.press('Ctrl+Right', 'Alt+Right');
  await expect.poll(() => app.text('Clip start')).toBe('0:12.010');
  await app.press('Delete');
  await app.did('delete clip');
  await app.press('Ctrl+z');
  await expect.poll(() => clips(app)).toHaveLength(2);

  await app.press('Ctrl+e');
  const mix = await exported(app, `${rig.home}/mix.wav`);
  const levels = [5, 7, 8, 11, 13.01].map((second) => gainAt(mix, Math.round(second * RATE), MARK));
  [0, 0.36, 0.5, 0, 0.5].forEach((due, index) => expect(levels[index]).toBeCloseTo(due, 2));
});

test('an audio track has a strip, can be left out of an export, and its file can be found again', async ({
  rig,
  app,
}) => {
  writeDemo(`${rig.home}/demo.wav`);
  await app.click('Add audio file…');
  await answerFileDialog('Add audio', `${rig.home}/demo.wav`);
  await app.find('.clip .wave');
  await app.press('Shift+s');
  await expect.poll(() => app.attribute('Solo demo', 'aria-pressed')).toBe('true');
  expect(await app.attribute('Solo Drums', 'aria-pressed')).toBe('false');
  await app.press('x');
  expect((await app.find('Solo demo strip')).attributes['aria-pressed']).toBe('true');

  await app.press('Ctrl+e');
  await app.click('Export demo', 'Cancel');
  await expect.poll(() => app.attribute('Include demo in export', 'aria-pressed')).toBe('false');
  await app.saveAs(`${rig.home}/song`);
  const [track] = JSON.parse(readFileSync(`${rig.home}/song/project.json`, 'utf8')).audioTracks;
  expect(track).toMatchObject({ inExport: false, strip: { solo: true }, clips: [{ lengthSeconds: 8 }] });

  renameSync(`${rig.home}/demo.wav`, `${rig.home}/moved.wav`);
  await app.click('Locate demo.wav');
  await answerFileDialog('Locate demo.wav', `${rig.home}/moved.wav`);
  await app.find('.clip .wave');
  expect((await clips(app))[0]).toContain('moved, audio, bar 1');
});

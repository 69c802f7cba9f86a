import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from './support/test.js';

const ROWS = '[data-pattern]';
const LIT = '[aria-label="Tapped steps"] [aria-pressed="true"]';
const first = async (app) => (await app.names(ROWS))[0];

/** A song with one clip: eight bars of kick and snare at 100 bpm, after 0.9 seconds. */
async function songWithTake(rig) {
  const [folder, rate, seconds] = [`${rig.home}/song`, 22050, 20.1];
  const sound = new Float32Array(rate * seconds);
  for (let bar = 0; bar < 8; bar += 1)
    for (const beat of [0, 1, 2, 2.5, 3]) {
      const start = Math.round(rate * (0.9 + 0.6 * (4 * bar + beat)));
      for (let frame = 0; frame < 4000; frame += 1)
        sound[start + frame] +=
          0.5 * Math.sin(beat % 2 === 1 ? frame * frame : frame / 60) * Math.exp(-frame / 700);
    }
  const header = Buffer.from(`RIFF----WAVEfmt ${'-'.repeat(20)}data----`);
  const fields = {
    4: 36 + sound.byteLength,
    16: 16,
    20: 0x1_0003,
    24: rate,
    28: 4 * rate,
    32: 0x20_0004,
    40: sound.byteLength,
  };
  for (const [at, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(at));
  mkdirSync(folder);
  writeFileSync(`${folder}/Guitar.wav`, Buffer.concat([header, Buffer.from(sound.buffer)]));
  const clip = { id: 'take', path: 'Guitar.wav', startSeconds: 0, lengthSeconds: seconds };
  const song = {
    fileFormatVersion: 1,
    tempoMap: [{ atTick: 0, bpm: 120 }],
    meterMap: [{ atTick: 0, numerator: 4, denominator: 4 }],
    ...{ instruments: [], patterns: [], tracks: [] },
    audioTracks: [{ id: 'guitar', name: 'Guitar', clips: [clip] }],
  };
  writeFileSync(`${folder}/project.json`, JSON.stringify(song));
  return folder;
}

test('the library is ranked by steps, by taps, and by a region', async ({ app }) => {
  await app.newSong();
  await app.click('Tap to find', 'Kick, bar 1, step 1', 'Snare, bar 1, step 5', 'Kick, bar 1, step 9');
  await app.press('Right', 'Right', 'Enter', 'Down', 'Right', 'Right', 'Enter');
  await expect.poll(() => first(app)).toBe('Straight 8s, Rock · Verse · 4/4, 100% alike');
  await app.drag(ROWS, await app.at(1.2));
  await expect.poll(async () => (await app.regions()).join()).toContain('Straight 8s');

  await app.click('Clear the taps');
  await expect.poll(() => app.names(LIT)).toEqual([]);
  const tap = (value) => [
    { type: 'keyDown', value },
    { type: 'keyUp', value },
    { type: 'pause', duration: 350 },
  ];
  await app.keyboard([...'asasas'].flatMap(tap));
  await expect.poll(() => app.text('What was tapped')).toMatch(/^6 taps, at about \d+ bpm$/);
  expect(await app.regions()).toHaveLength(1);

  await app.click('Tap to a click');
  await expect.poll(() => app.attribute('Tap to a click', 'aria-pressed')).toBe('true');
  await app.click('Tap the snare');
  await expect.poll(() => app.names(LIT)).toEqual([expect.stringContaining('Snare, bar 1')]);
  expect(await app.attribute('Tap to a click', 'aria-pressed')).toBe('true');

  await app.click('.region');
  await app.press('Shift+l');
  await expect.poll(() => app.text('Ranked by')).toBe('Like Straight 8s');
  await expect.poll(() => first(app)).toMatch(/^Straight 8s.*100% alike$/);
  await app.press('Down');
  await app.click('Library menu', 'More like this');
  await expect.poll(() => app.text('Ranked by')).not.toBe('Like Straight 8s');
  await app.click('Stop ranking by likeness');
  await expect.poll(() => first(app)).toBe('Straight 8s, Rock · Verse · 4/4');
});

test('a clip gives the song its tempo, and suggests grooves', async ({ rig }) => {
  const app = await rig.open(await songWithTake(rig));
  const outcome = () => app.text('What will change');
  await app.click('[data-clip="take"]');
  await app.press('Ctrl+Shift+t');
  await expect.poll(outcome).toMatch(/^One tempo, 100 bpm. The clip moves 1.5\d s later.* is bar 2.$/);
  await app.click('Double');
  await expect.poll(outcome).toContain('200 bpm');
  await app.click('Halve', 'A beat later');
  await expect.poll(outcome).toMatch(/100 bpm. The clip moves 0.9\d s later/);
  await app.fill('Tempo found', 'fast');
  await expect.poll(() => app.text('[role="alert"].warning')).toContain('not a tempo from 40 to 320');
  await app.click('Listen with a click');
  await expect.poll(() => app.attribute('Listen with a click', 'aria-pressed')).toBe('true');
  await app.click('Cancel');
  await expect.poll(() => app.all('[aria-label="First downbeat"]')).toEqual([]);
  expect((await app.tempos()).join()).toContain('120');
  expect(await app.attribute('Metronome', 'aria-pressed')).toBe('false');

  await app.press('Ctrl+Shift+t');
  await app.click('.primary');
  await app.did('match tempo');
  expect(await app.tempos()).toEqual([expect.stringContaining('100')]);
  await app.click('Audio menu', 'Suggest grooves');
  await expect.poll(() => app.text('Ranked by')).toBe('For Guitar');
  await expect.poll(() => first(app)).toMatch(/4\/4, [6-9]\d% alike$/);
});

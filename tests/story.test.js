import { expect } from 'vitest';
import { fingerprint, gainAt, peak, readWav, writeWav } from './support/audio.js';
import { answerFileDialog, dropFile, windowTitle } from './support/desktop.js';
import { test } from './support/test.js';

/** Frames at 120 BPM and 48 kHz. */
const [SIXTEENTH, BEAT, BAR] = [6000, 24000, 96000];
const FILL = 672000;

test('a newcomer arranges a song, hears it under another program’s transport, saves and exports it', async ({
  rig,
  app,
}) => {
  await app.newSong();
  await app.usePlainMix();
  await app.drag(await app.pattern('rock-straight-8s'), await app.at(1.2));
  await expect.poll(() => app.nextUndo()).toContain('add');
  await app.drag('.groove .edge.end', await app.at(9.1));
  await expect.poll(() => app.nextUndo()).toContain('resize');
  await app.drag(await app.pattern('fill-snare-toms'), await app.at(8.6));
  await expect.poll(() => app.nextUndo()).toContain('add');
  await app.drag('Meter block 3/4', await app.at(9.2, 'Meter lane'));
  await expect.poll(() => app.nextUndo()).toContain('meter');
  expect(await app.regions()).toEqual([
    'Straight 8s, groove, bar 1, 8 bars',
    'Snare and toms, fill, bar 8, 1 bar',
  ]);
  expect(await app.meters()).toEqual(['Meter 4/4, bar 1', 'Meter 3/4, bar 9']);

  const [sample, sampleFile] = [fingerprint(), `${rig.home}/my snare.wav`];
  writeWav(sampleFile, sample);
  await dropFile(sampleFile, await app.find('Hear Snare'), rig.env, async () =>
    (await app.names('.target')).includes('Snare'),
  );
  await expect.poll(() => app.text('Chosen drum')).toContain('my snare.wav');
  await expect.poll(() => app.text('Chosen drum')).toContain('0.05 s');
  await app.kitLoaded();

  const heard = await rig.listen(0, 8 * BAR + BEAT);
  // The groove's backbeats, then the fill's four sixteenths. A frame off, the sample would not be found.
  const backbeats = Array.from({ length: 14 }, (_, index) => (2 * index + 1) * BEAT);
  const roll = [0, 1, 2, 3].map((index) => FILL + index * SIXTEENTH);
  const snares = [];
  for (let frame = 0; frame < heard.length; frame += SIXTEENTH) {
    if (gainAt(heard, frame, sample) > 0.25) snares.push(frame);
  }
  expect(snares).toEqual([...backbeats, ...roll]);
  expect(gainAt(heard, FILL, sample)).toBeCloseTo(1, 1);
  expect(peak(heard.subarray(0, SIXTEENTH)), 'the first kick').toBeGreaterThan(0.1);
  await expect.poll(() => app.text('Position')).toMatch(/^9\./);
  expect(await app.text('Meter')).toBe('3/4');

  expect(await windowTitle()).toBe('• Untitled – Backbeat');
  await app.press('Ctrl+s');
  await answerFileDialog('Save song', `${rig.home}/First song`);
  await expect.poll(windowTitle).toBe('First song – Backbeat');
  const song = rig.json('First song/project.json');
  expect(song.tracks[0].regions).toMatchObject([
    { type: 'groove', startTick: 0, lengthTicks: 30720 },
    { type: 'fill', startTick: 26880, lengthTicks: 3840 },
  ]);
  expect(song.meterMap).toMatchObject([
    { atTick: 0, numerator: 4, denominator: 4 },
    { atTick: 30720, numerator: 3, denominator: 4 },
  ]);
  expect(song.instruments.find(({ role }) => role === 'snare').layers).toMatchObject([
    { samplePaths: [expect.stringMatching(/my snare\.wav$/)] },
  ]);

  await app.click('Export audio…', 'Export…');
  await answerFileDialog('Export audio', `${rig.home}/mix`);
  await expect.poll(() => app.messages()).toContain(`audio to ${rig.home}/mix.wav`);
  const { left, ...format } = readWav(`${rig.home}/mix.wav`);
  expect(format).toEqual({ channels: 2, rate: 48000, bits: 24 });
  expect(left.length).toBeGreaterThanOrEqual(8 * BAR);
  expect(peak(heard.map((it, frame) => it - (left[frame] ?? 0))), 'live against exported').toBeLessThan(1e-5);
});

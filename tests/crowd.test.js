import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from './support/test.js';

const BAR = 3840;

test('regions too narrow to be elements can still be selected and dragged', async ({ rig }) => {
  const region = (_, bar) => ({
    id: `r${bar}`,
    type: 'groove',
    startTick: bar * BAR,
    lengthTicks: BAR,
    patternId: 'p',
  });
  const song = {
    fileFormatVersion: 1,
    tempoMap: [{ atTick: 0, bpm: 120 }],
    meterMap: [{ atTick: 0, numerator: 4, denominator: 4 }],
    instruments: [],
    patterns: [{ id: 'p', name: 'Bar', lengthTicks: BAR, notes: [] }],
    tracks: [{ id: 'drums', regions: Array.from({ length: 120 }, region) }],
  };
  writeFileSync(`${rig.home}/project.json`, JSON.stringify(song));
  const app = await rig.open(rig.home);
  await app.click('Show the whole song');
  await app.find('.crowd');
  expect(await app.regions()).toEqual([]);

  await app.click(await app.at(40.5));
  await expect.poll(() => app.text('Region start')).toBe('40.1.1');
  await app.drag(await app.at(50.5), await app.at(60.5));
  await app.did('move regions');
  expect(await app.text('Region start')).toBe('60.1.1');
  await app.press('+', '+', '+');
  await expect.poll(() => app.regions()).toContain('Bar, groove, bar 1, 1 bar');
});

import { expect } from 'vitest';
import { test } from './support/test.js';

const FORM = ['Intro', 'Verse', 'Chorus', 'Verse', 'Chorus', 'Bridge', 'Verse', 'Chorus', 'Chorus', 'Outro'];

/** Each is dropped on the first section of that name, and with Shift goes to them all. */
const PARTS = [
  ['rock-floor-tom-pulse', 'Intro'],
  ['rock-straight-8s', 'Verse'],
  ['rock-ride-8s', 'Chorus'],
  ['rock-half-time', 'Bridge'],
  ['rock-pushed-kick', 'Outro'],
  ['fill-snare-pickup', 'Intro'],
  ['fill-eighth-build', 'Verse'],
  ['fill-snare-toms', 'Chorus'],
  ['fill-three-three-two', 'Bridge'],
];

test('a three-minute song with a bar of 7/8 takes 22 gestures', async ({ app }) => {
  let gestures = 0;
  const gesture = (action) => ((gestures += 1), action());

  await gesture(() => app.newSong());
  for (const name of FORM) await gesture(() => app.click(`Section block ${name}`));
  // The view has made room for them by itself.
  await expect.poll(async () => (await app.sections()).map((it) => it.split(',')[0])).toEqual(FORM);
  await app.find('Outro, bar 93, 4 bars');

  await gesture(async () => (await app.press('Ctrl+f'), app.type('straight rock')));
  let regions = 0;
  for (const [id, name] of PARTS) {
    const [pattern, section] = [await app.pattern(id), `.section-block > [aria-label^="${name}"]`];
    await gesture(() => app.holding('Shift', () => app.drag(pattern, section)));
    regions += FORM.filter((it) => it === name).length;
    await expect.poll(() => app.regions()).toHaveLength(regions);
    await expect.poll(() => app.all('[aria-label="Add a section"]')).toHaveLength(1);
  }

  const lastOfBridge = await app.at(60, 'Meter lane');
  await gesture(() => app.holding('Shift', () => app.drag('Meter block 7/8', lastOfBridge)));
  await app.did('set meter');

  expect(gestures).toBe(22);
  expect(await app.meters()).toEqual(['Meter 4/4, bar 1', 'Meter 7/8, bar 60', 'Meter 4/4, bar 61']);
  expect(await app.regions()).toEqual(
    expect.arrayContaining([
      'Floor tom pulse, groove, bar 1, 4 bars',
      'Straight 8s, groove, bar 61, 16 bars',
      'Ride 8s, groove, bar 85, 8 bars',
      'Three, three, two, fill, bar 60, 1 bar',
      'Snare and toms, fill, bar 92, 1 bar',
    ]),
  );
  await app.fill('Position', '97');
  await expect.poll(() => app.text('Time')).toBe('3:11.7');
});

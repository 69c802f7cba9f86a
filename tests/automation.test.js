import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { addEffect, openPlainMixer, pick, points } from './support/mixer.js';
import { test } from './support/test.js';

/** In frames, at 120 bpm. */
const BAR = 96_000;

/** A place in the lane, `down` pixels below its middle. */
async function inLane(app, bar, down) {
  const { x, y } = await app.at(bar, '[data-lane]');
  return { x, y: y + down };
}

test('points are added, dragged, typed and bent, are heard, and hold their fader', async ({ rig, app }) => {
  await app.songOfBars(8);
  await openPlainMixer(app);
  await app.rightClick('Master fader');
  await app.click('Automate');
  await app.find('Automation of Master · Fader');
  await app.press('Insert');
  await expect.poll(() => points(app)).toEqual(['0.0 dB, bar 1']);

  await app.hold(await inLane(app, 3.2, 10), await inLane(app, 4.9, 34));
  await expect.poll(() => app.text('Dragged point')).toBe('−∞ dB, bar 5');
  await app.release();
  await app.did('change automation');
  await app.hold('−∞ dB, bar 5', await inLane(app, 7, -34));
  await expect.poll(() => app.text('Dragged point')).toBe('+12.0 dB, bar 7');
  await app.press('Escape');
  await app.release();
  await expect.poll(() => points(app)).toEqual(['0.0 dB, bar 1', '−∞ dB, bar 5']);

  const bend = await app.find('Bend after point 1');
  await app.drag(bend, { x: bend.x, y: bend.y - 10 });
  await expect.poll(async () => Number(await app.text('Point bend'))).toBeGreaterThan(15);
  await app.fill('Point bend', '0');
  await app.press('Right', 'Ctrl+Left', 'Ctrl+Left', 'Enter');
  await app.type('-13');
  await app.press('Enter', 'Up');
  await expect.poll(() => points(app)).toEqual(['0.0 dB, bar 1', '−12.0 dB, bar 3']);
  await app.click('Step to this point');
  await expect.poll(() => points(app)).toEqual(['0.0 dB, bar 1', '0.0 dB, bar 3', '−12.0 dB, bar 3']);

  await app.kitLoaded();
  async function heardIn(bar) {
    await app.click('Stop', 'Stop');
    return peak(await rig.listen((bar - 1) * BAR, (bar - 1) * BAR + 6000));
  }
  const loud = await heardIn(1);
  expect((await heardIn(5)) / loud).toBeCloseTo(0.25, 1);
  await expect.poll(() => app.text('Master fader in dB')).toBe('−12.0');
  const fader = await app.find('Master fader');
  await app.drag(fader, { x: fader.x, y: fader.y - 30 });
  await expect.poll(() => app.messages()).toContain('Automation holds this control');
  expect([await app.text('Master fader in dB'), await app.nextUndo()]).toEqual([
    '−12.0',
    'Undo change automation',
  ]);

  await app.click('Automation of Master · Fader on');
  await expect.poll(() => app.text('Master fader in dB')).toBe('0.0');
  expect((await heardIn(5)) / loud).toBeGreaterThan(0.7);
  await app.click('−12.0 dB, bar 3');
  await app.press('Delete');
  await expect.poll(() => points(app)).toEqual(['0.0 dB, bar 1', '0.0 dB, bar 3']);
  expect(await app.regions()).toHaveLength(1);
  await app.click('Menu of Master · Fader', 'Remove lane');
  await expect.poll(() => app.all('[data-lane]')).toEqual([]);
});

test('a parameter’s lane is found by search, moves with its section, and goes with its effect', async ({
  app,
}) => {
  await app.newSong();
  for (const name of ['Intro', 'Verse']) {
    // The buttons move along as each section is added.
    await app.click(`Add ${name}`);
    await app.find(`.section-block > [aria-label^="${name}"]`);
  }
  await openPlainMixer(app);
  await addEffect(app, 'Master', 'Reverb');
  await app.click('Add automation lane…');
  await pick(app, 'Reverb · Decay');
  await app.find('[data-lane]:focus');
  for (const [place, value] of [
    ['2', '500 ms'],
    ['3', '4'],
  ]) {
    await app.press('Insert');
    await expect.poll(() => app.text('Point place')).toBe('1.1.1');
    await app.fill('Point value', value);
    await app.fill('Point place', place);
  }
  await expect.poll(() => points(app)).toEqual(['0.5 s, bar 2', '4 s, bar 3']);

  const [intro, verse] = await app.all('.section-block > button');
  await app.drag(intro, { x: verse.right, y: verse.y });
  await expect.poll(() => app.sections()).toEqual(['Verse, bar 1, 16 bars', 'Intro, bar 17, 4 bars']);
  expect(await points(app)).toEqual(expect.arrayContaining(['0.5 s, bar 18', '4 s, bar 19']));

  await app.click('Reverb on Master');
  await app.press('Delete');
  await expect.poll(() => app.all('[data-lane]')).toEqual([]);
  await app.press('Ctrl+z', 'Ctrl+z');
  await expect.poll(() => points(app)).toEqual(['0.5 s, bar 2', '4 s, bar 3']);
});

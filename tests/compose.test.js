import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { answerFileDialog } from './support/desktop.js';
import { beatsOf } from './support/steps.js';
import { test } from './support/test.js';

const PAD = 'Complexity and loudness';

/** The notes of the grooves, in the order in which they are played, as the file has them. */
function grooves(song) {
  const regions = song.tracks[0].regions.filter(({ type }) => type === 'groove');
  return regions.map(({ patternId }) => song.patterns.find(({ id }) => id === patternId).notes);
}

test('a new song is composed, and tried again after it is reopened', async ({ rig, app }) => {
  await app.press('Ctrl+n');
  await app.click('[aria-label="Song in a minute"] .primary');
  await app.click('Funk', 'Tight funk', 'Short');
  await expect.poll(() => app.text('Outline')).toMatch(/^Tight funk · 4\/4 · 100 bpm · 20 bars · 0:48/);

  await app.click('Sections and their bars');
  await app.press('Ctrl+a');
  await app.type('intro:2 verse:x');
  await expect.poll(() => app.text('[open] [role="alert"]')).toContain('"verse:x"');
  await app.press('Ctrl+a');
  await app.type('intro:2 verse:4 chorus:4 outro:1');
  await app.fill('Tempo to compose at', '96');
  await app.did('compose');
  expect(await app.sections()).toEqual([
    ...['Intro, bar 1, 2 bars', 'Verse, bar 3, 4 bars'],
    ...['Chorus, bar 7, 4 bars', 'Outro, bar 11, 1 bar'],
  ]);
  expect((await app.regions()).filter((name) => name.includes(', fill,'))).toHaveLength(3);
  expect((await app.tempos()).join()).toContain('96');
  await app.kitLoaded();
  expect(peak(await rig.listen(0, 12000))).toBeGreaterThan(0.02);

  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([]);
  expect(await app.sections()).toEqual([]);
  await app.press('Ctrl+y');
  await app.saveAs(`${rig.home}/song`);
  const before = grooves(rig.json('song/project.json'));

  await app.newSong();
  await app.click('Keep the empty song');
  await app.press('Ctrl+o');
  await answerFileDialog('Open song', `${rig.home}/song/project.json`);
  await app.click('Verse, bar 3, 4 bars', 'Try another for this section');
  await app.did('try another');
  await app.press('Ctrl+s');
  const changed = () =>
    grooves(rig.json('song/project.json')).map(
      (notes, at) => JSON.stringify(notes) !== JSON.stringify(before[at]),
    );
  await expect.poll(changed).toEqual([false, true, false, false]);
});

test('a region is shaped, and a fill ends in a crash', async ({ app }) => {
  await app.songOfBars(4);
  await app.click('Shape');
  const pad = await app.find(PAD);
  const eighths = [1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5];

  // The song changes while the pad is held, and Escape takes that back.
  await app.hold(pad, { x: pad.left + 4, y: pad.y });
  await expect.poll(() => beatsOf(app, 'Closed hat')).toEqual([1, 2, 3, 4]);
  await app.press('Escape');
  await app.release();
  await expect.poll(() => beatsOf(app, 'Closed hat')).toEqual(eighths);
  await app.did('resize');

  await app.drag(pad, { x: pad.left + 4, y: pad.top + 4 });
  await expect.poll(() => app.attribute(PAD, 'aria-valuetext')).toBe('100% simpler, 100% louder');
  expect(await beatsOf(app, 'Snare')).toEqual([2, 4]);
  await app.press('Ctrl+z');
  await app.did('resize');
  await expect.poll(() => app.attribute(PAD, 'aria-valuetext')).toBe('As written');

  await app.press('Right', 'Down');
  await expect.poll(() => app.attribute(PAD, 'aria-valuetext')).toBe('10% busier, 10% softer');
  await app.press('Enter');
  await app.click('[aria-label="Leading hand"] [aria-label="Ride"]');
  await expect.poll(() => beatsOf(app, 'Ride')).toEqual(eighths);
  await app.click('Reset the shape');
  await expect.poll(() => app.regions()).toEqual(['Straight 8s, groove, bar 1, 4 bars']);

  await app.drag(await app.pattern('fill-snare-toms'), await app.at(2.5));
  await app.click('End in a crash');
  await expect.poll(() => app.attribute('End in a crash', 'aria-checked')).toBe('true');
  await app.click(await app.at(4.5));
  await expect.poll(() => beatsOf(app, 'Crash')).toEqual([1]);
});

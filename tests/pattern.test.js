import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { beatsOf, cell, notesOf } from './support/steps.js';
import { test } from './support/test.js';

const SIXTEENTH = 6000;

test('notes are painted, shaped and erased with the pointer, each in one undo step', async ({ rig, app }) => {
  const beats = (drum) => expect.poll(() => beatsOf(app, drum));
  const firstSnare = () => expect.poll(async () => (await notesOf(app, 'Snare'))[0]);
  await app.newSong();
  await app.click('New empty groove');

  await app.drag(await cell(app, 'Snare', 4), await cell(app, 'Snare', 7));
  await beats('Snare').toEqual([2, 2.25, 2.5, 2.75]);
  await app.click(await cell(app, 'Kick', 8));
  await beats('Kick').toEqual([3]);
  await app.press('Ctrl+z');
  await beats('Kick').toEqual([]);
  await app.kitLoaded();
  // The strokes that answered the clicks may still ring.
  await expect.poll(async () => peak(await rig.listen(0, SIXTEENTH))).toBe(0);
  const heard = await rig.listen(0, 5 * SIXTEENTH);
  expect(peak(heard.subarray(0, 4 * SIXTEENTH))).toBe(0);
  expect(peak(heard.subarray(4 * SIXTEENTH))).toBeGreaterThan(0.05);

  await app.hold(await cell(app, 'Snare', 5), await cell(app, 'Snare', 7));
  await beats('Snare').toEqual([2]);
  await app.press('Escape');
  await app.release();
  await beats('Snare').toHaveLength(4);
  await app.drag(await cell(app, 'Snare', 6), await cell(app, 'Snare', 9));
  await app.click(await cell(app, 'Snare', 5));
  await beats('Snare').toEqual([2]);
  await app.press('Ctrl+z', 'Ctrl+z');
  await beats('Snare').toHaveLength(4);

  const note = await cell(app, 'Snare', 4);
  await app.drag(note, { x: note.x, y: note.y + 30 });
  await firstSnare().toBe('bar 1, beat 2, velocity 50%');
  for (const [lane, shown] of [
    ['Velocity', /velocity 100%/],
    ['Probability', /probability 0%/],
    ['Timing', /timing \+120/],
    ['Pan', /pan 100% right/],
  ]) {
    await app.click('Lane', lane);
    const { top, bottom, y } = await app.find(`${lane} lane`);
    const [start, end] = [await cell(app, 'Snare', 2), await cell(app, 'Snare', 9)];
    const edge = lane === 'Probability' ? bottom + 3 : top - 3;
    await app.hold({ x: start.x, y }, { x: start.x, y: edge });
    await app.pointer([{ type: 'pointerMove', x: Math.round(end.x), y: Math.round(edge) }]);
    await app.release();
    await expect.poll(() => notesOf(app, 'Snare')).toEqual(Array(4).fill(expect.stringMatching(shown)));
    await app.press('Ctrl+z');
    await firstSnare().toBe('bar 1, beat 2, velocity 50%');
  }

  await app.holding('Shift', () => app.click(note));
  // Each adds rows, which move the controls below it.
  await app.click('Note flam');
  await firstSnare().toMatch(/flam/);
  await app.click('Note roll');
  await app.find('Strokes of the roll');
  await app.click('Variation group', 'New group');
  await firstSnare().toMatch(/group A/);
  await app.click('Give the note its own humanize amounts');
  await app.fill('Strokes of the roll', '5');
  const pitch = await app.find('Note pitch');
  await app.drag(pitch, { x: pitch.x + 55, y: pitch.y });
  await firstSnare().toBe('bar 1, beat 2, velocity 50%, flam, roll of 5, group A, pitch +12, own humanize');
  await app.press(...Array(6).fill('Ctrl+z'));
  await firstSnare().toBe('bar 1, beat 2, velocity 50%');

  await app.holding('Alt', async () => app.drag(note, { x: note.x - 12, y: note.y }));
  await expect.poll(() => app.names('.step-note.off-grid')).toEqual([expect.stringMatching(/beat 1\.9/)]);
  await app.click('Step grid', '1/16 quintuplets');
  await app.click(await cell(app, 'Kick', 1, 20));
  await beats('Kick').toEqual([1.2]);
  await beats('Snare').toHaveLength(4);

  await app.click('Mute Snare in this region');
  await expect.poll(() => app.all('.step-note.muted')).toHaveLength(4);
  await app.click('Add a drum', 'Cowbell');
  await app.press('Enter');
  await beats('Cowbell').toEqual([1.2]);
});

test('the keyboard edits a shared pattern, its length and its variants', async ({ app }) => {
  const tabs = () =>
    expect.poll(async () => (await app.all('[aria-label="Variants"] button')).map((it) => it.text));
  await app.songOfBars(2);
  await app.press('Ctrl+d');
  await expect.poll(() => app.text('Editor')).toContain('In 2 regions');
  await app.click('Make this region unique');
  await expect.poll(() => app.text('Pattern name')).toBe('Straight 8s 2');

  const kicks = await notesOf(app, 'Kick');
  await app.press('e', 'Right', 'Enter', '3', 'f', 'Shift+Up', 'Alt+Right', 'Left', 'Right', 'r');
  await expect.poll(() => notesOf(app, 'Kick')).toContain('bar 1, beat 1.26, velocity 35%, flam, roll of 3');
  await app.press('q', 'Ctrl+Right', 'n');
  await expect.poll(() => notesOf(app, 'Kick')).toContain('bar 1, beat 1.5, velocity 35%');
  await app.press('Delete');
  await expect.poll(() => notesOf(app, 'Kick')).toEqual(kicks);
  expect(await app.regions()).toHaveLength(2);

  await app.fill('Pattern length', '2 bars');
  await expect.poll(() => notesOf(app, 'Kick')).toHaveLength(2 * kicks.length);
  await app.fill('Pattern length', 'long');
  await expect.poll(() => app.messages()).toContain('is not a length');
  await app.fill('Pattern meter', '2/4');
  await tabs().toEqual(['4 bars']);
  await app.press('Ctrl+z', 'Ctrl+z');
  await tabs().toEqual(['1 bar']);

  await app.click('Add a variant', 'Add a variant of 2 beats');
  await expect.poll(() => app.text('Pattern length')).toBe('2 beats');
  await tabs().toEqual(['1 bar', '2 beats']);
  await app.click('Remove this variant');
  await tabs().toEqual(['1 bar']);
  await app.press('Ctrl+z');
  await tabs().toEqual(['1 bar', '2 beats']);

  const edge = await app.find('Editor height');
  await app.drag(edge, { x: edge.x, y: edge.y - 40 });
  await expect.poll(async () => Math.round(edge.y - (await app.find('Editor height')).y)).toBe(40);
  await app.click('Fold the editor');
  await expect.poll(() => app.all('Steps')).toEqual([]);
});

test('a take from the keyboard makes a region, is quantized, and is one undo step', async ({ app }) => {
  await app.newSong();
  await app.kitLoaded();
  await app.click('Record');
  await expect.poll(() => app.attribute('Record', 'aria-pressed')).toBe('true');
  await app.find('[data-step]');
  // S and F are shortcuts at other times.
  await app.press('a', 's');
  await expect.poll(() => notesOf(app, 'Snare')).toHaveLength(1);
  await app.press('Shift+f');
  await expect.poll(() => notesOf(app, 'Open hat')).toEqual([expect.stringContaining('velocity 100%')]);
  await app.press('Space');
  await expect.poll(() => app.attribute('Record', 'aria-pressed')).toBe('false');
  expect(await app.all('.step-note')).toHaveLength(3);
  expect(await app.all('.step-note.off-grid')).toEqual([]);

  await app.press('Ctrl+z');
  await expect.poll(() => app.all('.step-note')).toEqual([]);
  expect(await app.regions()).toHaveLength(1);

  await app.click('Play drums from the keyboard');
  await app.watchFor('[aria-label="Editor"] .lamp.lit');
  await app.press('d');
  await expect.poll(() => app.stillUnseen()).toEqual([]);
  expect(await app.all('.step-note')).toEqual([]);
});

test('feel is inherited until it is overridden, and one drum can lay back', async ({ rig, app }) => {
  const slide = async (name, by) => {
    const { x, y } = await app.find(name);
    await app.drag({ x, y }, { x: x + by, y });
  };
  const saved = async () => {
    await app.press('Ctrl+s');
    return JSON.stringify(rig.json('song/project.json'));
  };
  await app.songOfBars(2);
  await app.saveAs(`${rig.home}/song`);
  await app.click('Feel');
  await slide('Song swing', 110);
  await expect.poll(() => app.text('Region swing')).toBe('50%');
  expect(await app.text('Region swing source')).toContain('From the song');

  await slide('Track swing', -44);
  await expect.poll(() => app.text('Region swing source')).toContain('From the track');
  await app.click('[aria-label="Region swung notes"] button:last-child');
  await expect.poll(() => app.text('Region swing source')).toContain('Overrides the track');
  expect(await app.text('Region swing')).toBe('30%');
  await app.click('Region: use the track’s swing');
  await expect.poll(() => app.text('Region swing source')).toContain('From the track');
  await app.press('Ctrl+z', 'Ctrl+z', 'Ctrl+z');
  await expect.poll(() => app.text('Region swing')).toBe('50%');

  await slide('Region humanize time', 55);
  await slide('Region velocity scale', -44);
  await app.click('Region speed', 'Half time', 'Reroll the selected regions', 'Hear Snare');
  await slide('Push or lay back Snare', 22);
  const fields = ['"time":0.25', '"velocityScale":0.61', '"speed":"half"', '"timingMs":10'];
  for (const field of fields) await expect.poll(saved).toContain(field);
  await app.press(...Array(5).fill('Ctrl+z'));
  for (const field of fields) await expect.poll(saved).not.toContain(field);
  expect(await app.text('Song swing')).toBe('50%');
});

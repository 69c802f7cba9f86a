import { expect } from 'vitest';
import { test } from './support/test.js';

const LANE = 'Sections lane';

test('sections are added, filled, moved, copied, resized, renamed and deleted with their contents', async ({
  app,
}) => {
  const song = async () => [...(await app.sections()), ...(await app.regions())];
  await app.newSong();
  await app.click('Add Intro');
  await app.find('Intro, bar 1, 4 bars');
  await app.drag('Section block Chorus', await app.at(5.2, LANE));
  await app.find('Chorus, bar 5, 8 bars');
  await app.drag(await app.pattern('rock-straight-8s'), 'Chorus, bar 5, 8 bars');
  await app.did('add region');
  await app.drag(await app.pattern('fill-snare-toms'), 'Chorus, bar 5, 8 bars');
  const laidOut = [
    'Intro, bar 1, 4 bars',
    'Chorus, bar 5, 8 bars',
    'Straight 8s, groove, bar 5, 8 bars',
    'Snare and toms, fill, bar 12, 1 bar',
  ];
  await expect.poll(song).toEqual(laidOut);

  async function check(edit, expected) {
    await app.did(edit);
    await app.click('Show the whole song');
    await expect.poll(song).toEqual(expect.arrayContaining(expected));
    await app.press('Ctrl+z');
    await expect.poll(song).toEqual(laidOut);
  }

  await app.drag(laidOut[1], await app.at(1.3, LANE));
  await check('move section', ['Intro, bar 9, 4 bars', 'Snare and toms, fill, bar 8, 1 bar']);
  await app.holding('Ctrl', async () => app.drag(laidOut[1], await app.at(1.3, LANE)));
  await check('duplicate section', [
    'Chorus, bar 1, 8 bars',
    'Chorus, bar 13, 8 bars',
    'Snare and toms, fill, bar 20, 1 bar',
  ]);
  await app.drag('.section-block .end', await app.at(3, LANE));
  await check('resize section', ['Intro, bar 1, 2 bars', ...laidOut.slice(1)]);
  await app.holding('Shift', async () => app.drag('.section-block .end', await app.at(7, LANE)));
  await check('resize section', ['Intro, bar 1, 6 bars', 'Straight 8s, groove, bar 7, 8 bars']);
  await app.click(laidOut[0]);
  await app.fill('Section bars', '2');
  await check('resize section', ['Intro, bar 1, 2 bars', 'Straight 8s, groove, bar 3, 8 bars']);
  await app.doubleClick(laidOut[0]);
  await app.find('New section name');
  await app.type('<b>Riff');
  await app.press('Enter');
  await check('rename section', ['<b>Riff, bar 1, 4 bars']);
  await app.click(laidOut[0]);
  await app.press('Delete');
  await check('delete section', ['Chorus, bar 1, 8 bars', 'Straight 8s, groove, bar 1, 8 bars']);
  await app.rightClick(laidOut[0]);
  await app.click('Delete section, keep its bars');
  await expect.poll(song).toEqual(laidOut.slice(1));
  await check('delete section', laidOut.slice(1));

  await app.rightClick(laidOut[1]);
  await app.click('Green section');
  await app.find('.selected[style*="#74c48f"]');
  await app.press('Ctrl+l');
  await app.find('Loop, bar 5, 8 bars');
  await app.click('Select its regions');
  await expect.poll(() => app.selected()).toEqual(laidOut.slice(2));

  // The search gives the focus back to the section, which must not take the selection with it.
  await app.click(laidOut[1]);
  await app.press('Ctrl+a', 'Ctrl+k');
  await app.type('mute region');
  await app.press('Enter');
  await expect.poll(() => app.names('.region.silent')).toEqual(laidOut.slice(2));
});

test('bars are inserted and removed, and one bar takes a meter of its own', async ({ app }) => {
  const groove = (bar, length) => `Straight 8s, groove, bar ${bar}, ${length}`;
  const oddBar = (bar) => ['Meter 4/4, bar 1', `Meter 7/8, bar ${bar}`, `Meter 4/4, bar ${bar + 1}`];
  async function undo() {
    await app.press('Ctrl+z');
    await expect.poll(() => app.nextUndo()).toBe('Undo resize region');
    expect([await app.regions(), await app.meters()]).toEqual([[groove(1, '6 bars')], ['Meter 4/4, bar 1']]);
  }
  async function onRuler(bar, command) {
    await app.rightClick(await app.at(bar + 0.5, '[data-bar]'));
    await app.click(command);
  }
  await app.songOfBars(6);

  await onRuler(3, 'Insert a bar');
  await expect.poll(() => app.regions()).toEqual([groove(1, '2 bars'), groove(4, '4 bars')]);
  await undo();
  await onRuler(3, 'Remove bars…');
  await app.type('2');
  await app.press('Enter');
  await expect.poll(() => app.regions()).toEqual([groove(1, '2 bars'), groove(3, '2 bars')]);
  await undo();
  await onRuler(3, 'Insert bars…');
  await app.type('1');
  await app.fill('Meter of the bars', '7/8');
  await expect.poll(() => app.meters()).toEqual(oddBar(3));
  expect(await app.regions()).toEqual([groove(1, '2 bars'), groove(4, '4 bars')]);
  await undo();

  await onRuler(4, 'One bar of 7/8');
  await expect.poll(() => app.meters()).toEqual(oddBar(4));
  await undo();
  await app.holding('Shift', async () => app.drag('Meter block 7/8', await app.at(5.1)));
  await app.did('set meter');
  expect(await app.meters()).toEqual(oddBar(5));
  await undo();
  await app.drag('Meter block 7/8', await app.at(2.1));
  await app.click('End the meter after one bar');
  await expect.poll(() => app.meters()).toEqual(oddBar(2));
});

import { expect } from 'vitest';
import { peak } from './support/audio.js';
import { zoomOnDesktop } from './support/desktop.js';
import { KEYS } from './support/page.js';
import { test } from './support/test.js';

const groove = (bar, length) => `Straight 8s, groove, bar ${bar}, ${length}`;

test('a drag previews, Escape cancels it, and a drop is one step to undo and redo', async ({ app }) => {
  await app.songOfBars(4);
  await app.hold(await app.at(2.5), await app.at(5.4));
  await expect.poll(() => app.regions()).toEqual([groove(4, '4 bars')]);
  await app.press('Escape');
  await expect.poll(() => app.regions()).toEqual([groove(1, '4 bars')]);
  await app.release();

  await app.drag(await app.at(2.5), await app.at(4.4));
  await expect.poll(() => app.nextUndo()).toContain('move');
  expect(await app.regions()).toEqual([groove(3, '4 bars')]);

  // Had the cancelled drag been an edit, these would stop a step short.
  await app.press('Ctrl+z', 'Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([groove(1, '1 bar')]);
  await app.press('Ctrl+Shift+z', 'Ctrl+y');
  await expect.poll(() => app.regions()).toEqual([groove(3, '4 bars')]);
});

test('regions are split, trimmed, moved to a new track and deleted', async ({ app }) => {
  await app.songOfBars(6);
  await app.rightClick(await app.at(4.1));
  await app.click('Split here');
  await expect.poll(() => app.regions()).toEqual([groove(1, '3 bars'), groove(4, '3 bars')]);
  await app.drag('.groove .edge.start', await app.at(2.1));
  await expect.poll(() => app.nextUndo()).toContain('resize');
  expect(await app.regions()).toEqual([groove(2, '2 bars'), groove(4, '3 bars')]);

  await app.click('Add track');
  await app.drag(await app.at(5), await app.at(5, '.track:nth-child(2)'));
  await expect.poll(() => app.nextUndo()).toContain('move');
  expect(await app.names('.track:nth-child(2) .region')).toEqual([groove(4, '3 bars')]);
  await app.press('Delete');
  await expect.poll(() => app.regions()).toEqual([groove(2, '2 bars')]);
});

test('stretch mode, mute and solo change what is heard', async ({ rig, app }) => {
  const secondBar = async () => {
    // A second Stop silences what rings from the last pass.
    await app.click('Stop');
    return peak((await rig.listen(96000, 120000)).subarray(6000));
  };
  await app.songOfBars(2);
  await app.kitLoaded();
  expect(await secondBar()).toBeGreaterThan(0.01);
  await app.click('Once');
  await expect.poll(secondBar).toBe(0);
  await app.click('Repeat');
  await expect.poll(secondBar).toBeGreaterThan(0.01);
  await app.click('Mute Drums');
  await expect.poll(secondBar).toBe(0);
  await app.click('Mute Drums');
  await expect.poll(secondBar).toBeGreaterThan(0.01);
  await app.click('Add track', '.track:nth-child(2) .solo');
  await expect.poll(secondBar).toBe(0);
});

test('a tempo is dropped, typed, ramped to and moved', async ({ app }) => {
  await app.newSong();
  await app.drag('Tempo block 140', await app.at(5.1, 'Tempo lane'));
  await app.fill('Selected tempo', '160');
  await expect.poll(() => app.tempos()).toEqual(['Tempo 120, bar 1', 'Tempo 160, bar 5']);
  await app.click('Tempo 120, bar 1', 'Ramp to the next tempo');
  await expect.poll(() => app.tempos()).toEqual(['Tempo 120 ↗ 160, bar 1', 'Tempo 160, bar 5']);
  await app.fill('Position', '3');
  await expect.poll(() => app.text('Tempo')).toBe('140.0');

  await app.drag(await app.at(6, 'Tempo lane'), await app.at(10, 'Tempo lane'));
  await expect.poll(() => app.nextUndo()).toContain('stretch');
  await app.fill('Position', '3');
  await expect.poll(() => app.text('Tempo')).toBe('130.0');
  expect(await app.tempos()).toEqual(['Tempo 120 ↗ 160, bar 1', 'Tempo 160, bar 9']);

  await app.fill('Selected tempo', '5000');
  await expect.poll(() => app.messages()).toContain('999');
  expect(await app.text('Selected tempo')).toBe('160');

  await app.rightClick(await app.at(11.5, 'Tempo lane'));
  await app.click('Change the tempo here');
  await app.find('New tempo');
  await app.type('90');
  await app.press('Enter');
  await expect.poll(() => app.tempos()).toContain('Tempo 90, bar 11');
});

test('a meter is stretched and deleted, and Alt frees a groove from the bar lines', async ({ app }) => {
  await app.songOfBars(2);
  await app.drag('Meter block 7/8', await app.at(4.1, 'Meter lane'));
  await expect.poll(() => app.nextUndo()).toBe('Undo set meter');
  await app.drag('.meter .handle.open', await app.at(6.1, 'Meter lane'));
  await expect.poll(() => app.nextUndo()).toBe('Undo stretch meter');
  expect(await app.meters()).toEqual(['Meter 4/4, bar 1', 'Meter 7/8, bar 4', 'Meter 4/4, bar 6']);
  await app.click('Meter 4/4, bar 6');
  await app.press('Delete');
  await expect.poll(() => app.meters()).toEqual(['Meter 4/4, bar 1', 'Meter 7/8, bar 4']);

  await app.hold(await app.at(1.5), await app.at(1.9));
  await app.keyboard([{ type: 'keyDown', value: KEYS.Alt }]);
  await expect.poll(() => app.regions()).toEqual([expect.stringContaining('bar 1, beat 2.')]);
  await app.keyboard([{ type: 'keyUp', value: KEYS.Alt }]);
  await expect.poll(() => app.regions()).toEqual([groove(1, '2 bars')]);
  await app.release();
});

test('a loop drawn on the ruler repeats its bar', async ({ rig, app }) => {
  await app.songOfBars(2);
  await app.drag('.groove .edge.start', await app.at(2.1));
  await app.drag(await app.at(2.1, '[data-bar]'), await app.at(3.1, '[data-bar]'));
  await expect.poll(() => app.attribute('Loop', 'aria-pressed')).toBe('true');
  await app.find('Loop, bar 2, 1 bar');
  await app.kitLoaded();

  // The transport's bar 3 is after the song's end, so only the loop can put a kick there.
  const heard = await rig.listen(186000, 216000);
  expect(peak(heard.subarray(0, 6000))).toBe(0);
  expect(peak(heard.subarray(6000, 7000))).toBeGreaterThan(0.1);
  await expect.poll(() => app.text('Position')).toMatch(/^2\./);
});

test('a song can be arranged with the keyboard alone', async ({ app }) => {
  await app.newSong();
  await app.press('Ctrl+f');
  await app.type('half time');
  await app.press('Enter');
  await expect.poll(() => app.regions()).toEqual([expect.stringMatching(/^Half time, groove, bar 1/)]);
  await app.press('Escape', 'Ctrl+Right', 'Ctrl+Right');
  await expect.poll(() => app.regions()).toEqual([expect.stringContaining('bar 3')]);

  await app.press('Ctrl+k');
  await app.type('dupl');
  await app.press('Enter');
  await expect.poll(() => app.regions()).toHaveLength(2);
});

test('the view zooms, scrolls, and comes back to the whole song', async ({ app }) => {
  const lastBar = async () => Number((await app.all('[data-bar]')).at(-1).text);
  const atFirst = await lastBar();
  await app.click('Zoom in', 'Zoom in');
  await expect.poll(lastBar).toBeLessThan(atFirst / 2 + 1);
  const { right, y } = await app.find('Scroll the timeline');
  await app.drag('.scrollbar div', { x: right - 2, y });
  await expect.poll(() => app.regions()).toContainEqual(expect.stringContaining('Final hit'));
  expect(await app.regions()).not.toContainEqual(expect.stringContaining('bar 1,'));
  await app.click('Show the whole song');
  await expect
    .poll(() => app.regions())
    .toEqual(
      expect.arrayContaining([expect.stringContaining('bar 1,'), expect.stringContaining('Final hit')]),
    );

  const [whole, pointer] = [await lastBar(), await app.at(9)];
  await zoomOnDesktop(pointer);
  await expect.poll(lastBar).toBeLessThan(whole);
  expect(Math.abs((await app.at(9)).x - pointer.x)).toBeLessThan(3);
});

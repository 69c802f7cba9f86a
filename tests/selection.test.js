import { expect } from 'vitest';
import { test } from './support/test.js';

const groove = (bar, length = '2 bars') => `Straight 8s, groove, bar ${bar}, ${length}`;
const [FIRST, SECOND] = ['.track:nth-child(1)', '.track:nth-child(2)'];

/** Two linked grooves, in bars 1 to 4. */
async function twoGrooves(app) {
  await app.songOfBars(2);
  await app.press('Ctrl+d');
  await expect.poll(() => app.selected()).toEqual([groove(3)]);
}

test('several regions are selected, and moved, copied, split and deleted in one step each', async ({
  app,
}) => {
  await twoGrooves(app);
  const both = [groove(1), groove(3)];
  await app.holding('Shift', () => app.click(groove(1)));
  await expect.poll(() => app.selected()).toEqual(both);
  await app.holding('Ctrl', () => app.click(groove(3)));
  await expect.poll(() => app.selected()).toEqual([groove(1)]);
  await app.click('Add track');
  await app.hold(await app.at(6.5, SECOND), await app.at(2.5, FIRST));
  await expect.poll(() => app.selected()).toEqual(both);
  await app.release();

  await app.drag(await app.at(1.5), await app.at(3.5, SECOND));
  await app.did('move regions');
  expect(await app.names(`${SECOND} .region`)).toEqual([groove(3), groove(5)]);
  await app.press('Ctrl+z');
  await expect.poll(() => app.names(`${FIRST} .region`)).toEqual(both);

  await app.holding('Ctrl', async () => app.drag(await app.at(1.5), await app.at(1.5, SECOND)));
  await app.did('copy regions');
  await expect.poll(() => app.names(`${SECOND} [aria-selected="true"]`)).toEqual(both);

  const all = [...both, ...both];
  await app.press('Ctrl+a', 'm');
  await expect.poll(() => app.names('.region.silent')).toEqual(all);
  await app.press('Ctrl+z');
  await expect.poll(() => app.names('.region.silent')).toEqual([]);
  await app.rightClick(await app.at(2.1));
  await app.click('Split here');
  await expect.poll(() => app.selected()).toEqual([groove(2, '1 bar'), groove(2, '1 bar')]);
  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual(all);
  await app.press('Ctrl+a', 'Ctrl+d');
  await expect.poll(() => app.selected()).toEqual([5, 7, 5, 7].map((bar) => groove(bar)));
  await app.press('Delete');
  await expect.poll(() => app.regions()).toEqual(all);

  await app.press('Ctrl+a', 'Ctrl+x');
  await expect.poll(() => app.regions()).toEqual([]);
  await app.fill('Position', '2.3');
  await expect.poll(() => app.text('Position')).toBe('2.3.1');
  await app.press('Ctrl+v');
  await expect.poll(() => app.selected()).toEqual([2, 4, 2, 4].map((bar) => groove(bar)));
  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([]);
  await app.rightClick(await app.at(7.5));
  await app.click('Paste here');
  await expect.poll(() => app.selected()).toEqual([7, 9, 7, 9].map((bar) => groove(bar)));
});

test('a region is unlinked, typed, given another pattern, made anew and dragged out of view', async ({
  app,
}) => {
  await twoGrooves(app);
  expect(await app.all('.region .link')).toHaveLength(2);
  await app.click('Make unique');
  await expect.poll(() => app.all('.region .link')).toHaveLength(0);
  await app.press('Ctrl+z');
  await expect.poll(() => app.all('.region .link')).toHaveLength(2);

  await app.rightClick(groove(3));
  await app.click('Half time');
  await expect.poll(() => app.text('.region .speed')).toBe('½×');
  await app.press('Ctrl+z');
  await expect.poll(() => app.all('.region .speed')).toHaveLength(0);

  await app.fill('Region start', '5');
  await expect.poll(() => app.selected()).toEqual([groove(5)]);
  await app.fill('Region length', '3');
  await expect.poll(() => app.text('Region end')).toBe('8.1.1');
  await app.fill('Region end', '2');
  await expect.poll(() => app.messages()).toMatch(/must end after it starts/i);
  await app.press('Ctrl+z');
  await expect.poll(() => app.selected()).toEqual([groove(5)]);

  await app.hold(await app.pattern('rock-half-time'), '.groove .title');
  await expect.poll(() => app.text('.carried')).toContain('Replace Straight 8s');
  await app.release();
  await app.did('replace pattern');
  expect(await app.regions()).toEqual(['Half time, groove, bar 1, 2 bars', groove(5)]);
  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([groove(1), groove(5)]);

  await app.doubleClick(await app.at(8.5));
  await expect.poll(() => app.selected()).toEqual(['Groove 1, groove, bar 8, 1 bar']);
  await app.press('Ctrl+z');
  await expect.poll(() => app.regions()).toEqual([groove(1), groove(5)]);

  const firstBar = async () => Number((await app.all('[data-bar]'))[0].text);
  const lane = await app.find('Regions of Drums');
  await app.hold(groove(5), { x: lane.right + 40, y: lane.y });
  await expect.poll(firstBar).toBeGreaterThan(8);
  await app.release();
  await app.did('move');
  await app.click('Show the whole song');
  await expect.poll(() => app.regions()).toEqual([groove(1), expect.stringMatching(/bar \d\d+,/)]);
});

test('each snap mode has its own grid', async ({ app }) => {
  await app.songOfBars(2);
  await app.click('Keep to bar lines', 'Zoom in', 'Zoom in', 'Zoom in');
  const cases = [
    ['Beat', 0.7, 2],
    ['1/8', 0.65, 1.5],
    ['1/16', 0.7, 1.75],
    ['1/4 triplet', 0.4, 1.67],
    ['1/8 triplet', 0.4, 1.33],
    ['1/16 triplet', 0.85, 1.83],
  ];
  for (const [grid, beatsDragged, beat] of cases) {
    await app.click('Snap', grid);
    await app.drag(await app.at(1.5), await app.at(1.5 + beatsDragged / 4));
    await app.did('move');
    expect(await app.regions()).toEqual([groove(`1, beat ${beat}`)]);
    await app.press('Ctrl+z');
    await expect.poll(() => app.regions()).toEqual([groove(1)]);
  }
});

test('tracks are renamed, reordered and coloured, and the history goes back and forth', async ({ app }) => {
  const tracks = () => app.names('.track .head');
  await app.newSong();
  await app.press('Ctrl+t');
  await app.find('Track Track 2');
  await app.press('F2');
  await app.find('Track name');
  await app.type('Shaker');
  await app.press('Enter');
  await app.find('Track Shaker');
  await app.drag(`${SECOND} .head .name span`, 'Track Drums');
  await app.did('move track');
  expect(await tracks()).toEqual(['Track Shaker', 'Track Drums']);
  await app.click('Menu of Shaker', 'Violet track');
  await app.find(`${FIRST}.coloured`);
  await app.click('Menu of Shaker', 'Move track down');
  await expect.poll(tracks).toEqual(['Track Drums', 'Track Shaker']);

  await app.click('Undo history');
  await expect
    .poll(() => app.names('[aria-label="Undo steps"] button'))
    .toEqual(['Before these edits', 'Add track', 'Rename track', 'Move track', 'Colour track', 'Move track']);
  await app.click('[id="undo-step-1"]');
  await expect.poll(tracks).toEqual(['Track Drums', 'Track Track 2']);
  await app.press('Down', 'Down');
  await expect.poll(tracks).toEqual(['Track Shaker', 'Track Drums']);
  expect(await app.all('.track.coloured')).toEqual([]);
});

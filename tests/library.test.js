import { expect } from 'vitest';
import { writeBigLibrary } from './support/big-library.js';
import { test } from './support/test.js';

const [ROWS, CHOSEN] = ['[data-pattern]', '[data-pattern][aria-selected="true"]'];
const PLAYING = '[data-pattern]:has(.play[aria-pressed="true"])';
const END = '\uE010';

const ids = async (app, rows = ROWS) =>
  (await app.all(rows)).map(({ attributes }) => attributes['data-pattern']);

test('patterns are auditioned, starred, saved and deleted', async ({ app }) => {
  await app.newSong();
  await app.click(await app.pattern('rock-straight-8s'), 'Favourite Straight 8s', 'Audition Straight 8s');
  await expect.poll(() => ids(app, PLAYING)).toEqual(['rock-straight-8s']);
  const [, second] = await ids(app);
  await app.press('Down');
  await expect.poll(() => ids(app, PLAYING)).toEqual([second]);
  await app.press('p');
  await expect.poll(() => ids(app, PLAYING)).toEqual([]);
  await app.press('p');
  await expect.poll(() => ids(app, PLAYING)).toEqual([second]);
  await app.drag(await app.pattern(second), await app.at(1.2));
  await expect.poll(() => app.regions()).toHaveLength(1);
  await expect.poll(() => ids(app, PLAYING)).toEqual([]);

  await app.click('Only favourites');
  await expect.poll(() => ids(app)).toEqual(['rock-straight-8s']);
  await app.click(ROWS);
  await app.press('Right');
  await expect.poll(() => ids(app)).toContain(second);
  await app.press('Left');
  await expect.poll(() => ids(app)).toEqual(['rock-straight-8s']);
  await app.press('f');
  await app.click('Show everything', 'Save the pattern to the library…');

  await app.type('<i>Mine');
  await app.click('Genre in the library');
  await app.type('skiffle');
  await app.fill('Tags in the library', 'washboard, quick');
  await app.click('More filters', 'Filter by tag', 'Washboard', 'Only my own patterns');
  await expect.poll(() => app.names(ROWS)).toEqual(['<i>Mine, Skiffle · 4/4 · Mine']);
  await app.click(ROWS);
  await app.press('Delete');
  await app.click('Cancel', ROWS);
  await app.press('Delete');
  await app.click('Delete');
  await expect.poll(() => app.text('Patterns found')).toBe('0');
  expect(await app.regions()).toHaveLength(1);
});

test('twenty thousand patterns are scrolled, searched and filtered, a page at a time', async ({ rig }) => {
  writeBigLibrary(rig.home, 20_000);
  const app = await rig.open();
  await app.click(await app.pattern('rock-straight-8s'));
  await app.press(END);
  await expect.poll(() => ids(app, CHOSEN)).toEqual(['bulk-19999']);
  expect((await ids(app)).length).toBeLessThan(40);

  await app.click('Search the library');
  await app.type('bulk');
  await expect.poll(() => app.text('Patterns found')).toBe('20,000');
  await app.click('Genre', 'Polka', 'More filters', 'Filter by part', 'Chorus', 'Filter by meter', '4/4');
  await expect.poll(() => app.text('Patterns found')).toBe('800');
  await app.click('Batch 3');
  await expect.poll(() => ids(app)).toContain('bulk-30');
  expect(await app.text('Patterns found')).toBe('10');
  await app.click('Leave the family', 'Filter by feel', 'Shuffle');
  await expect.poll(() => app.text('Patterns found')).toBe('0');

  await app.click('Clear the search and filters', 'Only patterns that suit this tempo');
  await app.fill('Search the library', 'bulk 12345');
  await expect.poll(async () => (await app.regions()).join()).toContain('Bulk 12345');
});

import { expect } from 'vitest';
import { test } from './support/test.js';

test('a key is given to another command, shown everywhere, kept and reset', async ({ rig, app }) => {
  const saved = () => rig.json('config/backbeat/settings.json')?.settings.keyBindings;
  await app.openSettings('Keys');
  // Keys are saved under a command's name, so no two may share one.
  const names = await app.evaluate(() =>
    [...document.querySelectorAll('[data-command]')].map((it) => it.dataset.command),
  );
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);

  await app.fill('Search the keys', 'add track');
  await app.click('Add a key to Add track');
  await app.press('k');
  await expect.poll(() => app.text('K is in use')).toContain('It belongs to “Metronome”');
  await app.click('Use it here');
  await expect.poll(saved).toEqual({ 'add-track': ['K', 'Ctrl+T'], metronome: [] });
  await app.click('Take Ctrl+T from Add track', 'Back to the song');

  const tracks = async () => (await app.all('[data-track]')).length;
  const before = await tracks();
  await app.press('Ctrl+t', 'k');
  await expect.poll(() => app.nextUndo()).toBe('Undo add track');
  expect(await tracks()).toBe(before + 1);
  expect(await app.attribute('Metronome', 'aria-pressed')).toBe('false');
  expect(await app.attribute('Add track', 'title')).toBe('Add track (K)');
  await app.click('Track menu');
  expect(await app.text('Add track')).toBe('Add track K');
  await app.press('Escape', 'Ctrl+k');
  await app.type('add track');
  await expect.poll(() => app.text('[id="found-command-0"]')).toBe('Add track Track K');
  await app.press('Escape');

  await app.openSettings('Keys');
  await app.click('Reset the keys of Metronome', 'Use it here');
  await expect.poll(saved).toEqual({ 'add-track': [] });
  await app.click('Reset all', 'Reset');
  await expect.poll(saved).toEqual({});
});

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

test('a song is made, changed, mixed and saved by keyboard alone', async ({ rig, app }) => {
  const focused = (name) =>
    expect.poll(() => app.evaluate(() => document.activeElement.getAttribute('aria-label'))).toBe(name);
  await app.newSong();
  for (const [index, name] of ['verse', 'chorus'].entries()) {
    await app.press('Ctrl+k');
    await focused('Command');
    await app.type(`add ${name}`);
    await app.press('Enter');
    await expect.poll(() => app.sections()).toHaveLength(index + 1);
  }
  await app.press('Escape', '[', 'Ctrl+f');
  await focused('Search the library');
  await app.type('ghost note funk');
  await app.press('Enter');
  await app.did('add region');
  await app.press('F6');
  await focused('Timeline');
  await app.press(']', 'Insert');
  await expect
    .poll(() => app.regions())
    .toEqual(['Ghost note funk, groove, bar 1, 16 bars', 'Ghost note funk, groove, bar 17, 8 bars']);
  await app.press('i');
  await app.did('insert bars');

  await app.press('Right', 'F6');
  await focused('Steps');
  await app.press('Right', 'Enter');
  await app.did('note');
  await app.press('Shift+F6');
  await focused('Timeline');
  await app.press('F6', 'F6');
  await focused('Hear Kick');
  await app.press('F6');
  await focused('Play');
  await app.press('Shift+F6', 'x');
  await focused('Choose Kick strip');
  await app.press('m');
  await app.did('mute');
  await app.saveAs(`${rig.home}/song`);
  expect(rig.json('song/project.json').instruments[0].strip.muted).toBe(true);
});
